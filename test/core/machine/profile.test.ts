import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ENGINE_NAMES } from '../../../core/machine/engine';
import { isFinal, Machine } from '../../../core/machine/machine';
import { Profiler } from '../../../core/machine/profile/profile';
import type { CallPath } from '../../../core/machine/profile/calls';
import { assembleText } from '../../support/programs';

function countPaths({ children, own }: CallPath): { paths: number; steps: number } {
  const sums = { paths: 1, steps: own };
  for (const below of [...children.values()].map(countPaths)) {
    sums.paths += below.paths;
    sums.steps += below.steps;
  }
  return sums;
}

describe.each(ENGINE_NAMES)('routines on the %s engine', (engine) => {
  function profileOf(text: string, slice = Infinity) {
    const assembly = assembleText(text.replaceAll(' | ', '\n'));
    expect(assembly.diagnostics).toEqual([]);
    const profiler = new Profiler(assembly, (file) => file);
    const machine = new Machine(assembly.program, { engine });
    while (!isFinal(profiler.run(machine, slice)));
    const { routines, instructions } = profiler.profile(machine);
    const tree = countPaths(profiler.calls.root);
    expect(tree.steps).toBe(instructions);
    const byName = routines.map(({ name, own, total, calls }) => [name, [own, total, calls]]);
    return { routines: Object.fromEntries(byName), paths: tree.paths };
  }

  it.each([
    [
      'charges a shared callee to each caller by what it did for that caller',
      `main: call cheap | call dear | halt
       cheap: li r1, 1 | call spin | ret
       dear: li r1, 100 | call spin | ret
       spin: loop r1, spin | ret`,
      { main: [3, 112, 1], cheap: [3, 5, 1], dear: [3, 104, 1], spin: [103, 103, 2] },
    ],
    [
      'counts recursion once',
      `main: li r1, 3 | call down | halt
       down: beqz r1, .out | addi r1, r1, -1 | call down | .out: ret`,
      { main: [3, 17, 1], down: [14, 14, 4] },
    ],
    [
      'counts mutual recursion once',
      `main: li r1, 2 | call a | halt
       a: beqz r1, .out | call b | .out: ret
       b: addi r1, r1, -1 | call a | ret`,
      { main: [3, 17, 1], a: [8, 14, 3], b: [6, 11, 2] },
    ],
    [
      'keeps a routine open through its tail jump, and no longer',
      `main: call first | nop | call last | halt
       first: nop | j last
       last: nop | nop | ret`,
      { main: [4, 12, 1], first: [2, 5, 1], last: [6, 6, 2] },
    ],
    [
      'closes a routine that jumps back to the one that led to it',
      `main: li r1, 2 | .again: beqz r1, .out | j step | .out: halt
       step: addi r1, r1, -1 | j main + 1`,
      { main: [7, 11, 1], step: [4, 4, 2] },
    ],
    [
      'follows a return that falls into the next routine',
      `main: call leaf
       rest: nop | halt
       leaf: ret`,
      { main: [1, 4, 1], rest: [2, 2, 1], leaf: [1, 1, 1] },
    ],
    [
      'closes the calls that are open at a fault',
      `call inner
       inner: nop | fail "here"`,
      { '(start)': [1, 2, 1], inner: [1, 1, 1] },
    ],
  ])('%s', (_title, text, ownTotalCalls) => {
    expect(profileOf(text).routines).toEqual(ownTotalCalls);
    expect(profileOf(text, 1).routines).toEqual(ownTotalCalls);
  });

  it('agrees with the cost of a call graph worked out from its leaves', () => {
    const shape = fc.record({ callees: fc.array(fc.nat(5), { maxLength: 3 }), tail: fc.boolean() });
    const property = fc.property(
      fc.array(shape, { minLength: 1, maxLength: 6 }),
      fc.integer({ min: 1, max: 20 }),
      (shapes, slice) => {
        const callees = shapes.map((one, at) =>
          one.callees.map((skip) => at + 1 + skip).filter((to) => to < shapes.length),
        );
        const bodies = shapes.map(({ tail }, at) => {
          const lines = [...callees[at].map((to) => `call f${to}`), 'ret'];
          if (tail && lines.length > 1) lines.splice(-2, 2, `j f${callees[at].at(-1)}`);
          return lines;
        });
        const cost = (at: number): number =>
          callees[at].reduce((sum, to) => sum + cost(to), bodies[at].length);
        const calls = shapes.map((_, at) => Number(at === 0));
        callees.forEach((list, at) => list.forEach((to) => (calls[to] += calls[at])));
        const expected = calls.flatMap((n, at) =>
          n > 0 ? [[`f${at}`, [n * bodies[at].length, n * cost(at), n]]] : [],
        );
        const text = bodies.map((lines, at) => `f${at}: ${lines.join('\n')}`).join('\n');
        expect(profileOf(text, slice).routines).toEqual(Object.fromEntries(expected));
      },
    );
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  it('stays exact when there are too many call paths to keep', () => {
    const body = 'beqz r1, .out | addi r1, r1, -1 | call a | call b | addi r1, r1, 1 | .out: ret';
    const { routines, paths } = profileOf(
      `main: li r1, 17 | call a | halt | a: ${body} | b: ${body}`,
    );
    const steps = 6 * (2 ** 17 - 1) + 2 * 2 ** 17;
    expect(routines.a.slice(1)).toEqual([steps, 2 ** 17]);
    expect(paths).toBeLessThan(100_010);
  });
});
