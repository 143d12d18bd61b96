// All that HS3 can remember of the rows so far is when certain things last happened. A clock holds one
// such row, and covers the columns that start at or before it. The state keeps the differences between
// clocks up to a cap; columns between two neighbouring clocks form a class and are interchangeable.

import { POSITIVE } from '../../../logic/traverse.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import type { StateBit } from '../../../kit/transition/induction.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import { FEW_CLOCKS } from './tuning.js';

/** Lies before every column, and is never reset. A clock that equals it is not set. */
const ORIGIN = 0;
/** Holds the previous row. */
const NOW = 1;
export const FIRST_CLOCK = 2;

/** A column whose interval in this row is spelt out. Those that are present are distinct. */
export interface Column {
  readonly present: Literal;
  readonly isPoint?: boolean;
  coveredBy(clock: number): Literal;
}

export class Clocks {
  readonly all: readonly number[];
  private readonly gaps: Literal[][][];
  /** For each clock, that its class has at least `cap` columns, and is counted under no other clock. */
  private readonly large: Literal[] = [];

  /** If `endless`, infinitely many columns lie before every clock that is set. */
  constructor(
    private readonly solver: Solver,
    count: number,
    private readonly cap: number,
    readonly endless: boolean,
  ) {
    this.all = Array.from({ length: count }, (_, clock) => clock);
    this.gaps = this.all.map((later) =>
      this.all.map((earlier) => {
        const never = later === earlier || later === ORIGIN || earlier === NOW;
        return Array.from({ length: cap }, () => (never ? FALSE : solver.variable()));
      }),
    );
  }

  get hasColumns(): Literal {
    return this.isSet(NOW);
  }

  isSet(clock: number): Literal {
    return this.gap(clock, ORIGIN, 1);
  }

  /** The newest columns of each class, up to the cap. */
  *anchoredColumns(meter: Meter): Search<Column[]> {
    const { solver, all } = this;
    const columns: Column[] = [];
    for (const top of all.slice(NOW)) {
      const differs = (other: number): Literal =>
        orGate(solver, [this.gap(top, other, 1), this.gap(other, top, 1)]);
      let present = andGate(solver, all.slice(0, top).map(differs));
      for (let depth = 1; depth <= this.cap; depth++) {
        const spares = (other: number): Literal =>
          orGate(solver, [-this.gap(top, other, 1), this.gap(top, other, depth)]);
        present = andGate(solver, [present, ...all.map(spares)]);
        columns.push({ present, coveredBy: (clock) => -this.gap(top, clock, 1) });
        if (meter.spend(0)) yield;
      }
      this.large[top] = present;
    }
    return columns;
  }

  /** One more column of any class, or of any large one if there are anchored columns. */
  spareColumn(): Column {
    const { solver, all } = this;
    const present = solver.variable();
    const covers = [FALSE, present, ...all.slice(FIRST_CLOCK).map(() => solver.variable())];
    for (const clock of all.slice(NOW)) {
      for (const other of all.filter((one) => one !== clock)) {
        solver.add([-covers[clock], covers[other], this.gap(clock, other, 1)]);
      }
    }
    if (this.large.length > 0) {
      const choices = all.slice(NOW).map((top) => {
        const chosen = andGate(solver, [this.large[top], covers[top]], POSITIVE);
        for (const other of all) solver.add([-chosen, -covers[other], -this.gap(top, other, 1)]);
        return chosen;
      });
      solver.add([-present, ...choices]);
    }
    return { present, coveredBy: (clock) => covers[clock] };
  }

  /** A column of the oldest class, which is infinite if the order is `endless`. */
  farColumn(): Column {
    return { present: this.solver.variable(), coveredBy: (clock) => this.isSet(clock) };
  }

  /** The state's bits, given for each clock from `FIRST_CLOCK` on whether this row resets it. */
  *advance(ownResets: readonly Literal[], meter: Meter): Search<StateBit[]> {
    const { solver, all } = this;
    const resets = [FALSE, TRUE, ...ownResets];
    const bits: StateBit[] = [];
    if (this.endless) solver.add([this.isSet(NOW)]);
    for (const later of all.slice(NOW)) {
      for (const earlier of all.filter((clock) => clock !== later && clock !== NOW)) {
        this.gaps[later][earlier].forEach((before, index) => {
          const renewed = andGate(solver, [resets[later], this.gap(NOW, earlier, index)]);
          const after = andGate(solver, [-resets[earlier], orGate(solver, [renewed, before])]);
          bits.push({ before, after, source: this.endless ? undefined : false });
        });
        this.addLaws(later, earlier);
        if (meter.spend(0)) yield;
      }
    }
    return bits;
  }

  /** Says that the first clock is ahead of the second by at least `rows`. */
  private gap(later: number, earlier: number, rows: number): Literal {
    return rows === 0 ? TRUE : this.gaps[later][earlier][rows - 1];
  }

  private addLaws(later: number, earlier: number): void {
    const { solver, cap } = this;
    for (let rows = 1; rows <= cap; rows++) {
      const ahead = this.gap(later, earlier, rows);
      solver.add([-ahead, this.gap(later, earlier, rows - 1)]);
      solver.add([-ahead, this.gap(NOW, earlier, rows)]);
      solver.add([-ahead, this.gap(later, ORIGIN, rows)]);
    }
    const ahead = this.gap(later, earlier, 1);
    solver.add([-ahead, -this.gap(earlier, later, 1)]);
    if (this.endless) {
      solver.add([-this.isSet(later), this.isSet(earlier), this.gap(later, earlier, cap)]);
    }
    if (this.all.length > FEW_CLOCKS) return;
    for (const other of this.all.filter((clock) => clock !== later && clock !== earlier)) {
      solver.add([-ahead, this.gap(later, other, 1), this.gap(other, earlier, 1)]);
    }
  }
}
