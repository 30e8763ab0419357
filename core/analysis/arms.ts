// Where two arms of a branch meet, what they disagree on becomes unknown. But what one arm has made
// itself surely gets as far as the next branch, so that stretch is looked at again for each arm.
import type { Code } from './code';
import type { Block } from './graph';
import { includes } from './register-sets';
import type { Solver } from './solver';
import type { State } from './state';
import type { Transfer } from './transfer';
import { has, Trait, type Value } from './value';

/** In blocks. */
const LONGEST_STRETCH = 2;

function onlySuccessor({ flow, next, target }: Block): Block | undefined {
  if (flow === 'jump') return target;
  return flow === 'next' ? next : undefined;
}

function isLost(own: Value, merged: Value): boolean {
  if (has(own, Trait.rightAligned)) return !has(merged, Trait.rightAligned);
  return (own.kind === 'product' || own.kind === 'element') && merged.kind !== own.kind;
}

/** The state where the arms meet, with what was lost there of this arm's own work; none if nothing was. */
function armsView(
  code: Code,
  transfer: Transfer,
  arm: Block,
  start: State,
  merged: State,
): State | undefined {
  const own = start.copy();
  let written = 0;
  for (let pc = arm.start; pc <= arm.last; pc++) {
    transfer.apply(pc, own);
    written |= code.writes[pc];
  }
  let view: State | undefined;
  own.registers.forEach((value, id) => {
    if (!includes(written, id) || !isLost(value, merged.registers[id])) return;
    (view ??= merged.copy()).registers[id] = value;
  });
  return view;
}

/** Adds to the solver's sightings, and changes none of its states. */
export function followArms(code: Code, transfer: Transfer, { states, sightings }: Solver): void {
  for (const [arm, start] of states) {
    let block = onlySuccessor(arm);
    const merged = block && block.predecessors > 1 && block.loopEnd < 0 && states.get(block);
    const view = merged ? armsView(code, transfer, arm, start, merged) : undefined;
    for (let count = 0; view && block && count < LONGEST_STRETCH; count++) {
      for (let pc = block.start; pc <= block.last; pc++) {
        sightings.observe(pc, view);
        transfer.apply(pc, view);
      }
      block = onlySuccessor(block);
    }
  }
}
