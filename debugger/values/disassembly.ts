// An instruction as it was assembled: macros expanded, names resolved, expressions worked out.
import type { Assembly } from '../../core/assembler/assemble';
import type { Instruction } from '../../core/assembler/program';
import { qualifiedName } from '../../core/assembler/symbols';
import { formatHex } from '../../core/gf/notation';
import { unpackAddress } from '../../core/isa/address';
import { DATA_START } from '../../core/isa/cpu';
import type { Message } from '../../core/isa/message';
import type { Operand } from '../../core/isa/operands';
import { registerOf } from '../../core/isa/registers';

const MNEMONIC_WIDTH = 7;

function formatAddress(packed: number): string {
  const { mode, base, extra } = unpackAddress(packed);
  if (mode === 'advance') return `[r${base}]+`;
  if (mode === 'indexed') return `[r${base}+r${extra}]`;
  return `[r${base}${extra > 0 ? '+' : ''}${extra === 0 ? '' : extra}]`;
}

function formatText({ parts }: Message, hasPlaceholders: boolean): string {
  const pieces = parts.map((part) => {
    if (typeof part !== 'string') return `{${part.register.name}:${part.format}}`;
    return hasPlaceholders ? part.replace(/[{}]/g, '$&$&') : part;
  });
  return JSON.stringify(pieces.join(''));
}

export class Disassembler {
  private readonly labels = new Map<number, string>();

  constructor(private readonly assembly: Assembly) {
    for (const symbol of assembly.symbols.all.toReversed()) {
      if (symbol.kind === 'code-label')
        this.labels.set(Number(symbol.value), qualifiedName(symbol));
    }
  }

  labelAt(pc: number): string | undefined {
    return this.labels.get(pc);
  }

  textOf({ definition, form, args }: Instruction): string {
    const operands = form.operands.map((operand, index) => this.operand(operand, args[index]));
    return `${definition.mnemonic.padEnd(MNEMONIC_WIDTH)} ${operands.join(', ')}`.trimEnd();
  }

  private operand({ kind }: Operand, value: number): string {
    switch (kind) {
      case 'immediate':
        return Math.abs(value) < DATA_START ? String(value) : formatHex(value);
      case 'target':
        return this.labelAt(value) ?? formatHex(value);
      case 'address':
        return formatAddress(value);
      case 'message':
      case 'text':
        return formatText(this.assembly.program.messages[value], kind === 'message');
      default:
        return registerOf(kind, value).name;
    }
  }
}
