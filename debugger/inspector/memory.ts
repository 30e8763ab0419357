import { formatHex } from '../../core/gf/notation';
import type { Checkpoint } from '../../core/machine/history/checkpoint';
import { dataLabels, type DataLabel } from '../values/labels';
import type { View } from '../values/view';
import { detailOf, hexCell, type Change } from './detail';
import type { Label, Memory } from './snapshot';

const PAGE_SIZE = 256;

function labelOf({ cpu }: View, previous: Checkpoint, { name, address, size }: DataLabel): Label {
  const [now, before] = [
    cpu.memory.subarray(address, address + size),
    previous.read(address, size),
  ];
  if (Buffer.compare(now, before) === 0) return { name, address, size, changedBytes: 0 };
  let changedBytes = 0;
  for (let offset = 0; offset < size; offset++) if (now[offset] !== before[offset]) changedBytes++;
  const firstChange = address + now.findIndex((byte, offset) => byte !== before[offset]);
  return { name, address, size, changedBytes, firstChange };
}

/** The program's own data comes before that of the libraries that it includes. */
function startingLabel({ assembly }: View, labels: readonly Label[]): Label {
  const own = assembly.symbols.all.find(
    ({ kind, token, size }) => kind === 'data-label' && size && token.file === assembly.path,
  );
  return labels.find(({ address }) => address === Number(own?.value)) ?? labels[0];
}

/** A byte is an element where its label says so, or where a whole byte is one. */
function byteReading(view: View, label: DataLabel): Pick<Change, 'kind' | 'context'> {
  const field = label.field ?? view.scope.field;
  const isElement = label.itemSize === 1 && (label.kind === 'element' || field?.degree === 8);
  return { kind: isElement ? 'element' : 'integer', context: { field } };
}

export function memoryOf(view: View, previous: Checkpoint, wanted = -1): Memory | undefined {
  // Of several labels on the same bytes, the last is nearest to them.
  const sized = dataLabels(view.assembly).filter(
    ({ address, size }, index, all) => size > 0 && all[index + 1]?.address !== address,
  );
  if (sized.length === 0) return undefined;
  const labels = sized.map((label) => labelOf(view, previous, label));
  const holder = labels.find(({ address, size }) => wanted >= address && wanted < address + size);
  const label = holder ?? startingLabel(view, labels);
  const address = holder ? Math.floor(wanted) : (label.firstChange ?? label.address);
  const offset = address - label.address;
  const pageStart = offset - (offset % PAGE_SIZE);
  const before = previous.read(
    label.address + pageStart,
    Math.min(PAGE_SIZE, label.size - pageStart),
  );
  const { memory } = view.cpu;
  const index = labels.indexOf(label);
  return {
    labels,
    address,
    label: index,
    pageStart,
    pageSize: PAGE_SIZE,
    page: Array.from(before, (was, at) => hexCell(memory[label.address + pageStart + at], was, 8)),
    detail: detailOf(
      { text: `${label.name}+${offset}`, over: formatHex(address) },
      {
        ...byteReading(view, sized[index]),
        width: 8,
        value: memory[address],
        before: before[offset - pageStart],
      },
    ),
  };
}
