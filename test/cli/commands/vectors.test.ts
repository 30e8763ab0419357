import { expect, test } from 'vitest';
import { sbs, scratchFolder } from '../../support/sbs';

const vectors = (...args: string[]) => sbs(['vectors', ...args]).stdout;
const casesOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => line && !line.startsWith('//'))
    .map((line) => line.split(' '));

test('the text is hex words, as many as its heading declares', () => {
  const text = vectors('--count', '10');
  const words = casesOf(text).flat();
  expect(words).toHaveLength(6 * 10 * 6);
  expect(text).toContain('reg [255:0] words [0:359];');
  expect(words.filter((word) => !/^[\da-f]{1,64}$/.test(word))).toEqual([]);
});

test('the seed decides the cases, whichever instructions are chosen', () => {
  const all = casesOf(vectors('--seed', '7', '--count', '8'));
  const chosen = casesOf(vectors('rgfnorm', '--seed', '7', '--count', '8'));
  expect(chosen).toEqual(all.filter(([number]) => number === '3'));
  expect(chosen.map(([, j]) => j).join('')).toBe('01234567');
  expect(casesOf(vectors('rgfnorm', '--seed', '8', '--count', '8'))).not.toEqual(chosen);
});

/** Code that loads a case's sources, runs its instruction and expects its result. */
function checkOf([number, j, ...words]: string[], index: number) {
  const lanes = (word: string) => word.padStart(64, '0').replace(/.{4}/g, '0x$&,').slice(0, -1);
  const scalars = `li r1, 0x${words[0]}\nli r2, 0x${words[1]}`;
  const loads = `li r1, case${index}\n${[0, 1, 2, 3].map((n) => `rld v${n}, [r1]+`).join('\n')}`;
  const code = [
    `${scalars}\ngfmul r3, r1, r2\nexpect r3, 0x${words[3]}`,
    `${scalars}\ngfnormi r3, r1, r2, ${j}\nexpect r3, 0x${words[3]}`,
    `${loads}\nrgfmul v4, v0, v1\nexpect v4, v3`,
    `${loads}\nrgfnorm v4, v0, v1, ${j}\nexpect v4, v3`,
    `${loads}\nrgfmac v4, v0, v1, v2\nexpect v4, v3`,
    `${loads}\nrgfmulred ac0, v0, v1\nmfac r3, ac0\nexpect r3, 0x${words[3]}`,
  ][Number(number)];
  return `.data\ncase${index}: .half ${words.map(lanes).join(',')}\n.text\n${code}\n`;
}

test.each(['flush', 'padded'])('the machine gives every result in the %s layout', (layout) => {
  const cases = casesOf(vectors('--product', layout, '--count', '32'));
  const cwd = scratchFolder({
    'check.sbs': `.product ${layout}\n${cases.map(checkOf).join('')}halt 42\n`,
  });
  expect(new Set(cases.map(([number]) => number)).size).toBe(6);
  expect(sbs(['run', 'check.sbs'], { cwd }).status).toBe(42);
});

test.each([[['add']], [['--count', '0']], [['--seed', '-1']], [['--product', 'left']]])(
  '%j is refused',
  (args) => {
    expect(sbs(['vectors', ...args])).toMatchObject({ status: 2, stdout: '' });
  },
);
