// Random programs, written from the instruction table, so that a new instruction is covered at once.
import type { Form, InstructionDefinition } from '../../../core/isa/definition';
import { INSTRUCTIONS } from '../../../core/isa/instruction-set';
import type { Operand } from '../../../core/isa/operands';
import type { Random } from '../../support/random';

export const MEMORY_SIZE = 0x2000;
/** These hold addresses and lengths, and are seldom written, so that most accesses are good. */
const POINTERS = ['r12', 'r13', 'sp'];
const LENGTH = 'r14';
const EDGES = [0, 1, 2, 15, 16, 31, 32, 255, 0x7fffffff, 0x80000000, 0xffffffff, 0xffff0000];
const ADDRESS_EDGES = [
  0xfe0,
  0xfff,
  0x1000,
  0x1004,
  MEMORY_SIZE - 33,
  MEMORY_SIZE - 4,
  MEMORY_SIZE,
];

const FORMS = INSTRUCTIONS.flatMap((definition) =>
  definition.forms.map((form): [InstructionDefinition, Form] => [definition, form]),
);
const STRAIGHT = FORMS.filter(([, { flow, touches }]) => !flow && touches !== 'host');

export function randomProgram(random: Random, layout: string, length: number) {
  const { below, pick } = random;
  const oneIn = (odds: number) => below(odds) === 0;
  // With few registers, values flow from one instruction to the next and operands coincide.
  const spread = pick([2, 4, 12]);
  const scalar = () => `r${below(oneIn(40) ? 16 : spread)}`;
  const vector = () => `v${below(Math.min(spread, 8))}`;
  const word = () =>
    pick([random.word(), below(256) * 2 ** 24, below(65536) * 2 ** 16, below(40), pick(EDGES)]);

  function address() {
    const base = oneIn(30) ? scalar() : pick(POINTERS);
    const index = oneIn(10) ? scalar() : LENGTH;
    const offset = oneIn(10) ? below(2048) : below(40);
    const advancing = `[${pick(POINTERS.slice(0, 2))}]+`;
    return pick([`[${base}+${offset}]`, `[${base}-${offset}]`, `[${base}+${index}]`, advancing]);
  }

  function operand(spec: Operand, line: number) {
    switch (spec.kind) {
      case 'scalar':
        return scalar();
      case 'vector':
        return vector();
      case 'accumulator':
        return `ac${below(4)}`;
      case 'address':
        return address();
      case 'target': {
        const near = Math.max(0, Math.min(length, line + below(16) - 6));
        return `at${oneIn(4) ? below(length + 1) : near}`;
      }
      case 'immediate':
        if (spec.min < -4096) return word();
        return pick([spec.min, spec.max, spec.min + below(spec.max - spec.min + 1)]);
      default:
        return `"{${scalar()}} {${vector()}} {ac${below(4)}}"`;
    }
  }

  function instruction([{ mnemonic }, form]: [InstructionDefinition, Form], line: number) {
    const operands = form.operands.map((spec) => operand(spec, line));
    if (['read', 'write', 'expectmem'].includes(mnemonic) && !oneIn(8)) {
      const range = mnemonic === 'expectmem' ? [pick(POINTERS), pick(POINTERS)] : [];
      if (mnemonic === 'expectmem' && typeof operands[2] === 'number') range.push(`${below(3)}`);
      else range.push(...(range.length ? [] : [pick(POINTERS)]), LENGTH);
      operands.splice(-range.length, range.length, ...range);
    }
    const loadsOwnBase = operands[1] === `[${operands[0]}]+`;
    if (loadsOwnBase || (mnemonic === 'pop' && operands[0] === 'r15')) return 'nop';
    return `${mnemonic} ${operands.join(', ')}`;
  }

  /** Shapes that the translator treats apart, and that chance alone would seldom make. */
  function idiom(line: number) {
    const [r, v] = [scalar(), vector()];
    const source = pick([`li ${r}, ${word()}`, `lgf ${r}, [r12+${below(40)}]`, 'nop']);
    return pick([
      `${source}\nrsplat ${v}, ${r}\nrgfnorm ${vector()}, ${vector()}, ${v}, ${below(8)}`,
      `${source}\nrsplat ${v}, ${r}\nrgfmac ${vector()}, ${v}, ${vector()}, ${vector()}`,
      `${source}\nrsplat ${v}, ${r}\nrgfmul ${vector()}, ${vector()}, ${v}`,
      `${source}\ngfnormi ${scalar()}, ${scalar()}, ${r}, ${below(8)}`,
      `${source}\nslli ${r}, ${r}, ${below(32)}\nsrli ${scalar()}, ${r}, ${below(32)}`,
      `li ${pick(POINTERS)}, ${oneIn(6) ? pick(ADDRESS_EDGES) : 0x1400 + below(0x800)}`,
      `li ${r}, ${length}\nexpect ${r}, ${length}`,
      `rld ${v}, [r13+${below(40)}]`,
      `li r11, ${1 + below(6)}\nagain${line}:\n${straightRun(below(8))}\nloop r11, again${line}`,
    ]);
  }

  const straightRun = (count: number) =>
    Array.from({ length: count }, () => instruction(pick(STRAIGHT), 0)).join('\n');

  function statement(line: number) {
    if (oneIn(5)) return idiom(line);
    return oneIn(300) ? straightRun(200) : instruction(pick(FORMS), line);
  }

  return [
    `.product ${layout}\n.memory ${MEMORY_SIZE}`,
    ...Array.from({ length }, (_, line) => `at${line}: ${statement(line)}`),
    `at${length}:`,
  ].join('\n');
}

/** Registers that suit these programs. */
export function randomScalars(random: Random) {
  const pointer = () => 0x1400 + random.below(0x800);
  const values = Array.from({ length: 12 }, () => (random.below(4) ? random.word() : 0));
  return [...values, pointer(), pointer(), random.below(40), pointer()];
}
