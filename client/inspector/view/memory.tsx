import type { VNode } from 'preact';
import type { Label, Memory } from '../../../debugger/inspector/snapshot';
import { Chooser, HexCell, type Choice } from './chooser';
import { Section } from './section';

const COLUMNS = 16;
const MAX_CHANGE_LINKS = 6;

interface MemoryProps {
  memory: Memory;
  /** The byte that the user has chosen, which a snapshot may not have caught up with. */
  wanted?: number;
  goTo: (address: number) => void;
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function Toolbar({ memory, goTo }: MemoryProps): VNode {
  const { labels, label, pageStart, pageSize, page } = memory;
  const { address, size } = labels[label];
  const open = (target: Label): void => goTo(target.firstChange ?? target.address);
  const changed = labels.filter(({ changedBytes }) => changedBytes > 0);
  return (
    <div class="toolbar">
      <select
        aria-label="Label"
        value={label}
        onChange={({ currentTarget }) => open(labels[currentTarget.selectedIndex])}
      >
        {labels.map(({ name, changedBytes }, index) => (
          <option value={index}>{changedBytes > 0 ? `${name} •` : name}</option>
        ))}
      </select>
      {size > pageSize && (
        <span>
          <button
            aria-label="Previous page"
            disabled={pageStart === 0}
            onClick={() => goTo(address + pageStart - pageSize)}
          >
            ‹
          </button>{' '}
          <button
            aria-label="Next page"
            disabled={pageStart + page.length >= size}
            onClick={() => goTo(address + pageStart + pageSize)}
          >
            ›
          </button>
        </span>
      )}
      {changed.slice(0, MAX_CHANGE_LINKS).map((each) => (
        <button class="change" title="Go to its first changed byte" onClick={() => open(each)}>
          {each.name}: {each.changedBytes} changed
        </button>
      ))}
    </div>
  );
}

export function MemoryPane(props: MemoryProps): VNode {
  const { memory, wanted = -1, goTo } = props;
  const { pageStart, pageSize, page, detail } = memory;
  const { name, address, size } = memory.labels[memory.label];
  const chosen = (wanted >= address && wanted < address + size ? wanted : memory.address) - address;
  const choose = (offset: number): void => goTo(address + offset);
  const choice: Choice = {
    name: 'byte',
    columns: COLUMNS,
    count: size,
    chosen,
    page: pageSize,
    choose,
  };
  const starts = range(Math.ceil(page.length / COLUMNS)).map((row) => row * COLUMNS);
  return (
    <Section
      title="Memory"
      aside={`${size} byte${size === 1 ? '' : 's'} at 0x${address.toString(16)}`}
    >
      <Toolbar {...props} />
      <Chooser
        label={`Bytes of ${name}`}
        choice={choice}
        detail={detail}
        expression={`[0x${(address + chosen).toString(16)}]`}
      >
        <div class="ruler" aria-hidden="true">
          <span />
          {range(COLUMNS).map((column) => (
            <span>{column}</span>
          ))}
        </div>
        {starts.map((start) => (
          <div role="row">
            <span class="name muted">{pageStart + start}</span>
            {page.slice(start, start + COLUMNS).map((cell, column) => {
              const offset = pageStart + start + column;
              return (
                <HexCell
                  choice={choice}
                  index={offset}
                  cell={cell}
                  name={`${name} byte ${offset}`}
                />
              );
            })}
          </div>
        ))}
      </Chooser>
    </Section>
  );
}
