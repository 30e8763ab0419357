// Test results as JUnit XML: a suite for each file.
import { printable, problemLines, type BrokenFile, type Problem, type TestResult } from './results';

type Outcome = TestResult | BrokenFile;
type Attributes = Record<string, string | number>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** One line of text. What XML cannot hold even as an entity is spelt as an escape. */
function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function opening(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) => {
    return ` ${key}="${escapeXml(String(value))}"`;
  });
  return `<${name}${pairs.join('')}`;
}

function textElement(name: string, attributes: Attributes, lines: readonly string[]): string {
  return `${opening(name, attributes)}>${lines.map(escapeXml).join('\n')}</${name}>`;
}

/** Only where a child starts is indented, so the text inside it stays as it is. */
function element(name: string, attributes: Attributes, children: readonly string[]): string[] {
  if (children.length === 0) return [`${opening(name, attributes)}/>`];
  return [`${opening(name, attributes)}>`, ...children.map((child) => `  ${child}`), `</${name}>`];
}

function problemElement(name: string, problems: readonly Problem[]): string {
  const [{ message, code }] = problems;
  return textElement(name, { message, type: code }, problems.flatMap(problemLines));
}

function seconds(results: readonly TestResult[]): string {
  return (results.reduce((sum, { milliseconds }) => sum + milliseconds, 0) / 1000).toFixed(3);
}

function testCase(outcome: Outcome): string[] {
  const { file } = outcome;
  if (outcome.event === 'broken') {
    const error = problemElement('error', outcome.errors);
    return element('testcase', { name: '(assembly)', classname: file, file }, [error]);
  }
  const { name, line, failure, printed } = outcome;
  return element('testcase', { name, classname: file, file, line, time: seconds([outcome]) }, [
    ...(failure ? [problemElement('failure', [failure])] : []),
    ...(printed.length > 0 ? [textElement('system-out', {}, printed)] : []),
  ]);
}

function totals(outcomes: readonly Outcome[]): Attributes {
  const results = outcomes.filter((outcome) => outcome.event === 'result');
  return {
    tests: outcomes.length,
    failures: results.filter(({ failure }) => failure).length,
    errors: outcomes.length - results.length,
    time: seconds(results),
  };
}

export function formatJunit(outcomes: readonly Outcome[]): string {
  const suites = [...new Set(outcomes.map(({ file }) => file))].flatMap((name) => {
    const own = outcomes.filter(({ file }) => file === name);
    return element('testsuite', { name, ...totals(own) }, own.flatMap(testCase));
  });
  const root = element('testsuites', { name: 'sbs test', ...totals(outcomes) }, suites);
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...root, ''].join('\n');
}
