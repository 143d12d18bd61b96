// The exact evaluator of ultimately periodic words: the set of intervals on which a formula holds
// repeats, so it is a finite table. It uses no automaton and shares no code with the engines.

import { bindsMixedSum } from '../../../logic/amounts.js';
import { among, BOOLEAN_KINDS, canRead, CDT, HS } from '../../../logic/features.js';
import type { Reader } from '../../../logic/features.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Formula, FormulaOf, Regex } from '../../../logic/formula.js';
import { RELATIONS } from '../../../logic/relations.js';
import type { Relation } from '../../../logic/relations.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import type { Interval, ShownTruth } from '../confirmation.js';
import { StretchReader } from '../system/stretches.js';
import { amount } from './amounts.js';
import { tableByReading } from './stretches.js';
import {
  chop,
  constrainedDiamond,
  diamond,
  EVERYTHING,
  NOTHING,
  POINTS,
  star,
} from './operators.js';
import {
  atLeast,
  both,
  combine,
  complement,
  contains,
  either,
  longestIn,
  tableOf,
  TooWide,
} from './table.js';
import type { IntervalSet } from './table.js';
import { lettersAt } from './witness.js';
import type { EndlessWord } from './witness.js';

/** The formula has an operator whose set of intervals need not repeat. */
class Aperiodic extends Error {}

const INWARD: readonly Relation[] = ['B', 'E', 'D', 'Dp'];
const ONE_STEP = both(atLeast(1), complement(atLeast(2)));

export const WORD_READER: Reader = {
  reads: [
    ...HS,
    ...CDT,
    'star',
    'A<A>',
    'len',
    'delta',
    'pattern',
    'signal',
    'dur',
    'count',
    'proj',
    'exists',
  ],
};

export function truthInWord(word: EndlessWord, { strict }: Problem): ShownTruth {
  const evaluator = new WordEvaluator(word, strict);
  return (formula, interval) => evaluator.holds(formula, interval);
}

export class WordEvaluator {
  private readonly known = new Map<Formula, IntervalSet>();
  /** The formulas above a difference constraint that needs a bound on the length. */
  private readonly needBound = new Set<Formula>();
  private readonly bounded = new Map<string, IntervalSet>();
  private readonly admitted: IntervalSet;

  constructor(
    private readonly word: EndlessWord,
    private readonly strict: boolean,
  ) {
    this.admitted = atLeast(strict ? 1 : 0);
  }

  /** Nothing if the formula cannot be evaluated. */
  holds(formula: Formula, [x, y]: Interval): boolean | undefined {
    if (!canRead(WORD_READER, formula)) return undefined;
    try {
      if (!this.known.has(formula)) this.prepare(formula);
      return contains(this.admitted, x, y - x) && contains(this.upTo(formula, y - x), x, y - x);
    } catch (error) {
      if (error instanceof Aperiodic || error instanceof TooWide) return undefined;
      throw error;
    }
  }

  private prepare(root: Formula): void {
    for (const formula of subformulasOf(root)) {
      if (this.known.has(formula)) continue;
      if (
        comparesLengths(formula) ||
        operandsOf(formula).some((part) => this.needBound.has(part))
      ) {
        this.needBound.add(formula);
      } else this.known.set(formula, this.compute(formula, Infinity));
    }
  }

  /** A table that is right on the intervals of up to `longest` steps. */
  private upTo(formula: Formula, longest: number): IntervalSet {
    const key = `${formula.id},${longest}`;
    let table = this.known.get(formula) ?? this.bounded.get(key);
    if (table) return table;
    table = this.compute(formula, longest);
    if (longest < Infinity) table = both(table, complement(atLeast(Math.max(longest + 1, 0))));
    this.bounded.set(key, table);
    return table;
  }

  private compute(node: Formula, longest: number): IntervalSet {
    const formula = among(node, [
      ...BOOLEAN_KINDS,
      'length',
      'pattern',
      'star',
      'inevitable',
      'chop',
      'diamond',
      'signal',
      'amount',
      'projection',
      'exists',
    ]);
    const own = (operand: Formula): IntervalSet => this.upTo(operand, longest);
    const target = (operand: Formula, isInside: boolean): IntervalSet =>
      both(this.upTo(operand, isInside ? longest : Infinity), this.admitted);
    switch (formula.kind) {
      case 'true':
        return EVERYTHING;
      case 'point':
        return POINTS;
      case 'length':
        return atLeast(formula.steps);
      case 'letter':
        return this.letter(formula.name, this.word.valuation);
      case 'signal':
        return this.letter(formula.name, 'local');
      case 'amount': {
        const summands = formula.terms.map(({ factor, measure, of }) => ({
          factor,
          counted: measure === 'dur' ? both(this.upTo(of, 1), ONE_STEP) : target(of, true),
        }));
        return amount(summands, formula.atLeast);
      }
      case 'projection':
      case 'exists': {
        if (bindsMixedSum(formula)) throw new Aperiodic();
        const { word, strict } = this;
        const reading = { strict, isLocal: word.valuation === 'local' };
        const reader = new StretchReader(formula, (point) => lettersAt(word, point), reading);
        return tableByReading(reader, word);
      }
      case 'pattern':
        return this.matches(formula.regex).table;
      case 'not':
        return complement(own(formula.body));
      case 'and': {
        const bound = Math.min(longest, this.longestWhere(formula, true));
        const tables = formula.operands.map((operand) => this.upTo(operand, bound));
        if (bound < longest) tables.push(complement(atLeast(Math.max(bound + 1, 0))));
        return tables.reduce((all, table) => both(all, table));
      }
      case 'iff':
        return combine(own(formula.left), own(formula.right), (left, right) => ~(left ^ right));
      case 'star':
        return star(own(formula.body));
      case 'inevitable':
        return diamond('A', target(formula.body, false));
      case 'chop': {
        const isInside = formula.operator === 'C';
        return chop(
          formula.operator,
          target(formula.left, isInside),
          target(formula.right, isInside),
        );
      }
      case 'diamond':
        return modality(formula, target(formula.body, INWARD.includes(formula.relation)), longest);
    }
  }

  /** A bound on the length of the intervals where a formula that needs one has this value. */
  private longestWhere(formula: Formula, value: boolean): number {
    const table = this.known.get(formula);
    if (table) return longestIn(value ? table : complement(table));
    if (!this.needBound.has(formula)) return Infinity;
    if (formula.kind === 'not') return this.longestWhere(formula.body, !value);
    if (formula.kind !== 'and') return Infinity;
    const bounds = formula.operands.map((operand) => this.longestWhere(operand, value));
    return value ? Math.min(...bounds) : Math.max(...bounds);
  }

  private letter(name: string, valuation: EndlessWord['valuation']): IntervalSet {
    const { prefix, loop } = this.word;
    const threshold = prefix.length + loop.length;
    const size = threshold + loop.length;
    const rows: bigint[] = [];
    // A stretch of the letter that outlasts one more loop never ends.
    let row = -1n;
    for (let point = size + loop.length; point >= 0; point--) {
      if (!lettersAt(this.word, point).includes(name)) row = 0n;
      else row = valuation === 'local' ? -1n : (row << 1n) | 1n;
      if (point < size) rows.push(row);
    }
    return tableOf(rows.reverse(), threshold, loop.length);
  }

  /** The intervals whose points match, and whether the empty word does. */
  private matches(regex: Regex): { readonly table: IntervalSet; readonly empty: boolean } {
    switch (regex.kind) {
      case 'empty':
        return { table: NOTHING, empty: true };
      case 'test':
        return { table: both(POINTS, this.upTo(regex.test, 0)), empty: false };
      case 'repeat': {
        const { table, empty } = this.matches(regex.body);
        const repeated = chop('C', star(chop('C', table, ONE_STEP)), table);
        return { table: repeated, empty: empty || !regex.atLeastOnce };
      }
      case 'sequence':
      case 'choice':
    }
    let all = { table: NOTHING, empty: regex.kind === 'sequence' };
    for (const { table, empty } of regex.parts.map((part) => this.matches(part))) {
      if (regex.kind === 'choice') {
        all = { table: either(all.table, table), empty: all.empty || empty };
        continue;
      }
      const withOneEmpty = either(all.empty ? table : NOTHING, empty ? all.table : NOTHING);
      const joined = chop('C', chop('C', all.table, ONE_STEP), table);
      all = { table: either(joined, withOneEmpty), empty: all.empty && empty };
    }
    return all;
  }
}

/** Whether the formula constrains the lengths of two intervals of which neither holds the other. */
function comparesLengths(formula: Formula): boolean {
  if (formula.kind !== 'diamond' || !formula.delta) return false;
  return (
    !INWARD.includes(formula.relation) && !INWARD.includes(RELATIONS[formula.relation].inverse)
  );
}

function modality(formula: FormulaOf<'diamond'>, body: IntervalSet, longest: number): IntervalSet {
  const { relation, delta } = formula;
  if (!delta) return diamond(relation, body);
  const bound = comparesLengths(formula) ? Math.min(longest, longestIn(body)) : 0;
  if (bound === Infinity) throw new Aperiodic();
  return constrainedDiamond(relation, delta, body, Math.max(bound, 0));
}
