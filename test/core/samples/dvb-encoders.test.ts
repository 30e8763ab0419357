import { GenericGF, ReedSolomonEncoder } from '@zxing/library';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../support/random';
import { join, range } from './channel';
import { LAYOUTS, loadSample } from './load-sample';

function encodeWithZxing(packet: Uint8Array) {
  const word = new Int32Array(204);
  word.set(packet);
  new ReedSolomonEncoder(GenericGF.QR_CODE_FIELD_256).encode(word, 16);
  return Uint8Array.from(word);
}

describe.each(['dvb-encode', 'dvb-encode-horner', 'dvb-encode-scalar'])('%s', (name) => {
  it.each(LAYOUTS)('agrees with ZXing in the %s layout', (layout) => {
    const random = seededRandom(1);
    const packets = [
      new Uint8Array(188).fill(0xff),
      new Uint8Array(188),
      ...range(20).map(() => random.bytes(188)),
    ];
    expect(loadSample(name, { layout })(join(packets))).toMatchObject({
      status: 0,
      output: join(packets.map(encodeWithZxing)),
    });
  });
});

it.each([
  ['dvb-encode', 200],
  ['dvb-encode-horner', 422],
])('%s takes at most %i GF operations a packet', (name, limit) => {
  expect(loadSample(name)(seededRandom(2).bytes(188)).gfOperations).toBeLessThanOrEqual(limit);
});
