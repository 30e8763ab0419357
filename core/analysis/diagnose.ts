// A program's errors and findings, as the editor shows them and `sbs check` prints them.
import type { Assembly } from '../assembler/assemble';
import type { Severity } from '../assembler/diagnostics';
import { spanKey, type Span } from '../assembler/source';
import { flowOf } from './flow';
import { wrongDivisor } from './lints/divisor';
import { Subject, type Lint, type Report } from './lints/lint';
import { mixedAlignment } from './lints/mixed-alignment';
import { preferRgfmac } from './lints/prefer-rgfmac';
import { redundantRemainder } from './lints/redundant-remainder';
import { rightAligned } from './lints/right-aligned';
import { strayBits } from './lints/stray-bits';
import { unreachableCode } from './lints/unreachable-code';
import { unreducedProduct } from './lints/unreduced-product';
import { unusedSymbol } from './lints/unused-symbol';
import { unwrittenRegister } from './lints/unwritten-register';
import { wrongJ } from './lints/wrong-j';
import { RULES, type Finding, type RuleCode, type Severities } from './rules';
import { SharedLines } from './shared-lines';
import { isSilenced } from './silence';

const LINTS: readonly Lint[] = [
  wrongJ,
  unreducedProduct,
  mixedAlignment,
  rightAligned,
  strayBits,
  wrongDivisor,
  unwrittenRegister,
  unreachableCode,
  unusedSymbol,
  redundantRemainder,
  preferRgfmac,
];

/** For each code in one program. */
const MOST_FINDINGS = 100;

/** A comment counts on the finding's line, its instruction's, and any macro call that led there. */
function isReportSilenced({ code }: Subject, report: Report): boolean {
  const spans: Span[] = [report.span];
  if (report.pc !== undefined) spans.push(code.instructions[report.pc].span);
  for (let { frame } = report; frame; frame = frame.parent) spans.push(frame.span);
  return spans.some(({ file, line }) => {
    const parsed = code.assembly.files.get(file);
    return parsed !== undefined && isSilenced(report.code, parsed, line);
  });
}

function keyOf({ code, span }: Pick<Finding, 'code' | 'span'>): string {
  return `${code}:${spanKey(span)}`;
}

/** The first report for each place, and whether there were more than are shown. */
function collect(subject: Subject, lint: Lint, shared: SharedLines): [Report[], boolean] {
  const reports = new Map<string, Report>();
  for (const report of lint(subject)) {
    shared.note(report);
    if (reports.has(keyOf(report)) || isReportSilenced(subject, report)) continue;
    if (reports.size === MOST_FINDINGS) return [[...reports.values()], true];
    reports.set(keyOf(report), report);
  }
  return [[...reports.values()], false];
}

function toFinding(report: Report, shared: SharedLines, isLastShown: boolean): Finding {
  const { code, span, through, frame } = report;
  const { message, notes = [], fixes = [] } = report.details();
  const { severity, faded } = RULES[code];
  return {
    severity,
    code,
    message: isLastShown
      ? `${message} (after ${MOST_FINDINGS} of these, the rest are left out)`
      : message,
    span,
    through,
    frame,
    faded,
    notes,
    fixes: fixes.filter((fix) => fix !== undefined).filter((fix) => shared.allows(report, fix)),
  };
}

function lintAll(assembly: Assembly): Finding[] {
  const flow = flowOf(assembly);
  if (!flow) return [];
  const subject = new Subject(flow);
  const shared = new SharedLines(flow.code);
  return LINTS.flatMap((lint) => {
    const [reports, isCut] = collect(subject, lint, shared);
    return reports.map((report) => toFinding(report, shared, isCut && report === reports.at(-1)));
  });
}

const findingsByAssembly = new WeakMap<Assembly, Finding[]>();

function findingsOf(assembly: Assembly, severities: Severities): Finding[] {
  const findings = findingsByAssembly.get(assembly) ?? lintAll(assembly);
  findingsByAssembly.set(assembly, findings);
  const chosen = findings.flatMap((finding) => {
    const severity: Severity | 'off' = severities[finding.code as RuleCode] ?? finding.severity;
    return severity === 'off' ? [] : { ...finding, severity };
  });
  const order = new Map([...assembly.files.keys()].map((file, index) => [file, index]));
  return [...assembly.diagnostics, ...chosen].sort(
    ({ span: a }, { span: b }) =>
      (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0) || a.line - b.line || a.start - b.start,
  );
}

/** All that is wrong with some programs. A file that they share has each of its findings once. */
export function diagnose(assemblies: readonly Assembly[], severities: Severities = {}): Finding[] {
  const findings = new Map<string, Finding>();
  for (const finding of assemblies.flatMap((assembly) => findingsOf(assembly, severities))) {
    if (!findings.has(keyOf(finding))) findings.set(keyOf(finding), finding);
  }
  return [...findings.values()];
}
