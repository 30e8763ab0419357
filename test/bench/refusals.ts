// How long `sbs check` takes, and how much memory, to refuse each program that goes past a limit.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { EXCESSIVE_SOURCES, filesOfExcess } from '../support/excessive-sources';
import { SBS } from '../support/paths';

const TELL_USAGE = `process.on('exit', () => fs.writeSync(3, JSON.stringify(process.resourceUsage())));`;

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-refusals-'));
const probe = path.join(folder, 'probe.cjs');
fs.writeFileSync(probe, `const fs = require('node:fs'); ${TELL_USAGE}`);

console.log('| Source | Seconds | CPU seconds | Peak MB |\n| --- | --- | --- | --- |');
try {
  for (const [name, excess] of Object.entries(EXCESSIVE_SOURCES)) {
    for (const [file, content] of Object.entries(filesOfExcess(excess))) {
      fs.writeFileSync(path.join(folder, file), content);
    }
    const start = performance.now();
    const { output } = spawnSync(process.execPath, ['--require', probe, SBS, 'check', 'main.sbs'], {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    });
    const seconds = (performance.now() - start) / 1000;
    if (!output[2]?.includes(excess.refusal))
      throw new Error(`${name}: ${output[2]?.slice(0, 500)}`);
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(output[3]!);
    const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
    console.log(
      `| ${name} | ${seconds.toFixed(2)} | ${cpuSeconds.toFixed(2)} | ${Math.round(maxRSS / 1000)} |`,
    );
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
