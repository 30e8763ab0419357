// Prints the engine's table in docs/performance.md. It needs gcc and libfec (Debian: libfec-dev).
// A wrong output ends it; a missed target is marked, and makes the exit status 1.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Row } from './engine/measure';
import { hugeProgramRow, memoryRow, startUpRow } from './engine/overheads';
import { makeCapture, packetRows } from './engine/packets';
import { scalarRows } from './engine/scalar-loop';

const PACKETS = 400_000;

function print({ work, ours, peer, result, target, met }: Row) {
  console.log(`| ${[work, ours, peer, met ? result : `${result} (missed)`, target].join(' | ')} |`);
  if (!met) process.exitCode = 1;
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-bench-'));
try {
  const capture = makeCapture(folder, PACKETS);
  console.log(`Node ${process.versions.node}, ${os.cpus().length} × ${os.cpus()[0].model}\n`);
  console.log('| Work | Ours | Beside | Result | Target |\n| --- | --: | --: | --: | --: |');
  for (const row of packetRows(capture)) print(row);
  for (const row of scalarRows()) print(row);
  print(startUpRow());
  print(await memoryRow(capture));
  print(hugeProgramRow());
} finally {
  fs.rmSync(folder, { recursive: true });
}
