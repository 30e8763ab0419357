import type { ValueFormat } from '../protocol';
import { overlaps, type Place } from '../runtime/places';

/** The formats that the user has chosen: one for all values, and others for single places. */
export class FormatChoices {
  private general: ValueFormat = 'auto';
  private special: { readonly place: Place; readonly format: ValueFormat }[] = [];

  choose(format: ValueFormat, place?: Place): void {
    if (place) this.special.push({ place, format });
    else [this.general, this.special] = [format, []];
  }

  /** A choice for a register or a label holds for its lanes or items too. */
  of(place?: Place): ValueFormat {
    const covers = (chosen: Place): boolean =>
      place !== undefined && overlaps(chosen, place) && chosen.length >= place.length;
    return this.special.findLast((choice) => covers(choice.place))?.format ?? this.general;
  }
}
