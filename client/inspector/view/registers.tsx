import type { VNode } from 'preact';
import type { Named, Selection, Snapshot } from '../../../debugger/inspector/snapshot';
import { Strip } from './bits';
import { cellAttributes, Chooser, HexCell, type Choice } from './chooser';
import { classes } from './classes';
import { Section } from './section';

interface PaneProps {
  snapshot: Snapshot;
  selection: Selection;
  select: (change: Partial<Selection>) => void;
}

function Name({ name, alias }: Named): VNode {
  return (
    <span class="name" title={alias}>
      {name} <span class="muted">{alias}</span>
    </span>
  );
}

export function Registers({ snapshot, selection, select }: PaneProps): VNode {
  const { registers } = snapshot;
  const choice: Choice = {
    name: 'register',
    columns: 1,
    count: registers.length,
    chosen: selection.register,
    page: 8,
    choose: (register) => select({ register }),
  };
  const expression = registers[selection.register].name;
  return (
    <Section title="Registers">
      <Chooser label="Registers" choice={choice} detail={snapshot.register} expression={expression}>
        {registers.map(({ name, alias, row, changed }, index) => (
          <div role="row">
            <div
              {...cellAttributes(choice, index)}
              class={classes('word', changed.length > 0 && 'touched')}
              aria-label={`${name} ${alias ?? ''}: ${row.note.text}${changed.length > 0 ? ', changed' : ''}`}
            >
              <Name name={name} alias={alias} />
              <Strip row={row} changed={changed} />
              <span class="value">{row.note.text}</span>
            </div>
          </div>
        ))}
      </Chooser>
    </Section>
  );
}

export function Lanes({ snapshot, selection, select }: PaneProps): VNode {
  const { vectors } = snapshot;
  const columns = vectors[0].lanes.length;
  const choice: Choice = {
    name: 'lane',
    columns,
    count: vectors.length * columns,
    chosen: selection.vector * columns + selection.lane,
    page: 4 * columns,
    choose: (index) => select({ vector: Math.floor(index / columns), lane: index % columns }),
  };
  const expression = `${vectors[selection.vector].name}[${selection.lane}]`;
  return (
    <Section title="Lanes">
      <Chooser label="SIMD lanes" choice={choice} detail={snapshot.lane} expression={expression}>
        <div class="ruler" aria-hidden="true">
          <span />
          {vectors[0].lanes.map((_, lane) => (
            <span class={classes(lane === selection.lane && 'current')}>{lane}</span>
          ))}
        </div>
        {vectors.map(({ name, alias, kind, lanes }, vector) => (
          <div role="row" class={kind}>
            <Name name={name} alias={alias} />
            {lanes.map((cell, lane) => (
              <HexCell
                choice={choice}
                index={vector * columns + lane}
                cell={cell}
                name={`${name} lane ${lane}`}
              />
            ))}
          </div>
        ))}
      </Chooser>
    </Section>
  );
}
