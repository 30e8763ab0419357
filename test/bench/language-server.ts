// How long an editor waits for `sbs lsp`, over the real protocol.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { CompletionList, Position } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { assembleFile, findSources } from '../../host/source-files';
import { LanguageClient } from '../support/language-client';
import { SAMPLES } from '../support/paths';

interface Subject {
  name: string;
  file: string;
  text: string;
  rounds: number;
  /** Each key turns one valid program into another, so that no analysis can be kept. */
  isRestless?: boolean;
}

const TYPED = '        gfnormi r4, r4, r3, normj()';

/** A routine of 25 lines that calls an earlier one, so that values flow through the whole file. */
const routine = (n: number) => `
; Evaluates polynomial ${n} by Horner's rule.
        .equ    TERMS_${n}, ${4 + (n % 12)}
        .data
terms_${n}: .gf   alpha(${n}), alpha(${n + 1}), ${n % 256}, 1
        .space  TERMS_${n}
        .text
evaluate_${n}:
        .reg    sum, r5
        li      r1, terms_${n}
        li      r2, left(alpha(${n}))
        li      r3, prime()
        li      r6, TERMS_${n}
        li      sum, 0
.next:  lgf     r4, [r1]+               ; the next coefficient
        multiply sum, r2
        xor     sum, sum, r4
        loop    r6, .next
        rsplat  v0, sum
        rsplat  v1, r3
        rgfmul  v2, v0, v0
        rgfnorm v2, v2, v1, normj()
        ${n % 10 === 0 ? 'nop' : `call    evaluate_${n - 1}`}
        ret
`;

function generated(folder: string, lines: number, rounds: number): Subject {
  const numbers = Array.from({ length: lines / 25 }, (_, n) => n);
  const text = [
    '        .field  dvb\n        .macro  multiply a, b\n        gfmul   \\a, \\a, \\b\n',
    '        gfnormi \\a, \\a, r3, normj()\n        .endm\nmain:\n',
    ...numbers.filter((n) => n % 10 === 9).map((n) => `        call    evaluate_${n}\n`),
    '        halt\n',
    ...numbers.map(routine),
  ].join('');
  const file = path.join(folder, 'large.sbs');
  return { name: `${lines.toLocaleString('en')} lines`, file, text, rounds };
}

/** By the lines of all its files. */
function largestSample(): Subject {
  const [{ file, lines }] = findSources([SAMPLES])
    .map((file) => {
      const files = [...assembleFile(file).files.values()];
      return { file, lines: files.reduce((sum, { lines }) => sum + lines.length, 0) };
    })
    .sort((a, b) => b.lines - a.lines);
  const name = `${path.basename(file)} (${lines} lines with its includes)`;
  return { name, file, text: fs.readFileSync(file, 'utf8'), rounds: 100 };
}

/** An edit here means assembling every program that includes it. */
function sharedLibrary(): Subject {
  const file = path.join(SAMPLES, 'lib/stream.sbs');
  const programs = findSources([SAMPLES]).filter(
    (other) => other !== file && assembleFile(other).files.has(file),
  );
  const name = `lib/stream.sbs (included by ${programs.length} programs)`;
  return { name, file, text: fs.readFileSync(file, 'utf8'), rounds: 60 };
}

async function timed(times: number[], work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  times.push(performance.now() - start);
}

function percentile(times: number[], share: number) {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1].toFixed(1);
}

function check(holds: unknown, what: string) {
  if (!holds) throw new Error(`The server's answer is wrong: ${what}`);
}

/** Types a line key by key in the middle of the file, removes it, and starts again. */
async function measure({ name, file, text, rounds, isRestless }: Subject) {
  const client = new LanguageClient();
  const uri = URI.file(file).toString();
  const rootUri = URI.file(file.startsWith(SAMPLES) ? SAMPLES : path.dirname(file)).toString();
  await client.initialize({ rootUri, initializationOptions: { svgHovers: true } });
  const [opening, edits, hovers, completions]: number[][] = [[], [], [], []];
  await timed(opening, () => client.open(uri, text).then(() => client.diagnostics(uri)));
  check(!(await client.diagnostics(uri)).some(({ severity }) => severity === 1), 'errors at first');

  const lines = text.split('\n');
  const isCode = (line: string) => /^ {8}[a-z]/.test(line);
  const line = lines.findIndex((text, index) => index >= lines.length / 2 && isCode(text));
  const at = (character: number): Position => ({ line, character });
  const hoverSpots = lines
    .slice(0, line)
    .flatMap((text, line) =>
      isCode(text) ? [8, 16].map((character) => ({ line, character })) : [],
    );
  let column = -1;
  const insert = (text: string, start: Position) => client.edit(uri, text, { start, end: start });
  const typeOne = () => {
    const before = column;
    column = before === TYPED.length ? -1 : Math.max(before + 1, 8);
    if (before < 0) return insert(`${TYPED.slice(0, 8)}\n`, at(0));
    if (column > 0) return insert(TYPED[before], at(before));
    return client.edit(uri, '', { start: at(0), end: { line: line + 1, character: 0 } });
  };

  const retypeDigit = async (round: number) => {
    if (round === 0) return insert(`${TYPED.replace('normj()', '0')}\n`, at(0));
    column = TYPED.indexOf('r3') + 2;
    return client.edit(uri, String(2 + (round % 2)), { start: at(column - 1), end: at(column) });
  };

  let [offered, explained] = [0, 0];
  for (let round = 0; round < rounds; round++) {
    await timed(edits, async () => {
      await (isRestless ? retypeDigit(round) : typeOne());
      // As an editor does, ask for completion with each letter, before the diagnostics are back.
      if (column > 8) {
        await timed(completions, async () => {
          const list = await client.ask<CompletionList>('completion', uri, {
            position: at(column),
          });
          offered += list.items.length;
        });
      }
      await client.diagnostics(uri);
    });
    const position = hoverSpots[(round * 37) % hoverSpots.length];
    await timed(
      hovers,
      async () => (explained += Number(!!(await client.ask('hover', uri, { position })))),
    );
    await delay(20);
  }
  check(
    offered > rounds && explained > rounds / 2 && client.logged.length === 0,
    'too little help',
  );
  await client.stop();
  const cells = [edits, hovers, completions].map(
    (times) => `${percentile(times, 0.5)} / ${percentile(times, 0.95)}`,
  );
  console.log(`| ${[name, opening[0].toFixed(0), ...cells].join(' | ')} |`);
}

async function main() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sbs-bench-'));
  console.log(`Node ${process.versions.node}, ${os.cpus().length} × ${os.cpus()[0].model}`);
  console.log('Milliseconds; median / 95th percentile.\n');
  console.log('| File | Opening | Edit to diagnostics | Hover | Completion |');
  console.log('| --- | --: | --: | --: | --: |');
  try {
    await measure(largestSample());
    await measure(sharedLibrary());
    await measure(generated(folder, 10_000, 200));
    const name = '10,000 lines, each key changing the program';
    await measure({ ...generated(folder, 10_000, 200), name, isRestless: true });
    await measure(generated(folder, 100_000, 60));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

void main();
