import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../support/random';
import { range } from './channel';
import { LAYOUTS, loadSample } from './load-sample';

describe('crc16', () => {
  const crc = loadSample('crc16');

  function bitByBit(bytes: Uint8Array) {
    let register = 0xffff;
    for (const byte of bytes) {
      for (let bit = 7; bit >= 0; bit--) {
        const feedback = ((register >> 15) ^ (byte >> bit)) & 1;
        register = ((register << 1) & 0xffff) ^ (feedback * 0x1021);
      }
    }
    return Uint8Array.of(register >> 8, register & 0xff);
  }

  it('gives the published check value', () => {
    expect(crc(Buffer.from('123456789')).output).toEqual(Uint8Array.of(0x29, 0xb1));
  });

  it.each([0, 1, 4095, 4096, 4097, 10_000])('agrees with a shift register on %i bytes', (size) => {
    const bytes = seededRandom(size).bytes(size);
    expect(crc(bytes)).toMatchObject({ status: 0, output: bitByBit(bytes) });
  });
});

it.each(LAYOUTS)("aes-mixcolumns agrees with FIPS-197's xtime in the %s layout", (layout) => {
  const xtime = (byte: number) => (byte << 1) ^ (byte & 0x80 ? 0x11b : 0);
  const states = seededRandom(1).bytes(16 * 50);
  const mixed = states.map((_, i) => {
    const [a, b, c, d] = range(4).map((turn) => states[(i & ~3) + ((i + turn) & 3)]);
    return xtime(a) ^ xtime(b) ^ b ^ c ^ d;
  });
  expect(loadSample('aes-mixcolumns', { layout })(states).output).toEqual(mixed);
});

it.each([
  [0x7, 16],
  [0x49, 4096],
  [0x11b, 65_536],
])('gf-tables checks every pair of the field %i', (FIELD, pairs) => {
  expect(loadSample('gf-tables', { defines: { FIELD } })()).toMatchObject({
    status: 0,
    console: expect.stringContaining(`all ${pairs} pairs`),
  });
});

it("gf-multiply prints the paper's product, and 6 · 3 = 1", () => {
  const { console } = loadSample('gf-multiply')();
  expect(console).toContain('0x7a80_0000, which reduces to 0xa800_0000');
  expect(console).toMatch(/GF\(2\^3\).* = 1\n/);
});
