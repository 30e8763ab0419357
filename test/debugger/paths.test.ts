import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { connect, launch, TEN_ROUNDS } from './fixture';

const FILES = {
  'my code/größe 1.sbs': '.include "../lib/../lib/é#%.sbs"\nmain: call bump\nhalt',
  'lib/é#%.sbs': '; bumps r1\nbump: addi r1, r1, 1\nret',
};

async function stopInLibrary(spell: (folder: string) => string, program = 'my code/größe 1.sbs') {
  const client = await connect(FILES);
  const file = spell(client.folder);
  await client.ask('launch', { program });
  expect(await client.breakAt([1], file)).toMatchObject([{ verified: true, line: 2 }]);
  await client.go('configurationDone');
  expect((await client.frames())[0]).toMatchObject({ line: 2, source: { path: file } });
}

test.each([
  ['as it is', (folder: string) => path.join(folder, 'lib/é#%.sbs')],
  ['through ..', (folder: string) => `${folder}/my code/../lib/é#%.sbs`],
  ['with backslashes', (folder: string) => `${folder}\\lib\\é#%.sbs`],
  ['as a URI', (folder: string) => pathToFileURL(path.join(folder, 'lib/é#%.sbs')).href],
])('an include reached through .. takes a breakpoint on its path %s', async (_, spell) => {
  await stopInLibrary(spell);
});

test.skipIf(process.platform === 'win32')(
  'either side may go through a symbolic link',
  async () => {
    const linked = (folder: string, file: string) => {
      fs.symlinkSync(folder, path.join(folder, 'link'));
      return path.join(folder, file);
    };
    await stopInLibrary((folder) => linked(folder, 'link/lib/é#%.sbs'));
    await stopInLibrary((folder) => linked(folder, 'lib/é#%.sbs'), 'link/my code/größe 1.sbs');
  },
);

test('c: and C: are one drive', async () => {
  // Elsewhere than on Windows, a folder of that name stands in for the drive.
  const onWindows = process.platform === 'win32';
  const client = await connect({ [onWindows ? 'main.sbs' : 'c:/main.sbs']: 'nop\nnop' });
  const file = onWindows ? path.join(client.folder, 'main.sbs') : 'c:\\main.sbs';
  const program = (file[0].toLowerCase() + file.slice(1)).replaceAll('\\', '/');
  await client.ask('launch', { program });
  await client.breakAt([2], file[0].toUpperCase() + file.slice(1));
  expect(await client.lineAfter('configurationDone')).toBe(2);
});

test('a breakpoint in another file is not verified', async () => {
  const client = await launch(TEN_ROUNDS, { files: { 'other.sbs': 'nop' } });
  expect(await client.breakAt([1], path.join(client.folder, 'other.sbs'))).toMatchObject([
    { verified: false, message: 'this file is not part of the program' },
  ]);
});

test('a client may count from 0 and use URIs', async () => {
  const features = { linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' };
  const client = await connect(FILES, features);
  const uri = (file: string) => pathToFileURL(path.join(client.folder, file)).href;
  await client.ask('launch', { program: uri('my code/größe 1.sbs') });
  await client.breakAt([2], uri('lib/é#%.sbs'));
  await client.go('configurationDone');
  expect(await client.frames()).toMatchObject([
    { line: 2, column: 0, source: { path: uri('lib/é#%.sbs') } },
    { line: 1, column: 6, source: { path: uri('my code/größe 1.sbs') } },
  ]);
});
