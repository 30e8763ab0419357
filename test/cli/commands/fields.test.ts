import { expect, test } from 'vitest';
import { IRREDUCIBLE_COUNTS, PRIMITIVE_COUNTS } from '../../support/reference-field';
import { sbs } from '../../support/sbs';

test.each([2, 8, 16])('degree %i has the published numbers of polynomials', (degree) => {
  const lines = sbs(['fields', String(degree)])
    .stdout.trimEnd()
    .split('\n');
  expect(lines).toHaveLength(IRREDUCIBLE_COUNTS[degree]);
  expect(lines.filter((line) => line.includes('primitive'))).toHaveLength(PRIMITIVE_COUNTS[degree]);
});

test('a line has the polynomial, its generator and its names', () => {
  const rows = sbs(['fields', '8'])
    .stdout.split('\n')
    .map((line) => line.split(/ {2,}/));
  expect(rows.slice(0, 2)).toEqual([
    ['0x11b', '283', 'x^8+x^4+x^3+x+1', 'generator 3', 'aes'],
    ['0x11d', '285', 'x^8+x^4+x^3+x^2+1', 'primitive', 'dvb, qr'],
  ]);
});

test.each(['1', '17', '8.5'])('degree %s is refused', (degree) => {
  const { status, stderr } = sbs(['fields', degree]);
  expect(status).toBe(2);
  expect(stderr).toContain('from 2 to 16');
});
