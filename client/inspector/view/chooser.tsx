// A grid in which one cell is chosen, by mouse or by keyboard, and the chosen one's detail.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Cell, Detail } from '../../../debugger/inspector/snapshot';
import { Lead, Strip } from './bits';
import { classes } from './classes';
import { send } from './host';

/** A word's detail has its upper half over its lower one, to leave room for the powers of x. */
const DETAIL_COLUMNS = 16;

export interface Choice {
  /** It makes the cells' ids, and is the grid's class. */
  readonly name: string;
  readonly columns: number;
  readonly count: number;
  readonly chosen: number;
  /** How far Page Up and Page Down go. */
  readonly page: number;
  readonly choose: (index: number) => void;
}

function targetOf(key: string, { columns, count, chosen, page }: Choice): number | undefined {
  const rowStart = chosen - (chosen % columns);
  const targets: Record<string, number> = {
    ArrowLeft: chosen - 1,
    ArrowRight: chosen + 1,
    ArrowUp: chosen - columns,
    ArrowDown: chosen + columns,
    Home: columns > 1 ? rowStart : 0,
    End: Math.min(count, columns > 1 ? rowStart + columns : count) - 1,
    PageUp: Math.max(0, chosen - page),
    PageDown: Math.min(count - 1, chosen + page),
  };
  const target = targets[key];
  return target < 0 || target >= count ? chosen : target;
}

interface CellAttributes {
  id: string;
  role: 'gridcell';
  'aria-selected': boolean;
  onMouseDown: () => void;
}

export function cellAttributes({ name, chosen, choose }: Choice, index: number): CellAttributes {
  return {
    id: `${name}-${index}`,
    role: 'gridcell',
    'aria-selected': index === chosen,
    // Not on click: focus can bring the detail over the cell before the button is released.
    onMouseDown: () => choose(index),
  };
}

export function HexCell(props: { choice: Choice; index: number; cell: Cell; name: string }): VNode {
  const { text, isZero, changed } = props.cell;
  return (
    <span
      {...cellAttributes(props.choice, props.index)}
      class={classes('hex', isZero && 'zero', changed && 'changed')}
      aria-label={`${props.name}: ${text}${changed ? ', changed' : ''}`}
    >
      <span class={classes(!isZero && text.startsWith('00') && 'blank')}>{text.slice(0, 2)}</span>
      {/* In a narrow column a lane breaks between its bytes. */}
      <wbr />
      {text.slice(2)}
    </span>
  );
}

function DetailBox({ detail, ask }: { detail: Detail; ask: () => void }): VNode {
  const { row, changed, polynomial, was } = detail;
  return (
    <div class="detail">
      <div class="line">
        <span>
          <b>{row.label.text}</b> <span class="muted">{row.label.over}</span>
        </span>
        <button onClick={ask} title="Run back to the instruction that wrote it (W)">
          Who wrote this?
        </button>
      </div>
      <div class="tall">
        {row.lead && <Lead row={row} />}
        <Strip row={row} changed={changed} columns={Math.min(row.pieces.length, DETAIL_COLUMNS)} />
      </div>
      <div class="line" aria-live="polite">
        <span class="code">
          {row.note.text} {polynomial && <span class="polynomial">{polynomial}</span>}
        </span>
        <span class="muted">
          {[row.note.over, was && `was ${was}`].filter(Boolean).join(' · ')}
        </span>
      </div>
    </div>
  );
}

interface ChooserProps {
  label: string;
  choice: Choice;
  detail: Detail;
  /** The chosen cell as a debug expression. The detail lags behind a choice by one request. */
  expression: string;
  children: ComponentChildren;
}

export function Chooser({ label, choice, detail, expression, children }: ChooserProps): VNode {
  const grid = useRef<HTMLDivElement>(null);
  const chosenId = `${choice.name}-${choice.chosen}`;
  const ask = (): void => send({ type: 'whoWrote', expression });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = targetOf(event.key, choice);
    if (target !== undefined) choice.choose(target);
    else if (event.key.toLowerCase() === 'w') ask();
    else return;
    event.preventDefault();
  };
  useEffect(() => {
    if (document.activeElement !== grid.current) return;
    document.getElementById(chosenId)?.scrollIntoView({ block: 'nearest' });
  }, [chosenId]);
  return (
    <>
      <div
        ref={grid}
        class={`grid ${choice.name}`}
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-activedescendant={chosenId}
        onKeyDown={onKeyDown}
      >
        {children}
      </div>
      <DetailBox detail={detail} ask={ask} />
    </>
  );
}
