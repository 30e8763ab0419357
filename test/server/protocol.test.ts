// The built `sbs lsp`, driven as an editor drives it.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  CancellationTokenSource,
  FileChangeType,
  LSPErrorCodes,
  type CallHierarchyItem,
  type Command,
  type CompletionList,
  type InitializeParams,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { encodeSource } from '../../core/assembler/encoding';
import { EXCESSIVE_SOURCES, filesOfExcess } from '../support/excessive-sources';
import { LanguageClient } from '../support/language-client';
import { sbs, scratchFolder } from '../support/sbs';

const PATIENCE = { timeout: 30_000 };
const PLAIN = { capabilities: {}, rootUri: null, processId: null };
const PROGRAM = '.equ N, 4\n.include "lib/a.sbs"\nmain: call f\nhalt';
const LIBRARY = 'f: li r1, N\nret';
const UNWRITTEN = 'mov r1, r2';

const at = (line: number, character: number) => ({ position: { line, character } });
const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };

async function start(
  files: Parameters<typeof scratchFolder>[0] = {},
  params: Partial<InitializeParams> = {},
) {
  const folder = scratchFolder(files);
  const uri = (name: string) => URI.file(path.join(folder, name)).toString();
  const client = new LanguageClient();
  onTestFinished(async () => {
    await client.stop();
  });
  const { capabilities } = await client.initialize({ rootUri: uri(''), ...params });
  const codes = (name: string) =>
    client
      .shown(uri(name))
      ?.diagnostics.filter(({ tags }) => !tags)
      .map(({ code }) => code);
  const expectCodes = (name: string, expected: string[]) =>
    expect.poll(() => codes(name), PATIENCE).toEqual(expected);
  const changeOnDisk = async (name: string, type: FileChangeType, text?: string) => {
    if (text === undefined) fs.rmSync(path.join(folder, name), { recursive: true });
    else fs.writeFileSync(path.join(folder, name), text);
    await client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(name), type }] });
  };
  return { client, folder, uri, capabilities, expectCodes, changeOnDisk };
}

describe.each([
  ['VS Code', {}],
  ['a client with no folder and no capabilities', PLAIN],
])('%s', (_, params) => {
  test('gets an answer from every feature', async () => {
    const { client, uri } = await start({ 'main.sbs': PROGRAM, 'lib/a.sbs': LIBRARY }, params);
    const [main, library] = [uri('main.sbs'), uri('lib/a.sbs')];
    await client.open(library, LIBRARY);
    expect(await client.diagnostics(library)).toEqual([]);
    await client.open(main, PROGRAM);
    const [item] = await client.ask<CallHierarchyItem[]>('prepareCallHierarchy', main, at(2, 11));
    const answers = {
      hover: [client.ask('hover', library, at(0, 10)), 'N'],
      completion: [client.ask('completion', library, at(0, 10)), '"label":"N"'],
      signature: [client.ask('signatureHelp', library, at(0, 10)), 'li rd, imm'],
      definition: [client.ask('definition', main, at(2, 11)), library],
      references: [client.ask('references', library, { ...at(0, 0), context: {} }), main],
      highlights: [client.ask('documentHighlight', main, at(2, 11)), '"character":11'],
      rename: [client.ask('rename', main, { ...at(2, 11), newName: 'g' }), library],
      symbols: [client.ask('documentSymbol', main), '"name":"main"'],
      everywhere: [client.request('workspace/symbol', { query: 'f' }), library],
      folding: [client.ask('foldingRange', main), '"startLine":2'],
      links: [client.ask('documentLink', main), library],
      hints: [client.ask('inlayHint', library, { range }), '→ 4'],
      tokens: [client.ask('semanticTokens/full', library), '"data":[0,0,1,0,1'],
      someTokens: [client.ask('semanticTokens/range', library, { range }), '"data":[0,0,1,0,1'],
      format: [client.ask('formatting', library, { options: {} }), 'f:      li      r1, N'],
      formatSome: [client.ask('rangeFormatting', library, { range }), '        ret'],
      incoming: [client.request('callHierarchy/incomingCalls', { item }), '"name":"main"'],
      outgoing: [client.request('callHierarchy/outgoingCalls', { item }), '[]'],
      runnables: [client.request('sandblaster/runnables', { uri: main }), '"main"'],
      field: [client.request('sandblaster/fieldAt', { uri: main, line: 0 }), '"inForce":false'],
    } as const;
    for (const [name, [answer, part]] of Object.entries(answers)) {
      expect(JSON.stringify(await answer), name).toContain(part);
    }
    expect(client.logged).toEqual([]);
  });

  test('edits an untitled file', async () => {
    const { client } = await start({}, params);
    const uri = 'untitled:Untitled-1';
    await client.open(uri, 'main: j mian');
    expect(await client.diagnostics(uri)).toMatchObject([{ code: 'undefined-symbol' }]);
    await client.edit(uri, 'ai', { start: at(0, 9).position, end: at(0, 11).position });
    expect(await client.diagnostics(uri)).toEqual([]);
    expect(await client.ask('definition', uri, at(0, 9))).toMatchObject([{ uri }]);
  });
});

test('a plain client gets plain answers, applies a fix by command, and is asked nothing else', async () => {
  const { client, uri } = await start({}, PLAIN);
  await client.open(uri('a.sbs'), 'addi r1, r1, #7');
  const { items } = await client.ask<CompletionList>('completion', uri('a.sbs'), at(1, 0));
  expect(JSON.stringify(items)).not.toMatch(/\$\{|markdown/);
  const [fix] = await client.ask<Command[]>('codeAction', uri('a.sbs'), { range, context: {} });
  await client.request('workspace/executeCommand', fix);
  expect(client.asked).toMatchObject([
    { method: 'workspace/applyEdit', params: { edit: { changes: { [uri('a.sbs')]: [{}] } } } },
  ]);
});

describe('diagnostics', () => {
  test('are those of sbs check', async () => {
    const text = `${UNWRITTEN}\nhalt\nnop\n.equ SPARE, 1`;
    const { client, uri, folder } = await start({ 'a.sbs': text });
    await client.open(uri('a.sbs'), text);
    const shown = await client.diagnostics(uri('a.sbs'));
    expect(shown).toHaveLength(3);
    expect(JSON.parse(sbs(['check', '--json', 'a.sbs'], { cwd: folder }).stdout)).toMatchObject(
      shown.map(({ code, message, range: { start } }) => ({
        code,
        message,
        line: start.line + 1,
        column: start.character + 1,
      })),
    );
  });

  test('of includers follow an unsaved edit, and go back when it is dropped', async () => {
    const files = { 'main.sbs': PROGRAM, 'closed.sbs': PROGRAM, 'lib/a.sbs': LIBRARY };
    const { client, uri, expectCodes } = await start(files);
    await client.open(uri('main.sbs'), PROGRAM);
    await expectCodes('main.sbs', []);
    await client.open(uri('lib/a.sbs'), LIBRARY.replace('f:', 'other:'));
    await expectCodes('main.sbs', ['undefined-symbol']);
    await expectCodes('closed.sbs', ['undefined-symbol']);
    expect(client.asked.map(({ method }) => method)).toContain('workspace/inlayHint/refresh');
    await client.close(uri('lib/a.sbs'));
    await expectCodes('main.sbs', []);
    await expectCodes('closed.sbs', []);
  });

  test('follow files that are made, changed and deleted on disk', async () => {
    const { client, uri, folder, expectCodes, changeOnDisk } = await start();
    await client.open(uri('main.sbs'), PROGRAM);
    await expectCodes('main.sbs', ['unreadable-file']);
    fs.mkdirSync(path.join(folder, 'lib'));
    await changeOnDisk('lib/a.sbs', FileChangeType.Created, LIBRARY);
    await expectCodes('main.sbs', []);
    await changeOnDisk('lib/a.sbs', FileChangeType.Changed, `${LIBRARY}\nbogus r1`);
    await expectCodes('lib/a.sbs', ['unknown-instruction']);
    await changeOnDisk('lib', FileChangeType.Deleted);
    await expectCodes('main.sbs', ['unreadable-file']);
    await expectCodes('lib/a.sbs', []);
  });

  test('of a library clear when a program that includes it appears', async () => {
    const { client, uri, expectCodes, changeOnDisk } = await start({ 'lib/a.sbs': LIBRARY });
    await client.open(uri('lib/a.sbs'), LIBRARY);
    await expectCodes('lib/a.sbs', ['undefined-symbol']);
    await changeOnDisk('main.sbs', FileChangeType.Created, PROGRAM);
    await expectCodes('lib/a.sbs', []);
  });

  test('of a library clear when the folder of its program is added', async () => {
    const files = { 'x/y/main.sbs': PROGRAM.replace('lib', '../../lib'), 'lib/a.sbs': LIBRARY };
    const { client, uri, expectCodes } = await start(files, { rootUri: null });
    await client.open(uri('lib/a.sbs'), LIBRARY);
    await expectCodes('lib/a.sbs', ['undefined-symbol']);
    const event = { added: [{ uri: uri('x'), name: 'x' }], removed: [] };
    await client.notify('workspace/didChangeWorkspaceFolders', { event });
    await expectCodes('lib/a.sbs', []);
  });

  test("know a file through a symbolic link and by the editor's own spelling", async () => {
    const { client, uri, folder } = await start({ 'main.sbs': PROGRAM, 'real/a.sbs': LIBRARY });
    fs.symlinkSync(path.join(folder, 'real'), path.join(folder, 'lib'), 'junction');
    const spelt = uri('real/a.sbs').replace(/a\.sbs$/, '%61.sbs');
    await client.open(spelt, `${LIBRARY}\nbogus r1`);
    expect(await client.diagnostics(spelt)).toMatchObject([{ code: 'unknown-instruction' }]);
  });

  test('take their severity from the settings, pushed or pulled', async () => {
    const { client, uri, expectCodes } = await start();
    await client.open(uri('a.sbs'), UNWRITTEN);
    await expectCodes('a.sbs', ['unwritten-register']);
    const settings = { sandblaster: { severity: { 'unwritten-register': 'off' } } };
    await client.notify('workspace/didChangeConfiguration', { settings });
    await expectCodes('a.sbs', []);
    client.settings = { severity: { 'unwritten-register': 'error' } };
    await client.notify('workspace/didChangeConfiguration', { settings: null });
    await expect.poll(() => client.shown(uri('a.sbs'))?.diagnostics[0]?.severity, PATIENCE).toBe(1);
  });
});

test.each(['utf-8-bom', 'utf-16le', 'utf-16be', 'windows-1252'] as const)(
  'a closed file in %s has right columns',
  async (encoding) => {
    const { client, uri } = await start({
      'lib/a.sbs': encodeSource('/* é€ */ f: ret\r', encoding),
    });
    await client.open(uri('MAIN.SBS'), PROGRAM);
    expect(await client.ask('definition', uri('MAIN.SBS'), at(2, 11))).toMatchObject([
      { range: { start: at(0, 9).position, end: at(0, 10).position } },
    ]);
  },
);

test('in an untrusted workspace nothing outside it is read or listed', async () => {
  const outside = scratchFolder({ 'secret.sbs': 'secret: ret' });
  const { client, uri } = await start(
    { 'in.sbs': 'nop' },
    { initializationOptions: { trusted: false } },
  );
  const line = `.include "${outside}/`;
  await client.open(uri('a.sbs'), `${line}secret.sbs"\n.include "in.sbs"`);
  expect(await client.diagnostics(uri('a.sbs'))).toMatchObject([
    { message: expect.stringContaining('not trusted') },
  ]);
  expect(await client.ask('completion', uri('a.sbs'), at(0, line.length))).toMatchObject({
    items: [],
  });
  expect(await client.ask('documentLink', uri('a.sbs'))).toMatchObject([{ target: uri('in.sbs') }]);
  expect(await client.request('workspace/symbol', { query: 'secret' })).toEqual([]);
});

describe('stale work', () => {
  test('is dropped in a burst of edits', async () => {
    const { client, uri } = await start({}, PLAIN);
    await client.together(() => {
      void client.open(uri('a.sbs'), '');
      for (let n = 0; n < 30; n++) void client.edit(uri('a.sbs'), `j gone${n}`);
    });
    await client.diagnostics(uri('a.sbs'));
    expect(client.published).toMatchObject([{ version: 31 }]);
  });

  test('is dropped when the editor cancels it, or changes the text', async () => {
    const { client, uri } = await start();
    const source = new CancellationTokenSource();
    const params = { textDocument: { uri: uri('a.sbs') } };
    const method = 'textDocument/semanticTokens/full';
    const answers: Promise<unknown>[] = [];
    await client.together(() => {
      void client.open(uri('a.sbs'), 'nop');
      answers.push(client.connection.sendRequest(method, params, source.token));
      answers.push(client.request(method, params));
      source.cancel();
      void client.edit(uri('a.sbs'), 'halt');
    });
    expect(await Promise.allSettled(answers)).toMatchObject([
      { reason: { code: LSPErrorCodes.RequestCancelled } },
      { reason: { code: LSPErrorCodes.ContentModified } },
    ]);
  });
});

describe('goes on answering', () => {
  test('past every limit', { timeout: 600_000 }, async () => {
    const { client } = await start();
    for (const [name, excess] of Object.entries(EXCESSIVE_SOURCES)) {
      const files = filesOfExcess(excess);
      const uri = URI.file(path.join(scratchFolder(files), 'main.sbs')).toString();
      await client.open(uri, Buffer.from(files['main.sbs']).toString());
      const codes = (await client.diagnostics(uri)).map(({ code }) => code).join();
      expect(codes, name).toMatch(/limit-exceeded|not-text|out-of-memory/);
      for (const method of ['hover', 'completion', 'documentHighlight'])
        await client.ask(method, uri, at(1, 1));
      for (const method of ['inlayHint', 'semanticTokens/range'])
        await client.ask(method, uri, { range });
      await client.close(uri);
    }
    expect(client.logged).toEqual([]);
  });

  test('after a feature fails, and logs why', async () => {
    const { client, uri } = await start();
    await client.open(uri('a.sbs'), 'f: j f');
    expect(await client.ask('definition', uri('a.sbs'), { position: null })).toBeNull();
    expect(await client.ask('definition', uri('a.sbs'), at(0, 5))).toHaveLength(1);
    expect(client.logged).toEqual([expect.stringContaining('TypeError')]);
  });

  test('about a file that does not exist, and after a refused rename', async () => {
    const { client, uri } = await start();
    expect(await client.ask('hover', uri('gone.sbs'), at(7, 7))).toBeNull();
    await expect(client.ask('prepareRename', uri('gone.sbs'), at(0, 0))).rejects.toThrow(
      'Only a label',
    );
    expect(client.logged).toEqual([]);
  });
});

describe('ends', () => {
  test('with status 0 after shutdown and exit', async () => {
    const { client } = await start();
    await client.connection.sendRequest('shutdown');
    await client.connection.sendNotification('exit');
    expect(await client.exited).toBe(0);
  });

  test('when its input is closed', async () => {
    const { client } = await start();
    client.process.stdin.end();
    expect(await client.exited).toBe(1);
  });

  test('when its editor dies', async () => {
    const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const { client } = await start({}, { processId: editor.pid });
    editor.kill();
    expect(await client.exited).toBe(1);
  });
});
