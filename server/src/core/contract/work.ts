// Engines run in slices of counted work, so that the same input always gives the same witness.
// One unit of work is about a microsecond.

/** A computation that pauses, by yielding, whenever its meter says that the slice is over. */
export type Search<T> = Generator<void, T, void>;

/** Runs a search to its end without pausing. */
export function finish<T>(search: Search<T>): T {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

export interface Meter {
  /** Records work done. If it returns true the slice is over, and the caller yields soon. */
  spend(units: number): boolean;
}
