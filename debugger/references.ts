import type { ValueFormat } from './protocol';
import type { Rows } from './values/rows';
import type { View } from './values/view';

export interface Container {
  readonly view: View;
  readonly rows: Rows;
  /** The format that an expression asked for, which its lanes or items take over. */
  readonly format?: ValueFormat;
}

/** Numbers for what a client may open. One thing keeps its number, so they do not pile up. */
export class References {
  private readonly numbers = new Map<string, number>();
  private readonly containers: Container[] = [];

  add(key: string, container: Container): number {
    const reference = this.numbers.get(key) ?? this.numbers.size + 1;
    this.numbers.set(key, reference);
    this.containers[reference] = container;
    return reference;
  }

  get(reference: number): Container {
    const container = this.containers[reference] as Container | undefined;
    if (!container) throw new Error(`there are no variables with the reference ${reference}`);
    return container;
  }
}
