import { expect, test } from 'vitest';
import { sbs } from '../../support/sbs';

test.each([
  [['6*3', '--field', '11'], '1'],
  [['3/6', '--field', '11'], '5'],
  [['2^-1', '--field', 'x^3+x+1'], '5'],
  [['-3/6', '--field', '11'], '5'],
  [['--field', '11', '-x', '+', '1'], '3'],
  [['--field', '11', '--', '-alpha^3'], '3'],
  [['x^16', '--field', '0x1100b'], String(0x100b)],
])('sbs gf %j starts with %s', (args, value) => {
  const { status, stdout } = sbs(['gf', ...args]);
  expect([status, stdout.split('\n')[0]]).toEqual([0, value]);
});

test("FIPS-197's product is shown in each notation, with the generator", () => {
  expect(sbs(['gf', '0x57*0x83', '--field', 'AES']).stdout.split('\n')).toEqual([
    '193',
    'hex         0xc1',
    'binary      0b1100_0001',
    'polynomial  x^7+x^6+1',
    'power       α^178',
    'register    0xc100_0000',
    'field       GF(2^8) modulo x^8+x^4+x^3+x+1 (0x11b)',
    'generator   3 (x+1), as 2 does not generate this field',
    '',
  ]);
});

test("--steps works out the paper's Table 1", () => {
  const { stdout } = sbs(['gf', '0b101100*0b011011', '--field', 'x^6+x^3+1', '--steps']);
  expect(stdout.split('\n\n')[1]).toBe(`44 * 27 = 42
  carry-less product
             101100   x^5+x^3+x^2
      *      011011   x^4+x^3+x+1
        -----------
    xor      101100   shifted by 0
    xor     101100    shifted by 1
    xor   101100      shifted by 3
    xor  101100       shifted by 4
        -----------
        01111010100   x^9+x^8+x^7+x^6+x^4+x^2
  long division by x^6+x^3+1
        01111010100
    xor  1001001      shifted by 3
        -----------
        00110011100
    xor   1001001     shifted by 2
        -----------
        00010111000
    xor    1001001    shifted by 1
        -----------
             101010   remainder x^5+x^3+x
`);
});

test('--json has a step for each operation, and no power for 0', () => {
  const report = JSON.parse(sbs(['gf', '3/6+2^6', '--field', '11', '--steps', '--json']).stdout);
  expect(report.value).toBe(0);
  expect(report.forms.power).toBeUndefined();
  expect(report.steps.map((step) => step.split('\n')[0])).toEqual([
    '3 / 6 = 5',
    '2 ^ 6 = 5',
    '5 + 5 = 0',
  ]);
  expect(report.steps[0]).toContain('6^-1 is α^3 = 3');
});

test.each([
  [['1/0', '--field', '11'], 'division by zero'],
  [['8', '--field', '11'], 'outside GF(2^3)'],
  [['1', '--field', '9'], 'x+1 divides it'],
  [['1', '--field', '3'], 'degree 2 to 16'],
  [['1'], '--field'],
  [['1', '--field', '11', '--stpes'], "unknown option '--stpes'"],
  [['('.repeat(30_000), '--field', '11'], 'nested more than'],
])('wrong usage %# has status 2 and one line', (args, cause) => {
  const { status, stdout, stderr } = sbs(['gf', ...args]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr.split('\n')[0]).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
