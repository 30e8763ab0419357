import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ROOT, SBS } from '../../support/paths';

export const HERE = path.join(ROOT, 'test/bench/engine');

/** Extra certificates slow every start of Node, which would flatter a ratio to `node -e 0`. */
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function execute(command: string, ...args: string[]) {
  const { status, stderr, error } = spawnSync(command, args, { env: ENVIRONMENT });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr.toString()}`);
  return stderr.toString();
}

export const sbsRun = (...args: string[]) => execute(process.execPath, SBS, 'run', ...args);

export function seconds(work: () => unknown) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** Each contender's median. They take turns, so that a busy spell hits them all alike. */
export function medians(rounds: number, contenders: (() => number)[]) {
  const results = Array.from({ length: rounds }, () => contenders.map((measure) => measure()));
  return contenders.map((_, i) => results.map((row) => row[i]).sort((a, b) => a - b)[rounds >> 1]);
}

export function check(holds: boolean, what: string) {
  if (!holds) throw new Error(`wrong result from ${what}`);
}

/** To three significant digits. */
export const rounded = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-US');

export interface Row {
  work: string;
  ours: string;
  peer: string;
  result: string;
  target: string;
  met: boolean;
}

export function atLeast(target: number, ratio: number) {
  return { result: `${ratio.toFixed(1)}×`, target: `≥ ${target}×`, met: ratio >= target };
}
