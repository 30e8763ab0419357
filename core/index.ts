// The core as a library: a reference model for other people's tests. See docs/installation.md.
export { assemble, type AssembleOptions, type Assembly } from './assembler/assemble';
export type { Diagnostic } from './assembler/diagnostics';
export type { Program, Test } from './assembler/program';
export { formatDiagnostic } from './assembler/report';
export type { FileAccess, Span } from './assembler/source';
export { norm, product, reducingJ, type ProductLayout } from './gf/datapath';
export { Field, FieldError } from './gf/field';
export type { Cpu, Host } from './isa/cpu';
export { Fault } from './isa/fault';
export type { Stop } from './machine/engine';
export { faultDiagnostic } from './machine/fault-report';
export { Machine, type MachineOptions } from './machine/machine';
export { MemoryHost } from './machine/memory-host';
export { runReport, type RunReport } from './machine/run-report';
