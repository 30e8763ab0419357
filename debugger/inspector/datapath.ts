import type { Instruction } from '../../core/assembler/program';
import { foldLowerHalves } from '../../core/gf/figure';
import { Cpu } from '../../core/isa/cpu';
import { instructionFigure, type ShownOperand } from '../../core/isa/instruction-figure';
import { isRegisterOperand } from '../../core/isa/operands';
import { registerOf } from '../../core/isa/registers';
import type { View } from '../values/view';
import type { Datapath } from './snapshot';

/** The registers as an instruction will leave them. GF instructions touch nothing else. */
function outcomeOf(cpu: Cpu, { form, args: [a, b, c, d] }: Instruction): Cpu {
  const copy = new Cpu({ memorySize: 0, productLayout: cpu.productLayout, messages: [] });
  copy.r.set(cpu.r);
  copy.v.set(cpu.v);
  form.run(copy, a, b, c, d);
  return copy;
}

function liveOperands(view: View): ShownOperand[] {
  const { cpu, instruction } = view;
  const outcome = outcomeOf(cpu, instruction);
  return instruction.form.operands.map((spec, index) => {
    const arg = instruction.args[index];
    if (!isRegisterOperand(spec))
      return { name: String(arg), contents: { kind: 'integer', values: [arg] } };
    const register = registerOf(spec.kind, arg);
    const { kind, context } = view.kindOf(register);
    const values = [...(spec.access === 'read' ? cpu : outcome).view(register)];
    return {
      name: view.aliasOf(register) ?? register.name,
      contents: { ...context, kind, values },
    };
  });
}

/** The way that the operands are about to take through the 8 stages, if a GF instruction is next. */
export function datapathOf(view: View, lane: number): Datapath | undefined {
  const { definition, form, scope } = view.instruction;
  if (!definition.gf) return undefined;
  const operands = liveOperands(view);
  const { productLayout } = view.cpu;
  const shown = { definition, form, operands, field: scope.field, productLayout, lane };
  return {
    instruction: `${definition.mnemonic} ${operands.map(({ name }) => name).join(', ')}`,
    step: view.program.machine.steps,
    lane: definition.gf.lanes > 1 ? lane : undefined,
    figure: foldLowerHalves(instructionFigure(shown, 'datapath'), 0),
  };
}
