// A model as a run of a finite machine that reads one row (the intervals with one end) at a step. Every
// model gives a run. If the cap is at least `exactCap`, a class that reaches it has a column that
// nothing depends on and that can be copied, so runs also give models.

import { claimsBelow, outlineOf } from '../../../logic/claims.js';
import type { Claim, ModalClaim, Outline } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import type { Problem } from '../../../contract/problem.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import type { StateBit } from '../../../kit/transition/induction.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import { WindowCells } from './cells.js';
import { Clocks, FIRST_CLOCK } from './clocks.js';
import type { Column } from './clocks.js';
import { clocksNeededBy, RowRequests } from './requests.js';

export class RowMachine {
  readonly exactCap: number;
  private readonly outline: Outline;
  private readonly claims: ReadonlyMap<Formula, Claim>;
  private readonly modal: readonly ModalClaim[];
  private readonly clockCount: number;
  /** A formula for each column that a row may need as a witness. */
  private readonly wanted: readonly Formula[];

  constructor(private readonly problem: Problem) {
    const { goal, everywhere, somewhere } = (this.outline = outlineOf(
      problem.formulas,
      problem.formula,
    ));
    this.claims = claimsBelow(problem.formulas, [everywhere, goal, ...somewhere]);
    this.modal = [...this.claims.values()].filter((claim) => 'relation' in claim);
    this.clockCount = this.modal.reduce((sum, claim) => sum + clocksNeededBy(claim), FIRST_CLOCK);
    const witnesses = this.modal.flatMap(({ kind, relation, body }) => {
      if (kind === 'every') return [];
      return relation === 'I' ? [body, body] : [body];
    });
    this.wanted = [goal, ...somewhere, ...witnesses];
    const boxes = this.modal.filter(({ kind, relation }) => kind === 'every' && relation === 'I');
    this.exactCap = this.wanted.length + boxes.length + 1;
  }

  /** About how many clauses a step takes. */
  sizeWith(cap: number): number {
    const columns = this.clockCount * cap + 2 * this.wanted.length;
    const clockWork = this.clockCount ** 2 * (15 * (cap + 1) + 2 * this.wanted.length);
    return clockWork + columns * (3 * this.claims.size + 25 * this.modal.length);
  }

  /**
   * Writes one step. On a finite order the target is a state with nothing open. On the others it is
   * the end of so many rounds, in each of which every recurring condition has held.
   */
  *write(solver: Solver, cap: number, rounds: number, meter: Meter): Search<StateBit[]> {
    const { order, initially } = this.problem;
    const clocks = new Clocks(solver, this.clockCount, Math.max(1, cap), order === 'integers');
    const { columns, far, dedicated } = yield* this.columnsOf(clocks, cap, meter);
    // On the integers a run starts in any state, so it proves nothing until the past rounds are over.
    const isFounded = order === 'integers' ? solver.variable() : TRUE;
    const requests = new RowRequests(solver, clocks, columns, far, isFounded);
    const arePoints = columns.map((column) => column.isPoint === true);
    const cells = new WindowCells(solver, arePoints);
    for (const [formula, claim] of this.claims) {
      const truth =
        'relation' in claim ? requests.add(claim, cells.truthOf(claim.body)) : cells.encode(claim);
      cells.set(formula, truth);
      if (meter.spend(0)) yield;
    }
    const { goal, everywhere, somewhere } = this.outline;
    columns.forEach((column, index) => {
      solver.add([-column.present, cells.truthOf(everywhere)[index]]);
      solver.add([-column.present, cells.truthOf(dedicated.get(column) ?? everywhere)[index]]);
    });
    requests.addGoal(cells.truthOf(goal), initially);
    for (const body of somewhere) requests.addGoal(cells.truthOf(body), false);
    const bits = [...requests.bits, ...(yield* clocks.advance(requests.resets, meter))];
    if (order === 'finite') return bits;
    const { past, future } = requests.recurring;
    const before = order === 'integers' ? roundCounter(solver, past, rounds, TRUE) : [];
    solver.add([-isFounded, before.at(-1)?.before ?? TRUE]);
    const after = roundCounter(solver, future, rounds, isFounded);
    return [...bits.map((bit) => ({ ...bit, target: undefined })), ...before, ...after];
  }

  private *columnsOf(
    clocks: Clocks,
    cap: number,
    meter: Meter,
  ): Search<{ columns: Column[]; far: Set<Column>; dedicated: Map<Column, Formula> }> {
    const columns = cap > 0 ? yield* clocks.anchoredColumns(meter) : [];
    const dedicated = new Map<Column, Formula>();
    const far = new Set<Column>();
    if (!this.problem.strict)
      columns.push({ present: TRUE, isPoint: true, coveredBy: () => FALSE });
    for (const body of cap < this.exactCap ? this.wanted : []) {
      dedicated.set(clocks.spareColumn(), body);
      if (meter.spend(0)) yield;
    }
    columns.push(...dedicated.keys());
    for (const { kind, relation, body } of this.problem.order === 'integers' ? this.modal : []) {
      if (kind !== 'some' || relation !== 'I') continue;
      const column = clocks.farColumn();
      far.add(column);
      dedicated.set(column, body);
      columns.push(column);
    }
    return { columns, far, dedicated };
  }
}

/** Counts rounds in unary while `enabled`. The last bit says that all are over, and is a target. */
function roundCounter(
  solver: Solver,
  conditions: readonly Literal[],
  rounds: number,
  enabled: Literal,
): StateBit[] {
  const held = conditions.map(() => solver.variable());
  const holding = conditions.map((condition, index) =>
    andGate(solver, [enabled, orGate(solver, [held[index], condition])]),
  );
  const ends = andGate(solver, [enabled, ...holding]);
  const bits: StateBit[] = held.map((before, index) => ({
    before,
    after: andGate(solver, [-ends, holding[index]]),
    source: false,
  }));
  for (let round = 1, previous = TRUE; round <= rounds; round++) {
    const before = solver.variable();
    const after = orGate(solver, [before, andGate(solver, [ends, previous])]);
    solver.add([-before, previous]);
    bits.push({ before, after, source: false, target: round === rounds ? true : undefined });
    previous = before;
  }
  return bits;
}
