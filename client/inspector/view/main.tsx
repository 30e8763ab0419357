import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Datapath, Selection, Snapshot } from '../../../debugger/inspector/snapshot';
import type { ToView } from '../messages';
import { classes } from './classes';
import { DatapathPane } from './datapath';
import { recall, remember, send } from './host';
import { MemoryPane } from './memory';
import { Lanes, Registers } from './registers';
import './bits.css';
import './layout.css';
import './grids.css';

interface Shown {
  readonly status?: ToView['status'];
  readonly session?: string;
  /** The last stop, which stays while the program runs. */
  readonly snapshot?: Snapshot;
  readonly datapath?: Datapath;
}

function afterMessage(shown: Shown, message: ToView): Shown {
  if (message.status === 'running') return { ...shown, ...message };
  if (message.status !== 'stopped') return message;
  const earlier = message.session === shown.session ? shown.datapath : undefined;
  return { ...message, datapath: message.snapshot.datapath ?? earlier };
}

function Header({ snapshot, isRunning }: { snapshot: Snapshot; isRunning: boolean }): VNode {
  const { instruction, place, step, field } = snapshot;
  const facts = [place, `step ${step.toLocaleString('en-US')}`, field];
  return (
    <header aria-live="polite">
      <h1 class="code">{isRunning ? 'Running…' : instruction}</h1>
      <span class="muted">{facts.filter(Boolean).join(' · ')}</span>
    </header>
  );
}

function Inspector(): VNode | null {
  const [{ status, snapshot, datapath }, setShown] = useState<Shown>({});
  const [selection, setSelection] = useState(recall().selection);
  useEffect(() => {
    window.addEventListener('message', ({ data }: MessageEvent<ToView>) => {
      setShown((shown) => afterMessage(shown, data));
    });
    send({ type: 'select', selection });
  }, []);
  const select = (change: Partial<Selection>): void => {
    const next = { ...recall().selection, ...change };
    remember({ selection: next });
    setSelection(next);
    send({ type: 'select', selection: next });
  };

  if (!status) return null;
  if (!snapshot) {
    const advice =
      'Open a .sbs file and press F5. The inspector follows the program at every stop.';
    return (
      <p class="empty">
        {status === 'running' ? 'Running. Pause the program to see its bits.' : advice}
      </p>
    );
  }
  const { memory } = snapshot;
  const pane = { snapshot, selection, select };
  return (
    <>
      <Header snapshot={snapshot} isRunning={status === 'running'} />
      <main class={classes(status === 'running' && 'faded')}>
        <div>
          <DatapathPane datapath={datapath} isCurrent={!!snapshot.datapath} />
          {memory && (
            <MemoryPane
              memory={memory}
              wanted={selection.address}
              goTo={(address) => select({ address })}
            />
          )}
        </div>
        <div>
          <Lanes {...pane} />
          <Registers {...pane} />
        </div>
      </main>
    </>
  );
}

render(<Inspector />, document.body);
