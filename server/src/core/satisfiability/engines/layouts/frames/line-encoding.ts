// The modalities on a layout. A diamond that is claimed for a kind needs a target from each of its
// members, and a box covers the targets of all of them.

import type { Formula, FormulaOf } from '../../../../logic/formula.js';
import { POSITIVE } from '../../../../logic/traverse.js';
import { andGate } from '../../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../../contract/work.js';
import { Encoding } from './encoding.js';
import type { KindClaim, Lengths, Modal } from './encoding.js';
import type { Goal } from './goal.js';
import type { Layout } from './layout.js';
import { EMPTY_SET, STEP_RELATIONS, Targets } from './targets.js';
import type { StepRelation } from './targets.js';
import { Unrolling } from './unrolling.js';

export class LineEncoding extends Encoding {
  readonly unrolling: Unrolling;
  /** For each cell of the layout, whether the model has it. */
  readonly cellLiterals: readonly Literal[];
  protected readonly lengths: readonly Lengths[];
  protected readonly lengthLimit: number | undefined;
  private targets: Targets;
  private readonly presences: Literal[] = [];
  /** By formula, and then by twice the set plus the truth value. */
  private readonly setLiterals: (Literal[] | undefined)[] = [];

  constructor(goal: Goal, layout: Layout, solver: Solver, meter: Meter) {
    super(goal, solver, meter);
    const cells = layout.parts.flatMap((part) => part.cells);
    this.unrolling = new Unrolling(layout, goal.problem.strict);
    this.lengths = this.unrolling.kinds;
    this.targets = new Targets(this.unrolling, meter);
    this.cellLiterals = cells.map((cell) => (cell.optional ? solver.variable() : TRUE));
    const isFinite = layout.parts.every((part) => part.repeat === 'once');
    this.lengthLimit = isFinite ? cells.length : undefined;
    // Of two like neighbours, it does not matter which is left out.
    cells.forEach((cell, index) => {
      if (!isFinite || !cell.optional || cell !== cells[index - 1]) return;
      solver.add([-this.cellLiterals[index], this.cellLiterals[index - 1]]);
    });
  }

  protected *prepare(): Search<number[]> {
    const { unrolling, goal } = this;
    yield* unrolling.classify(this.meter);
    this.targets = new Targets(unrolling, this.meter);
    const used = new Set<string>();
    for (const formula of goal.subformulas) {
      if (formula.kind === 'diamond') used.add(formula.relation);
      if (formula.kind === 'length' && this.lengthLimit) used.add('B');
    }
    for (const relation of STEP_RELATIONS) {
      if (used.has(relation)) yield* this.targets.collect(relation);
    }
    if (goal.problem.initially) return [unrolling.kindOf(0, Number(goal.problem.strict))];
    const { anchor } = unrolling.layout;
    return [...unrolling.kinds.keys()].filter(
      (kind) => !anchor || unrolling.kinds[kind][anchor.end].cell === anchor.cell,
    );
  }

  protected presence(kind: number): Literal {
    const { from, to } = this.unrolling.kinds[kind];
    const { solver, cellLiterals } = this;
    return (this.presences[kind] ??= andGate(solver, [
      cellLiterals[from.cell],
      cellLiterals[to.cell],
    ]));
  }

  protected override shortcut(formula: Formula, truth: boolean, kind: number): Literal | undefined {
    if (formula.kind !== 'diamond' || formula.relation === 'G') {
      return super.shortcut(formula, truth, kind);
    }
    const sets = this.targets.setsOf(formula.relation as StepRelation, kind);
    return sets.length === 1 ? this.setLiteral(formula.body, truth, sets[0]) : undefined;
  }

  protected defineModal(formula: Modal, claim: KindClaim): void {
    if (formula.kind === 'chop') return this.defineChop(formula, claim);
    for (const set of this.targets.setsOf(formula.relation as StepRelation, claim.kind)) {
      this.solver.add([...claim.unless, this.setLiteral(formula.body, claim.truth, set)]);
    }
  }

  /** Implies that the body is true on some kind of the set, or else that it is false on all. */
  private setLiteral(body: Formula, truth: boolean, set: number): Literal {
    if (set === EMPTY_SET) return truth ? FALSE : TRUE;
    const table = (this.setLiterals[body.id] ??= []);
    const index = 2 * set + Number(truth);
    if (!table[index]) {
      const gate = (table[index] = this.solver.variable());
      if (table[index ^ 1]) this.solver.add([-gate, -table[index ^ 1]]);
      this.pending.push(() => this.defineSet(gate, body, truth, set));
    }
    return table[index];
  }

  private defineSet(gate: Literal, body: Formula, truth: boolean, set: number): void {
    const { solver, targets } = this;
    const head = this.literal(body, truth, targets.heads[set]);
    const present = this.presence(targets.heads[set]);
    const tail = this.setLiteral(body, truth, targets.tails[set]);
    if (truth) {
      solver.add([-gate, tail, head]);
      if (present !== TRUE) solver.add([-gate, tail, present]);
    } else {
      solver.add([-gate, tail]);
      solver.add([-gate, -present, head]);
    }
  }

  private defineChop(chop: FormulaOf<'chop'>, { unless, truth, kind }: KindClaim): void {
    const { all, each } = this.targets.cutsOf(chop.operator, kind);
    const count = this.lengths.length;
    /** The operands' literals and the presence of the third point, unless the cut cannot serve. */
    const partsOf = (pair: number): Literal[] | undefined => {
      const [left, right] = [Math.floor(pair / count), pair % count];
      if (this.settled(chop.left, left) === false) return undefined;
      if (this.settled(chop.right, right) === false) return undefined;
      const { from, to } = this.unrolling.kinds[left];
      const present = this.cellLiterals[chop.operator === 'D' ? from.cell : to.cell];
      const operands = [
        this.literal(chop.left, truth, left),
        this.literal(chop.right, truth, right),
      ];
      return [...operands, truth ? present : -present];
    };
    this.meter.spend(all.length / 5);
    if (!truth) {
      for (const parts of all.map(partsOf)) if (parts) this.solver.add([...unless, ...parts]);
      return;
    }
    const gates = new Map<number, Literal>();
    const gateOf = (pair: number): Literal => {
      if (!gates.has(pair))
        gates.set(pair, andGate(this.solver, partsOf(pair) ?? [FALSE], POSITIVE));
      return gates.get(pair) as Literal;
    };
    for (const pairs of each) {
      this.solver.add([...unless, ...pairs.map(gateOf).filter((gate) => gate !== FALSE)]);
    }
  }
}
