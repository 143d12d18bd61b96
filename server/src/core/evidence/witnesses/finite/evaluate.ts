// The evaluator of finite models: the truth definition, for all intervals at once. It shares no
// code with the engines, whose witnesses it confirms.

import { among, BOOLEAN_KINDS, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Formula, Regex } from '../../../logic/formula.js';
import type { Interval } from '../confirmation.js';
import { StretchReader } from '../system/stretches.js';
import type { Stretch } from '../system/stretches.js';
import { amountRows, placedRows } from './arithmetic.js';
import { chopRows, closureRows, constrainedDiamondRows, diamondRows } from './modalities.js';
import { bit, has, positions, rowWhere, span, unionOf } from './rows.js';
import type { Rows } from './rows.js';
import { intervalsOf } from './witness.js';
import type { FiniteModel } from './witness.js';

export const FINITE_READER: Reader = {
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'same',
    'pattern',
    'signal',
    'endpoints',
    'dur',
    'count',
    'cover',
    'proj',
    'exists',
  ],
};

export class FiniteEvaluator {
  private readonly known = new Map<Formula, Rows>();
  private readonly intervals: Rows;

  /** If the model has a `word` and a `valuation` is given, letters are read from the word. */
  constructor(
    private readonly model: FiniteModel,
    private readonly strict: boolean,
    private readonly valuation: 'free' | 'homogeneous' | 'local' = 'free',
  ) {
    const { points } = model;
    this.intervals = Array.from({ length: points }, (_, x) => span(strict ? x + 1 : x, points - 1));
  }

  holds(formula: Formula, [x, y]: Interval): boolean {
    return x >= 0 && x < this.model.points && y >= 0 && has(this.rowsOf(formula)[x], y);
  }

  /** The intervals on which the formula holds, by start and then by end. */
  *where(formula: Formula): Generator<Interval> {
    for (const [x, row] of this.rowsOf(formula).entries()) {
      if (row !== 0n) for (const y of positions(row)) yield [x, y];
    }
  }

  rowsOf(root: Formula): Rows {
    const pending = [root];
    while (pending.length > 0) {
      const formula = pending[pending.length - 1];
      const missing = operandsOf(formula).filter((operand) => !this.known.has(operand));
      for (const operand of missing) pending.push(operand);
      if (missing.length > 0) continue;
      pending.pop();
      if (this.known.has(formula)) continue;
      const rows = this.compute(formula).map((row, x) => row & this.intervals[x]);
      this.known.set(formula, rows);
    }
    return this.known.get(root) as Rows;
  }

  private compute(formula: Formula): Rows {
    const { intervals, model } = this;
    const of = (operand: Formula): Rows => this.known.get(operand) as Rows;
    switch (formula.kind) {
      case 'true':
        return intervals;
      case 'point':
        return intervals.map((_, x) => bit(x));
      case 'length':
        return intervals.map((_, x) => span(x + formula.steps, model.points - 1));
      case 'same':
        return this.sameRows();
      case 'letter':
        return this.letterRows(formula.name);
      case 'signal':
        return intervals.map((row, x) => (model.word?.[x]?.includes(formula.name) ? row : 0n));
      case 'placed':
        return placedRows(formula, of(formula.body));
      case 'amount':
        return amountRows(formula, of, model.points);
      case 'projection':
      case 'exists':
        return this.rowsByReading(formula);
      case 'pattern':
        return this.matches(formula.regex)
          .slice(0, -1)
          .map((row) => row >> 1n);
      case 'not':
        return of(formula.body).map((row) => ~row);
      case 'and': {
        const operands = formula.operands.map(of);
        return intervals.map((all, x) => operands.reduce((row, rows) => row & rows[x], all));
      }
      case 'iff':
        return of(formula.left).map((row, x) => ~(row ^ of(formula.right)[x]));
      case 'diamond':
        return formula.delta
          ? constrainedDiamondRows(formula.relation, formula.delta, of(formula.body))
          : diamondRows(formula.relation, of(formula.body));
      case 'chop':
        return chopRows(formula.operator, of(formula.left), of(formula.right));
      case 'star':
        return closureRows(of(formula.body));
      case 'inevitable':
        // A line is a tree with one maximal path.
        return diamondRows('A', of(formula.body));
    }
  }

  private rowsByReading(formula: Formula): Rows {
    const { model, strict, valuation } = this;
    const reading = { strict, isLocal: valuation === 'local' };
    const reader = new StretchReader(formula, (point) => model.word?.[point] ?? [], reading);
    return this.intervals.map((_, x) => {
      const truths: boolean[] = [];
      let stretch: Stretch | undefined;
      for (let y = x; y < model.points && !stretch?.isSettled; y++) {
        stretch = reader.read(y, stretch);
        truths.push(stretch.holds);
      }
      const rest = stretch?.holds ? span(x + truths.length, model.points - 1) : 0n;
      return (rowWhere(truths.length, (steps) => truths[steps]) << BigInt(x)) | rest;
    });
  }

  private sameRows(): Rows {
    const classes = this.model.classes ?? this.intervals.map((_, x) => x);
    const members = new Map<number, bigint>();
    classes.forEach((name, y) => members.set(name, (members.get(name) ?? 0n) | bit(y)));
    return classes.map((name) => members.get(name) ?? 0n);
  }

  private letterRows(name: string): Rows {
    const { word, points } = this.model;
    const rows = this.intervals.map(() => 0n);
    if (word && this.valuation !== 'free') {
      for (let x = points - 1; x >= 0; x--) {
        if (!word[x].includes(name)) continue;
        rows[x] = this.valuation === 'local' ? span(x, points - 1) : bit(x) | (rows[x + 1] ?? 0n);
      }
    } else {
      for (const [x, y] of intervalsOf(this.model, name)) rows[x] |= bit(y);
    }
    return rows;
  }

  /** Bit j of row i says that the expression matches the points i .. j - 1. */
  private matches(regex: Regex): Rows {
    const cuts = Array.from({ length: this.model.points + 1 }, (_, cut) => cut);
    switch (regex.kind) {
      case 'empty':
        return cuts.map(bit);
      case 'test': {
        const passing = this.pointsWhere(regex.test);
        return cuts.map(
          (cut) => (has(passing, cut) ? bit(cut + 1) : 0n) & span(0, cuts.length - 1),
        );
      }
      case 'choice': {
        const parts = regex.parts.map((part) => this.matches(part));
        return cuts.map((cut) => parts.reduce((row, part) => row | part[cut], 0n));
      }
      case 'sequence':
        return regex.parts
          .map((part) => this.matches(part))
          .reduce((before, part) => before.map((row) => unionOf(part, row)), cuts.map(bit));
      case 'repeat': {
        const body = this.matches(regex.body);
        const any = closureRows(body);
        return regex.atLeastOnce ? body.map((row) => unionOf(any, row)) : any;
      }
    }
  }

  private pointsWhere(node: Formula): bigint {
    const test = among(node, BOOLEAN_KINDS);
    switch (test.kind) {
      case 'letter':
        return rowWhere(
          this.model.points,
          (x) => this.model.word?.[x].includes(test.name) ?? false,
        );
      case 'not':
        return ~this.pointsWhere(test.body);
      case 'and':
        return test.operands.reduce((row, operand) => row & this.pointsWhere(operand), -1n);
      case 'iff':
        return ~(this.pointsWhere(test.left) ^ this.pointsWhere(test.right));
      case 'true':
      case 'point':
        return -1n;
    }
  }
}
