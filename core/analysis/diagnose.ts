import type { Assembly } from '../assembler/assemble';
import type { Finding, Severities } from './rules';

export function diagnose(assemblies: readonly Assembly[], _severities: Severities = {}): Finding[] {
  return assemblies.flatMap((assembly) => assembly.diagnostics);
}
