// What the inspector asks for, and what it gets. The view adds nothing to it but HTML.
import type { ValueKind } from '../../core/gf/bit-layout';
import type { Figure, Row } from '../../core/gf/figure';

export interface Selection {
  /** A scalar register or an accumulator, by its place in `Snapshot.registers`. */
  readonly register: number;
  readonly vector: number;
  readonly lane: number;
  /** Without one, the snapshot chooses the byte that is most likely wanted. */
  readonly address?: number;
}

/** "Changed" is always since the stop before, whether that was earlier or later in the run. */
export interface Bits {
  readonly row: Row;
  /** The indexes of the row's pieces that changed. */
  readonly changed: readonly number[];
}

/** A chosen register, lane or byte, in full. */
export interface Detail extends Bits {
  readonly polynomial?: string;
  readonly was?: string;
}

export interface Cell {
  readonly text: string;
  readonly isZero: boolean;
  readonly changed: boolean;
}

export interface Named {
  readonly name: string;
  readonly alias?: string;
}

export interface Vector extends Named {
  readonly kind: ValueKind;
  readonly lanes: readonly Cell[];
}

export interface Label {
  readonly name: string;
  readonly address: number;
  readonly size: number;
  readonly changedBytes: number;
  readonly firstChange?: number;
}

export interface Memory {
  readonly labels: readonly Label[];
  /** The chosen byte, the index of its label, and the page of that label's bytes that holds it. */
  readonly address: number;
  readonly label: number;
  readonly pageStart: number;
  readonly pageSize: number;
  readonly page: readonly Cell[];
  readonly detail: Detail;
}

export interface Datapath {
  readonly instruction: string;
  readonly step: number;
  /** Only a SIMD instruction has one. */
  readonly lane?: number;
  readonly figure: Figure;
}

export interface Snapshot {
  readonly step: number;
  readonly place: string;
  readonly instruction: string;
  readonly field?: string;
  readonly datapath?: Datapath;
  readonly registers: readonly (Named & Bits)[];
  readonly register: Detail;
  readonly vectors: readonly Vector[];
  readonly lane: Detail;
  /** Only a program with labelled data has it. */
  readonly memory?: Memory;
}

/** A running program has no state to show. */
export interface SnapshotResponse {
  readonly snapshot?: Snapshot;
}
