// What later rows could make of a case. Two evaluators read it as going on far beyond its last time:
// one gives where a formula is sure to hold whatever comes, the other where it may. Each reads what
// stands under a negation by the other. Both err on the safe side, so a breach that is called sure
// is one in every continuation.

import type { Interval } from '../../evidence/witnesses/confirmation.js';
import { union } from '../../evidence/witnesses/sparse/combine.js';
import type { Differences } from '../../evidence/witnesses/sparse/differences.js';
import type { Effort } from '../../evidence/witnesses/sparse/effort.js';
import { SparseEvaluator } from '../../evidence/witnesses/sparse/evaluate.js';
import type { Reading } from '../../evidence/witnesses/sparse/evaluate.js';
import { gapsOf, joinedRuns } from '../../evidence/witnesses/sparse/facts.js';
import type { Facts } from '../../evidence/witnesses/sparse/facts.js';
import { U, V, X, Y } from '../../evidence/witnesses/sparse/modalities.js';
import {
  Complement,
  Conjunction,
  Disjunction,
  Listed,
  RANK,
  Within,
} from '../../evidence/witnesses/sparse/truth.js';
import type { Truth } from '../../evidence/witnesses/sparse/truth.js';
import { ZoneIndex } from '../../evidence/witnesses/sparse/zone-index.js';
import { between, cell, zoneOf } from '../../evidence/witnesses/sparse/zone.js';
import type { Zone } from '../../evidence/witnesses/sparse/zone.js';
import type { Formula, FormulaOf } from '../../logic/formula.js';
import type { Term } from '../../logic/terms.js';
import type { Case } from './cases.js';

/** How long a case is taken to go on: over 250 years, which is twice the greatest duration. */
const FUTURE = 2 ** 43;

/** The intervals that an occurrence which has not ended may turn out to be. */
export function outcomesOf(start: number, { last }: Case): Zone {
  return zoneOf(start, start, last, last + FUTURE, 0, Infinity) as Zone;
}

function factsOf(known: Case, isHopeful: boolean): Facts {
  const last = known.last + FUTURE;
  return {
    last,
    runs: (name) => known.runs(name),
    classes: () => [],
    occurrences(name, effort) {
      const ended = known.intervalsOf(name, false).map(([x, y]) => cell(x, y));
      if (!isHopeful) return ZoneIndex.of(ended);
      const unended = known.unendedOf(name).map((start) => outcomesOf(start, known));
      const begun = unended.length > 0 ? union([...ended, ...unended], effort) : ended;
      return ZoneIndex.of([...begun, between(known.last + 1, last, 0) as Zone]);
    },
  };
}

function isSteep({ measure, factor }: Term<Formula>): boolean {
  return measure === 'dur' && Math.abs(factor) > 20;
}

class Prospect extends SparseEvaluator {
  other: Prospect = this;
  private readonly past = new Within(this, () => between(0, this.known.last, 0) as Zone);

  constructor(
    private known: Case,
    reading: Reading,
    effort: Effort,
    private readonly isHopeful: boolean,
  ) {
    super(factsOf(known, isHopeful), reading, effort);
  }

  show(known: Case): void {
    this.known = known;
    this.load(factsOf(known, this.isHopeful));
    // The case may also end now, so no later interval is sure to exist.
    if (!this.isHopeful) this.reachable = between(0, known.last, 0);
  }

  protected override opposite(): SparseEvaluator {
    return this.other;
  }

  /** An occurrence that has not ended is a sure target if it does not matter how late it ends. */
  protected override target(formula: Formula, ways: readonly Differences[]): Truth {
    const isOpenEnded = ways.every((way) =>
      [X, Y, U].every((end) => way.bound(V, end) === Infinity),
    );
    const isLetter = formula.kind === 'letter' && this.reading.valuation === 'free';
    if (this.isHopeful || !isOpenEnded || !isLetter) return super.target(formula, ways);
    return new Listed(this, RANK.letter, () => this.known.occurrences(formula.name));
  }

  /** Later rows can change a count at will, and a steep sum would not be exact so far ahead. */
  protected override amount(formula: FormulaOf<'amount'>, value: boolean): Truth {
    const sum = super.amount(formula, value);
    const isOpen = (term: Term<Formula>): boolean =>
      term.measure === 'dur' ? isSteep(term) : (term.factor > 0 === value) === this.isHopeful;
    if (!formula.terms.some(isOpen)) return sum;
    const known = new Conjunction(this, [this.past, sum]);
    return this.isHopeful ? new Disjunction(this, [new Complement(this, this.past), known]) : known;
  }

  protected override counted(term: Term<Formula>): Truth {
    const truth = super.counted(term);
    return isSteep(term) ? new Conjunction(this, [this.past, truth]) : truth;
  }

  protected override runsOf(name: string, value: boolean): readonly Interval[] {
    const [runs, end] = [this.known.runs(name), this.known.last + 1];
    const known = value ? runs : gapsOf(runs, end);
    return this.isHopeful ? joinedRuns([...known, [end, end + FUTURE]]) : known;
  }
}

export class Prospects {
  readonly sure: Prospect;
  readonly possible: Prospect;

  constructor(first: Case, reading: Reading, effort: Effort) {
    this.sure = new Prospect(first, reading, effort, false);
    this.possible = new Prospect(first, reading, effort, true);
    [this.sure.other, this.possible.other] = [this.possible, this.sure];
  }

  show(known: Case): void {
    this.sure.show(known);
    this.possible.show(known);
  }
}
