// A profile for a terminal.
import { formatCount } from '../../gf/notation';
import type { GfCounts, Profile } from './profile';
import { formatTable } from './table';
import { printable } from '../testing/results';

const SHOWN_CHARACTERS = 48;

function gfRows(gf: GfCounts): string[][] {
  const ratio = (value: number | null): string => value?.toFixed(2) ?? '-';
  return [
    [formatCount(gf.operations), 'GF operations'],
    [formatCount(gf.multiplies), '  multiplies'],
    [formatCount(gf.remainders), '  remainders'],
    [ratio(gf.remaindersPerMultiply), '  remainders per multiply'],
    [formatCount(gf.laneMultiplies), 'lane multiplies'],
    [ratio(gf.laneMultipliesPerOperation), '  per GF operation'],
  ];
}

function excerpt(text: string): string {
  const characters = [...printable(text.replace(/\s+/g, ' '))];
  if (characters.length <= SHOWN_CHARACTERS) return characters.join('');
  return `${characters.slice(0, SHOWN_CHARACTERS - 3).join('')}...`;
}

/** @param top How many lines to list. */
export function formatProfile(profile: Profile, top: number): string {
  const { instructions } = profile;
  const share = (count: number): string[] => [
    formatCount(count),
    `${((100 * count) / instructions).toFixed(1)}%`,
  ];
  const routines = profile.routines.map(({ own, total, calls, gf, name }) => {
    return [...share(own), ...share(total), formatCount(calls), formatCount(gf), name];
  });
  const lines = profile.lines.slice(0, top).map(({ file, line, count, expanded, text }) => {
    const mark = expanded > 0 ? '(macro) ' : '';
    return [...share(count + expanded), printable(`${file}:${line}`), mark + excerpt(text)];
  });
  const unlisted = profile.lines.length - lines.length;
  const mnemonics = Object.entries(profile.mnemonics).map(([name, count]) => {
    return [...share(count), name];
  });
  const sections = [
    formatTable([[formatCount(instructions), 'instructions'], ...gfRows(profile.gf)]),
    formatTable([['own', '', 'total', '', 'calls', 'own GF', 'routine'], ...routines]),
    [
      ...formatTable([['count', '', 'line', ''], ...lines], 2),
      ...(unlisted > 0 ? [`(${formatCount(unlisted)} more; --top N lists more)`] : []),
    ],
    formatTable([['count', '', 'mnemonic'], ...mnemonics]),
  ];
  return sections.map((section) => section.join('\n')).join('\n\n');
}
