// Other people's codewords: libfec's, ZXing's and the BBC's.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasOutsideData, OUTSIDE_DATA } from '../../support/paths';
import { seededRandom } from '../../support/random';
import { DVB, MPE_FEC, reedSolomon } from '../../support/reed-solomon';
import { byColumns, channel, flagged, flagsAt, join, split } from './channel';
import { definesOf, loadSample } from './load-sample';

const bytesOf = (name: string) => Uint8Array.from(fs.readFileSync(path.join(OUTSIDE_DATA, name)));
const jsonOf = (name: string) => JSON.parse(fs.readFileSync(path.join(OUTSIDE_DATA, name), 'utf8'));

describe.skipIf(!hasOutsideData)('outside data', () => {
  it.each(['dvb-encode', 'dvb-encode-horner', 'dvb-encode-scalar'])(
    '%s turns the clip into what libfec made of it',
    (name) => {
      expect(loadSample(name)(bytesOf('clip.mpegts')).output).toEqual(bytesOf('clip.rs204'));
    },
  );

  it.each(['dvb-decode', 'dvb-decode-pgz', 'dvb-decode-scalar'])(
    '%s restores the clip after 0 to 8 bad bytes a packet',
    (name) => {
      const random = seededRandom(1);
      const { spoil } = channel(DVB, random);
      const words = split(bytesOf('clip.rs204'), 204);
      const received = words.map((word, i) => spoil(word, random.distinct(i % 9, 204)));
      expect(loadSample(name)(join(received)).output).toEqual(bytesOf('clip.mpegts'));
    },
  );

  it("rs-decode, dvb-decode and the textbook codec give libfec's verdicts on errata", () => {
    const packets = split(bytesOf('clip.mpegts'), 188);
    const decode = loadSample('rs-decode', { defines: { ...definesOf(DVB), ERASURES: 1 } });
    const decodePlain = loadSample('dvb-decode');
    const cases = jsonOf('rs204-errata.json');
    expect(cases).toHaveLength(51);
    for (const { packet, erasures, received: hex, libfec_recovered: recovered } of cases) {
      const received = Uint8Array.from(Buffer.from(hex, 'hex'));
      const sent = recovered ? packets[packet] : undefined;
      expect(reedSolomon(DVB).decode(received, erasures)?.slice(0, 188)).toEqual(sent);
      expect(decode(join([received, flagsAt(erasures, 204)]))).toMatchObject({
        status: recovered ? 0 : 5,
        output: sent ?? received.slice(0, 188),
      });
      if (erasures.length === 0) {
        expect(decodePlain(received).output).toEqual(sent ?? flagged(received));
      }
    }
  });

  it("reproduces libfec's RS(255,191) codewords, and restores them as a frame", () => {
    const words = split(bytesOf('rs255-191.bin'), 255);
    const messages = words.map((word) => word.slice(0, 191));
    const encode = loadSample('rs-encode', { defines: definesOf(MPE_FEC) });
    expect(encode(join(messages)).output).toEqual(join(words));

    const random = seededRandom(2);
    const { spoil } = channel(MPE_FEC, random);
    const rows = words.map((word, errors) => {
      const positions = random.distinct(64 - errors, 255);
      return join([spoil(word, positions), flagsAt(positions.slice(errors), 255)]);
    });
    const decode = loadSample('mpe-fec-decode', { defines: { ROWS: words.length } });
    expect(decode(byColumns(rows))).toMatchObject({ status: 0, output: byColumns(messages) });
  });

  it('reproduces and decodes the QR, Data Matrix, Aztec and BBC vectors', () => {
    const random = seededRandom(3);
    const vectors = jsonOf('rs-vectors.json');
    expect(vectors).toHaveLength(11);
    for (const { name, poly, fcr, prim, data, parity } of vectors) {
      const word = Uint8Array.from([...data, ...parity]);
      const code = { field: poly, n: word.length, k: data.length, first: fcr, step: prim };
      const message = word.slice(0, code.k);
      const { encode, spoil } = channel(code, random);
      const received = spoil(word, random.distinct(parity.length >> 1, code.n));
      const options = { defines: definesOf(code) };
      expect(encode(message), name).toEqual(word);
      expect(loadSample('rs-encode', options)(message).output, name).toEqual(word);
      expect(loadSample('rs-decode', options)(received).output, name).toEqual(message);
    }
  });
});
