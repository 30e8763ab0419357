// The main job from end to end: edit the DVB decoder, read a hover, and debug a damaged packet.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { damagedPacket } from '../support/damaged-packet';
import { DVB, reedSolomon } from '../support/reed-solomon';
import { useWorkbench } from './harness';

const { message, received } = damagedPacket();
const code = useWorkbench({
  files: { 'received.bin': received },
  viewport: { width: 1400, height: 1400 },
});

function syndromeBits(index: number) {
  const { alpha, times } = reedSolomon(DVB);
  const value = received.reduce((sum, byte) => times(sum, alpha(index)) ^ byte, 0);
  return value.toString(2).padStart(8, '0');
}

test('accepts a completion, and sees a squiggle come and go', async () => {
  await code.open('dvb-decode.sbs');
  await code.goTo('call    compute_syndromes');
  await code.press('ControlOrMeta+Shift+Enter');
  await code.type('rgfmulr');
  await code.squiggles().first().waitFor();

  await code.press('ControlOrMeta+Space');
  await code.row('.suggest-widget', 'rgfmulred').waitFor();
  await code.press('Enter');
  await code.editor
    .locator('.view-line', { hasText: /^\s*rgfmulred\s/ })
    .first()
    .waitFor();

  await code.press('Escape');
  await code.command('File: Revert File');
  await expect.poll(() => code.squiggles().count()).toBe(0);
});

test('reads the hover of rgfmac', async () => {
  const hover = await code.hover('rgfmac  ', 'Multiply and add');
  expect(await hover.innerText()).toMatch(/published/i);
  expect(await hover.locator('img').first().getAttribute('alt')).toContain('unreduced product');
});

test('stops after the syndromes, and shows their lanes as bits', async () => {
  await code.goTo('main:');
  await code.command('Sandblaster: Choose Input File…');
  await code.browseTo('received.bin');
  await code.command('Sandblaster: Choose Output File…');
  await code.browseTo('decoded.bin');
  await code.editor
    .locator('.codelens-decoration', { hasText: 'decoded.bin' })
    .waitFor({ state: 'attached' });

  const line = await code.toggleBreakpoint('beqz    damaged');
  await code.press('F5');
  await code.stopped(line);
  await code.expand('.debug-variables', 'Scalar registers', false);
  await code.expand('.debug-variables', 'SIMD registers');
  await code.expand('.debug-variables', 'v0 (syndromes)');
  for (let lane = 0; lane < 16; lane++) {
    const row = await code.row('.debug-variables', `[${lane}]`).locator('.value').innerText();
    expect(row.replaceAll('_', '').slice(0, 8), `lane ${lane}`).toBe(syndromeBits(lane));
  }
});

test('continues to a corrected packet', async () => {
  await code.press('F5');
  await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  expect(fs.readFileSync(path.join(code.folder, 'decoded.bin'))).toEqual(message);
});
