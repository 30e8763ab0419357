import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { sbs } from '../support/sbs';
import { useWorkbench } from './harness';

const PROGRAM = `        .include "small-field.sbs"
main:   li      r1, gf_exp
        halt

        .data
first:  .byte   1
last:   .byte   2
`;

const code = useWorkbench({
  files: {
    'small-field.sbs': '        .param  FIELD, 11\n        .field  FIELD\n',
    'program.sbs': PROGRAM,
    'field.h': '',
  },
});

const box = () => code.page.locator('.quick-input-widget');
const shows = (text: string) => box().filter({ hasText: text }).waitFor();
const enter = (text: string) => box().locator('input[type=text]').fill(text);

async function saved(file: string, text: string) {
  await code.editor.filter({ hasText: text }).waitFor();
  await code.press('ControlOrMeta+S');
  const read = () => fs.readFileSync(path.join(code.folder, file), 'utf8');
  await expect.poll(read).toContain(text);
  return read();
}

test("the calculator answers as one types, in the file's field or another", async () => {
  await code.open('program.sbs');
  await code.command('Sandblaster: Field Calculator');
  await shows('Calculate in GF(2^3) modulo x^3+x+1');
  await code.type('-3/6');
  await shows('= 5 = 0x5 = x^2+1 = α^6, in a register 0xa000_0000');
  await enter('0x57*0x83');
  await shows("'0x57' is outside GF(2^3)");

  await box().locator('.codicon-gear').click();
  await shows('Choose a Field');
  await code.answer('x^8+1');
  await shows('is reducible');
  await code.answer('aes');
  await shows('= 193 = 0xc1');

  await code.press('Enter');
  await shows('0xc100_0000');
  await code.row('.quick-input-list', 'Show the Steps').waitFor();
  await code.pick('Show the Steps');
  await code.page.locator('.editor-instance', { hasText: /remainder\sx\^7\+x\^6\+1/ }).waitFor();
  await code.command('View: Close Editors in Other Groups');
});

test("a table goes into assembly in the file's field and section", async () => {
  await code.open('program.sbs');
  await code.goTo('last:');
  await code.command('Sandblaster: Insert Field Table…');
  await code.pick('powers of the generator');
  const text = await saved('program.sbs', 'gf_exp:');
  expect(text).toMatch(/gf_exp:\n +\.gf +0x1, 0x2, 0x4, 0x3, 0x6, 0x7, 0x5\nlast:/);
  expect(text).not.toContain('.field');
  expect(sbs(['check', 'program.sbs'], { cwd: code.folder }).status).toBe(0);
});

test('a table goes into C as a header, in a field that is asked for', async () => {
  await code.open('field.h');
  await code.command('Sandblaster: Insert Field Table…');
  await code.pick('inverses');
  await shows('Choose a Field');
  await code.answer('7');
  expect(await saved('field.h', 'gf_inv_table')).toBe(
    sbs(['table', 'inv', '--field', '7', '--format', 'c']).stdout,
  );
});
