// What each modal claim remembers from row to row, and when it may be made. The key fact: an interval
// [u,v] intersects [x,y] iff it ended in an earlier row at or after x, or it is another interval of
// this row, or it starts by y and ends in a later row. The last is a promise, the same for all columns.

import type { ModalClaim } from '../../../logic/claims.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import type { StateBit } from '../../../kit/transition/induction.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import { FIRST_CLOCK } from './clocks.js';
import type { Clocks, Column } from './clocks.js';

export function clocksNeededBy({ relation }: ModalClaim): number {
  if (relation === 'G') return 0;
  return relation === 'I' ? 2 : 1;
}

export class RowRequests {
  readonly bits: StateBit[] = [];
  /** For each clock, that this row resets it. */
  readonly resets: Literal[] = [];
  /** Each holds in infinitely many rows towards the future, or towards the past. */
  readonly recurring = { future: [] as Literal[], past: [] as Literal[] };

  /** A `far` column stands for infinitely many with the same letters. */
  constructor(
    private readonly solver: Solver,
    private readonly clocks: Clocks,
    private readonly columns: readonly Column[],
    private readonly far: ReadonlySet<Column>,
    private readonly isFounded: Literal,
  ) {}

  /** Given for each column a literal that implies the body, returns one that implies the claim. */
  add({ kind, relation }: ModalClaim, bodies: readonly Literal[]): Literal[] {
    // The columns that serve a diamond, or that offend against a box.
    const marked = this.marked(kind === 'some' ? bodies : bodies.map((body) => -body));
    const isSome = kind === 'some';
    if (relation === 'I')
      return isSome ? this.someIntersecting(marked) : this.noIntersecting(marked);
    if (relation === 'L') return isSome ? this.someLater(marked) : this.noLater(marked);
    if (relation === 'Li') return this.earlier(marked, isSome);
    const claimed = this.solver.variable();
    this.bits.push({ before: claimed, after: claimed });
    if (isSome) this.eventually(this.or([-claimed, ...marked]));
    else for (const offends of marked) this.solver.add([-claimed, -offends]);
    return this.columns.map(() => claimed);
  }

  /** Demands an interval that satisfies the body; if `isFirst`, in the first row that has any. */
  addGoal(bodies: readonly Literal[], isFirst: boolean): void {
    const reached = this.or(this.marked(bodies));
    this.eventually(reached);
    if (!isFirst) return;
    const started = this.solver.variable();
    const hasColumns = this.columns.some((one) => one.isPoint) ? TRUE : this.clocks.hasColumns;
    this.solver.add([started, -hasColumns, reached]);
    this.bits.push({ before: started, after: this.or([started, hasColumns]), source: false });
  }

  private someIntersecting(serving: readonly Literal[]): Literal[] {
    const seen = this.addClock(this.choiceOf(this.or(serving)));
    // A witness for the oldest open promise keeps all later ones too.
    const due = this.nextClock;
    const [open, promised] = [this.solver.variable(), this.solver.variable()];
    const keeps = this.columns.map((column, index) => {
      const isOld = this.far.has(column) ? TRUE : column.coveredBy(due);
      return this.and([serving[index], isOld]);
    });
    const kept = this.or([-open, this.choiceOf(this.or(keeps))]);
    this.addClock(kept);
    this.solver.add([kept, promised]);
    this.bits.push({ before: open, after: promised, source: this.initially, target: false });
    this.recurring.future.push(kept);
    return this.others(serving).map((other, index) =>
      this.or([this.columns[index].coveredBy(seen), other, promised]),
    );
  }

  private noIntersecting(offending: readonly Literal[]): Literal[] {
    const [offended, banned] = [this.solver.variable(), this.solver.variable()];
    const [seen, ban] = [this.addClock(offended), this.addClock(banned)];
    return this.others(offending).map((other, index) => {
      const column = this.columns[index];
      this.solver.add([-offending[index], offended]);
      this.solver.add([-offending[index], -column.coveredBy(ban)]);
      return this.and([-column.coveredBy(seen), -other, banned]);
    });
  }

  /** The claim holds up to some last row, after which a witness must start, or it holds for ever. */
  private someLater(serving: readonly Literal[]): Literal[] {
    const since = this.nextClock;
    const [holds, open] = [this.solver.variable(), this.solver.variable()];
    const isLast = this.choiceOf(holds);
    const served = this.choiceOf(
      this.or(serving.map((one, index) => this.and([one, -this.columns[index].coveredBy(since)]))),
    );
    this.addClock(this.or([isLast, this.and([holds, served])]));
    const staysOpen = this.or([isLast, this.and([open, -served])]);
    this.bits.push({ before: holds, after: this.and([holds, -isLast]), target: false });
    this.bits.push({ before: open, after: staysOpen, source: false, target: false });
    this.recurring.future.push(this.or([served, this.and([-holds, -open])]));
    return this.columns.map(() => holds);
  }

  private noLater(offending: readonly Literal[]): Literal[] {
    const { after, since } = this.addLatch();
    offending.forEach((offends, index) => this.solver.add([-offends, -since[index]]));
    return this.columns.map(() => after);
  }

  private earlier(marked: readonly Literal[], isSome: boolean): Literal[] {
    const { before, after, since } = this.addLatch();
    const occurs = this.or(marked);
    this.solver.add(isSome ? [-after, before, occurs] : [-occurs, after]);
    if (isSome) this.recurring.past.push(this.or([-before, occurs]));
    return isSome ? since : since.map((starts) => -starts);
  }

  /** A bit that stays true once it is, and for each column that it starts after that row. */
  private addLatch(): { before: Literal; after: Literal; since: Literal[] } {
    const [before, after] = [this.solver.variable(), this.solver.variable()];
    this.solver.add([-before, after]);
    this.bits.push({ before, after, source: this.initially });
    const clock = this.addClock(-before);
    const since = this.columns.map((column) =>
      column.isPoint ? before : -column.coveredBy(clock),
    );
    return { before, after, since };
  }

  private eventually(event: Literal): void {
    const before = this.solver.variable();
    const after = this.or([before, this.and([this.isFounded, event])]);
    this.bits.push({ before, after, source: false, target: true });
    this.recurring.future.push(after);
  }

  /** The value of most bits in the first row, which on the integers is any row. */
  private get initially(): false | undefined {
    return this.clocks.endless ? undefined : false;
  }

  private get nextClock(): number {
    return FIRST_CLOCK + this.resets.length;
  }

  private addClock(reset: Literal): number {
    const clock = this.nextClock;
    this.resets.push(reset);
    // A clock that is set was reset in some earlier row.
    if (this.clocks.endless) this.recurring.past.push(this.or([reset, -this.clocks.isSet(clock)]));
    return clock;
  }

  private marked(literals: readonly Literal[]): Literal[] {
    return literals.map((literal, index) => this.and([this.columns[index].present, literal]));
  }

  /** For each column, that some other column is marked. */
  private others(marked: readonly Literal[]): Literal[] {
    const running = (literals: readonly Literal[]): Literal[] => {
      const sums = [FALSE];
      for (const literal of literals.slice(0, -1)) sums.push(this.or([literal, ...sums.slice(-1)]));
      return sums;
    };
    const after = running(marked.toReversed()).reverse();
    return running(marked).map((before, index) =>
      this.or([before, after[index], this.far.has(this.columns[index]) ? marked[index] : FALSE]),
    );
  }

  private choiceOf(allowed: Literal): Literal {
    const chosen = this.solver.variable();
    this.solver.add([-chosen, allowed]);
    return chosen;
  }

  private and(inputs: readonly Literal[]): Literal {
    return andGate(this.solver, inputs);
  }

  private or(inputs: readonly Literal[]): Literal {
    return orGate(this.solver, inputs);
  }
}
