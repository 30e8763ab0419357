import type { VNode } from 'preact';
import type { Caption, Figure } from '../../../core/gf/figure';
import type { Datapath } from '../../../debugger/inspector/snapshot';
import { Lead, Strip } from './bits';
import { classes } from './classes';
import { Section } from './section';

function CaptionBox({ name, caption }: { name: string; caption: Caption }): VNode {
  return (
    <span class={name}>
      <span class="over">{caption.over}</span>
      <span class="text">{caption.text}</span>
    </span>
  );
}

function FigureRows({ figure }: { figure: Figure }): VNode {
  const columns = Math.max(
    ...figure.map(({ pieces }) => pieces.reduce((sum, piece) => sum + piece.columns, 0)),
  );
  return (
    <div class="figure">
      {figure.map((row) => (
        <div class={row.isStage ? 'stage' : 'operand tall'}>
          <CaptionBox name="label" caption={row.label} />
          <Lead row={row} />
          <Strip row={row} columns={columns} />
          <CaptionBox name="note" caption={row.note} />
        </div>
      ))}
    </div>
  );
}

/** The last GF instruction stays, faded, so that the sections below do not jump at each step. */
export function DatapathPane({
  datapath,
  isCurrent,
}: {
  datapath?: Datapath;
  isCurrent: boolean;
}): VNode {
  if (!datapath) {
    return (
      <Section title="Datapath">
        <p class="muted">Step to a GF instruction to see its 8 stages.</p>
      </Section>
    );
  }
  const { instruction, lane, step, figure } = datapath;
  const aside = [
    lane !== undefined && `lane ${lane}`,
    !isCurrent && `as last seen, at step ${step.toLocaleString('en-US')}`,
  ];
  return (
    <Section title="Datapath" aside={aside.filter(Boolean).join(' · ')}>
      <div class={classes('trace', !isCurrent && 'faded')}>
        <p class="code">{instruction}</p>
        <FigureRows figure={figure} />
      </div>
    </Section>
  );
}
