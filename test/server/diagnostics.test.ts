import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { codeActions } from '../../server/code-actions';
import type { FileContext } from '../../server/context';
import { diagnostics } from '../../server/diagnostics';
import { runText } from '../support/programs';
import { afterEdit, expectMarked, fixture } from './fixture';

const errors = (context: FileContext) =>
  diagnostics(context).filter(({ severity }) => severity === DiagnosticSeverity.Error);

// The paper's example, with the J of the other product layout.
const WRONG_J = `.field x^6+x^3+1
li r1, left(0b101100)
li r2, left(0b011011)
li r3, prime()
gfmul r4, r1, r2
gf$0normi r5, r4, r3, 5
expect r5, 0xa800_0000`;

describe('diagnostics', () => {
  test('have right columns after tabs, emoji and no-break spaces, with any line end', () => {
    expectMarked(errors, '/* 😀 */\tli\u00a0r1, «gone»\r\nnop\r«bogus» r1');
  });

  test('link their code to the manual that ships', () => {
    const [{ code, codeDescription }] = diagnostics(fixture(WRONG_J).context);
    const link = URI.parse(codeDescription?.href ?? '');
    expect([code, link.fragment]).toEqual(['wrong-j', 'wrong-j']);
    expect(fs.readFileSync(link.fsPath, 'utf8')).toMatch(/^#+ `?wrong-j`?$/m);
  });

  test('fade unreachable code, over all its lines', () => {
    const faded = (context: FileContext) =>
      diagnostics(context).filter(({ tags }) => tags?.includes(DiagnosticTag.Unnecessary));
    expectMarked(faded, 'halt\n«nop\nnop»');
  });

  test('give the chain of macros and includes, in the message if the client has no other place', () => {
    const files = { 'a.sbs': '.macro m\nli r1, $0gone\n.endm\nm' };
    const [full] = errors(fixture('.include "a.sbs"', { files }).context);
    expect(full.relatedInformation).toMatchObject([
      { message: "in the macro 'm', called here", location: { range: { start: { line: 3 } } } },
      { message: 'included from here', location: { uri: expect.stringMatching(/main.sbs$/) } },
    ]);
    const client = { relatedInformation: false };
    const [plain] = errors(fixture('.include "a.sbs"', { files, client }).context);
    expect(plain.message).toMatch(/\na.sbs:4: in the macro .*\nmain.sbs:1: included from here$/);
  });

  test('show an error of another file on the line that leads there', () => {
    expectMarked(errors, '«.include "a.sbs"»', { 'a.sbs': 'bogus\nbogus' });
    expectMarked(errors, '.include "a.sbs"\n«m»', { 'a.sbs': '.macro m\nbogus\n.endm' });
  });

  test('judge an included file in each of its programs, though none is open', () => {
    expectMarked(errors, '.equ A, 1\n.equ B, 1\n.include "mid.sbs"', {
      'mid.sbs': '.include "lib/a.sbs"',
      'other.sbs': '.equ A, 1\n.include "lib/a.sbs"',
      'lib/a.sbs': '$0li r1, A\nli r2, «B»',
    });
  });

  test('judge a file alone if its include is switched off, or goes round in a circle', () => {
    expectMarked(errors, '.equ A, 1\n.if 0\n.include "a.sbs"\n.endif', { 'a.sbs': '$0li r1, «A»' });
    expectMarked(errors, '.include "a.sbs"\nli r1, A + «B»', {
      'a.sbs': '.include "main.sbs"\n.equ A, 1',
    });
  });
});

describe('code actions', () => {
  function results(text: string) {
    const made = fixture(text);
    const actions = codeActions(made.context, { start: made.position, end: made.position });
    return actions.map(({ edit = {} }) => afterEdit(made, edit)['main.sbs']);
  }

  test('offer both fixes for a wrong J, each of which works, and then silence', () => {
    const [first, second, silenced, ...rest] = results(WRONG_J);
    expect([first, second].map((text) => runText(text).fault)).toEqual([undefined, undefined]);
    expect(runText(silenced).fault).toBeDefined();
    expect(diagnostics(fixture(silenced).context)).toEqual([]);
    expect(rest).toEqual([]);
  });

  test("add lines with the file's own line end", () => {
    for (const text of results(WRONG_J.replaceAll('\n', '\r\n')))
      expect(text).not.toMatch(/[^\r]\n/);
  });

  test("mend an assembler's error, which cannot be silenced", () => {
    expect(results('$0addi r1, r1, #7\nli r1, #8')).toEqual(['addi r1, r1, 7\nli r1, #8']);
  });
});
