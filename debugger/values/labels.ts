import type { Assembly } from '../../core/assembler/assemble';
import { qualifiedName, type SymbolDefinition } from '../../core/assembler/symbols';
import type { ValueKind } from '../../core/gf/bit-layout';
import type { Field } from '../../core/gf/field';

export interface DataLabel {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  /** The bytes of one item, by the directive that the data starts with. */
  readonly itemSize: number;
  readonly kind: ValueKind;
  readonly field?: Field;
}

const known = new WeakMap<Assembly, DataLabel[]>();

export function dataLabelOf(symbol: SymbolDefinition): DataLabel {
  const { value, size = 0, directive = '', scope } = symbol;
  const { field } = scope;
  const sizes: Record<string, number> = {
    '.half': 2,
    '.word': 4,
    '.gf': (field?.degree ?? 8) > 8 ? 2 : 1,
  };
  const itemSize = sizes[directive] ?? 1;
  return {
    name: qualifiedName(symbol),
    address: Number(value),
    size,
    itemSize: size % itemSize === 0 ? itemSize : 1,
    kind: directive === '.gf' ? 'element' : 'unknown',
    field,
  };
}

/** In order of their addresses. */
export function dataLabels(assembly: Assembly): readonly DataLabel[] {
  const labels =
    known.get(assembly) ??
    assembly.symbols.all.filter(({ kind }) => kind === 'data-label').map(dataLabelOf);
  known.set(assembly, labels);
  return labels;
}

/** The label whose data holds an address, or ends just before it. */
export function labelAround(assembly: Assembly, address: number): DataLabel | undefined {
  const label = dataLabels(assembly).findLast((found) => found.address <= address);
  return label && address <= label.address + label.size ? label : undefined;
}

/** `packet+4`. */
export function nameAddress(assembly: Assembly, address: number): string | undefined {
  const label = labelAround(assembly, address);
  if (!label) return undefined;
  return address === label.address ? label.name : `${label.name}+${address - label.address}`;
}
