// The exact evaluator of `rows` models, for L, Li, I and G. If a formula's truth folds like the letters,
// then that of a diamond over it folds for a window that is wider by a band and three periods, and each
// interval there has a witness within as much again. So a finite sample shows whether the diamond
// folds for the given window too. If one does not, the same model is read with a wider window.

import { among, BOOLEAN_KINDS, canRead } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { Interval, ShownTruth } from '../confirmation.js';
import { diamondRows } from '../finite/modalities.js';
import { has, rowWhere } from '../finite/rows.js';
import { intervalsOf } from '../finite/witness.js';
import { folded } from './witness.js';
import type { Repetition, RowsWitness, RowsWindow } from './witness.js';

const MOST_SAMPLE_POINTS = 2_000;

type RowsTruth = (formula: Formula, interval: Interval) => boolean;

export const ROWS_READER: Reader = { reads: ['L', 'Li', 'I', 'G'] };

/** The truth of each subformula on each interval, or nothing if the root cannot be evaluated. */
export function truthOf(
  witness: RowsWitness,
  strict: boolean,
  root: Formula,
): RowsTruth | undefined {
  if (!canRead(ROWS_READER, root)) return undefined;
  const subformulas = subformulasOf(root);
  for (let periods = 0; ; periods = 2 * periods + 1) {
    const reading = new Reading(witness, strict, periods);
    if (reading.samplePoints > MOST_SAMPLE_POINTS) return undefined;
    if (subformulas.every((formula) => reading.evaluate(formula))) {
      return (formula, interval) => reading.holds(formula, interval);
    }
  }
}

/** A picture starts one period to the left of the window. */
export function truthInRows(witness: RowsWitness, { strict }: Problem): ShownTruth {
  const origin = witness.left?.period ?? 0;
  const truths = new Map<Formula, RowsTruth | undefined>();
  return (formula, [x, y]) => {
    if (!truths.has(formula)) truths.set(formula, truthOf(witness, strict, formula));
    return truths.get(formula)?.(formula, [x - origin, y - origin]);
  };
}

function reachOf(side: Repetition | undefined): number {
  return side ? side.band + 3 * side.period : 0;
}

/** The model with both its bands, and what lies between them, lengthened by some periods. */
class Reading {
  readonly samplePoints: number;
  private readonly window: RowsWindow;
  /** Where the witness's point 0 lies in this window. */
  private readonly origin: number;
  private readonly tables = new Map<Formula, Uint8Array>();
  /** For each interval of the sample, the cell of the window that it folds to; -1 for no interval. */
  private cells?: Int32Array[];

  constructor(
    private readonly witness: RowsWitness,
    private readonly strict: boolean,
    periods: number,
  ) {
    const { points, left, right } = witness;
    const widened = ({ period, band }: Repetition): Repetition => ({
      period,
      band: band + periods * period,
    });
    const growth = (side?: Repetition): number => (side ? 2 * periods * side.period : 0);
    this.origin = growth(left);
    this.window = {
      points: this.origin + points + growth(right),
      right: widened(right),
      left: left && widened(left),
    };
    this.samplePoints = this.window.points + 2 * (this.leftReach + reachOf(this.window.right));
  }

  holds(formula: Formula, [x, y]: Interval): boolean {
    return this.tables.get(formula)?.[this.cellOf([x + this.origin, y + this.origin])] === 1;
  }

  /** Says whether the formula's truth folds for this window. Its operands have been evaluated. */
  evaluate(formula: Formula): boolean {
    const { points } = this.window;
    const table = new Uint8Array(points * points);
    this.tables.set(formula, table);
    if (formula.kind === 'diamond') return this.evaluateDiamond(formula, table);
    const holds = this.pointwise(formula);
    for (let x = 0; x < points; x++) {
      for (let y = this.strict ? x + 1 : x; y < points; y++) {
        table[x * points + y] = Number(holds(x, y));
      }
    }
    return true;
  }

  private get leftReach(): number {
    return reachOf(this.window.left);
  }

  private cellOf(interval: Interval): number {
    const [x, y] = folded(this.window, interval);
    return x * this.window.points + y;
  }

  private pointwise(node: Formula): (x: number, y: number) => boolean {
    const { witness, origin } = this;
    const at = (operand: Formula, x: number, y: number): boolean =>
      this.tables.get(operand)?.[x * this.window.points + y] === 1;
    const formula = among(node, BOOLEAN_KINDS);
    switch (formula.kind) {
      case 'letter': {
        const listed = new Set(intervalsOf(witness, formula.name).map(String));
        return (x, y) => listed.has(String(folded(witness, [x - origin, y - origin])));
      }
      case 'point':
        return (x, y) => x === y;
      case 'not':
        return (x, y) => !at(formula.body, x, y);
      case 'and':
        return (x, y) => formula.operands.every((operand) => at(operand, x, y));
      case 'iff':
        return (x, y) => at(formula.left, x, y) === at(formula.right, x, y);
      case 'true':
        return () => true;
    }
  }

  private evaluateDiamond(formula: Formula & { kind: 'diamond' }, table: Uint8Array): boolean {
    const { samplePoints, leftReach } = this;
    const cells = (this.cells ??= this.sampleCells());
    const body = this.tables.get(formula.body) as Uint8Array;
    const rows = diamondRows(
      formula.relation,
      cells.map((row) => rowWhere(samplePoints, (y) => row[y] >= 0 && body[row[y]] === 1)),
    );
    const end = samplePoints - reachOf(this.window.right);
    const isKnown = new Uint8Array(table.length);
    for (let x = leftReach; x < end; x++) {
      for (let y = this.strict ? x + 1 : x; y < end; y++) {
        const [cell, value] = [cells[x][y], Number(has(rows[x], y))];
        if (isKnown[cell] && table[cell] !== value) return false;
        [isKnown[cell], table[cell]] = [1, value];
      }
    }
    return true;
  }

  private sampleCells(): Int32Array[] {
    const [length, first] = [this.samplePoints, -2 * this.leftReach];
    return Array.from({ length }, (_, x) =>
      Int32Array.from({ length }, (_, y) =>
        y - x < Number(this.strict) ? -1 : this.cellOf([first + x, first + y]),
      ),
    );
  }
}
