// When a sum is a longest-path question: a model needs it to hold, or to fail, on one interval
// only. That is so wherever "a regular premise implies a linear inequality" is denied.
// Two inputs then mark that interval, and the terms become weights on the steps of a run.

import { isMixed } from '../../../logic/amounts.js';
import type { Formula, FormulaOf, Shape } from '../../../logic/formula.js';
import { operandsOf } from '../../../logic/formula.js';
import { fold, NEGATIVE, polaritiesOf, POSITIVE } from '../../../logic/traverse.js';
import type { Search } from '../../../contract/work.js';
import type { Load } from '../../../kit/transition/system.js';
import { OFF, ON } from './circuit.js';
import type { Signal } from './circuit.js';
import type { Lengths } from './lengths.js';
import type { SpanId, Sum } from './spans.js';
import type { Sweeps } from './sweeps.js';
import { SHORT, WEIGHING } from './tuning.js';

/** The sum that is weighed, and the value that the model needs of it. */
export interface Need {
  readonly amount: FormulaOf<'amount'>;
  readonly value: boolean;
}

/** On how many intervals, at most, the sums are needed to show that a formula holds, or fails. */
interface Cost {
  readonly holds: number;
  readonly fails: number;
}

/** Sums that no automaton counts, and the ways in which a model may need one of them. */
export interface Weighing {
  readonly sums: ReadonlySet<Formula>;
  readonly needs: readonly Need[];
}

/** All mixed sums have to be weighed. If there is none, the highest count is worth weighing. */
export function weighingOf(root: Formula, lengths: Lengths): Weighing | undefined {
  const amounts = lengths.subformulas.filter((formula) => formula.kind === 'amount');
  if (amounts.some(isMixed)) return weighing(root, new Set(amounts.filter(isMixed)), lengths);
  const heightOf = ({ terms, atLeast }: FormulaOf<'amount'>): number =>
    Math.abs(atLeast) / Math.min(...terms.map(({ factor }) => Math.abs(factor)));
  const highest = amounts
    .filter((amount) => heightOf(amount) >= WEIGHING.leastCount)
    .sort((one, other) => heightOf(other) - heightOf(one));
  for (const amount of highest.slice(0, WEIGHING.candidates)) {
    const found = weighing(root, new Set([amount]), lengths);
    if (found) return found;
  }
  return undefined;
}

/** Nothing if a model may need the sums on more than one interval. */
function weighing(
  root: Formula,
  sums: ReadonlySet<Formula>,
  lengths: Lengths,
): Weighing | undefined {
  const costOf = fold<Cost>([root], (shape, formula) => {
    if (formula.kind !== 'amount' || !sums.has(formula)) return costAbove(shape);
    const isShort = formula.terms.every(
      ({ measure, of }) => measure === 'dur' || lengths.holds(of).max <= SHORT,
    );
    const cost = isShort && costAbove(shape).holds === 0 ? 1 : Infinity;
    return { holds: cost, fails: cost };
  });
  if (costOf(root).holds > 1) return undefined;
  const needs = [...polaritiesOf(root)].flatMap(([amount, polarity]) =>
    amount.kind === 'amount' && sums.has(amount)
      ? [true, false]
          .filter((value) => polarity & (value ? POSITIVE : NEGATIVE))
          .map((value) => ({ amount, value }))
      : [],
  );
  return { sums, needs };
}

function costAbove(shape: Shape<Cost>): Cost {
  const operands = operandsOf(shape);
  const ofAll = operands.reduce((sum, { holds }) => sum + holds, 0);
  if (ofAll === 0) return { holds: 0, fails: 0 };
  if (shape.kind === 'not') return { holds: shape.body.fails, fails: shape.body.holds };
  if (shape.kind === 'and') {
    return { holds: ofAll, fails: operands.reduce((most, { fails }) => Math.max(most, fails), 0) };
  }
  if (shape.kind === 'iff') {
    const { left, right } = shape;
    return {
      holds: Math.max(left.holds + right.holds, left.fails + right.fails),
      fails: Math.max(left.holds + right.fails, left.fails + right.holds),
    };
  }
  const asksForOne = ['diamond', 'inevitable', 'chop'].includes(shape.kind);
  return { holds: asksForOne ? ofAll : Infinity, fails: Infinity };
}

/** The interval that is weighed. It starts and ends where each of two inputs is first on. */
export class Scale {
  /** Holds on that interval alone. */
  readonly marked: SpanId;
  private readonly begun: Signal;
  private readonly ended: Signal;

  constructor(private readonly sweeps: Sweeps) {
    const { circuit, spans } = sweeps;
    this.begun = circuit.once(circuit.input());
    this.ended = circuit.once(circuit.and([this.begun, circuit.input()]));
    const onset = (since: Signal): Signal =>
      circuit.and([since, -circuit.shift('previous', since)]);
    this.marked = spans.and([
      spans.at('start', onset(this.begun)),
      spans.at('end', onset(this.ended)),
    ]);
  }

  /**
   * The weights, and a signal for the first position that keeps them honest: a gain is taken only
   * where a counted interval starts, and a loss wherever one does.
   */
  *loadOf(
    { amount, value }: Need,
    terms: Sum['terms'],
    lengths: Lengths,
  ): Search<{ load: Load; honest: Signal }> {
    const { circuit } = this.sweeps;
    const weights = new Map<Signal, number>();
    const rules: Signal[] = [];
    const longest = Math.max(
      ...amount.terms.map(({ measure, of }) => (measure === 'dur' ? 1 : lengths.holds(of).max)),
    );
    for (const { factor, span } of terms) {
      for (let steps = 0; steps <= longest; steps++) {
        const counted = circuit.and([this.fits(steps), yield* this.sweeps.exactly(span, steps)]);
        if (counted === OFF) continue;
        const [input, weight] = [circuit.input(), value ? factor : -factor];
        weights.set(input, weight);
        rules.push(weight > 0 ? circuit.or([-input, counted]) : circuit.or([input, -counted]));
      }
    }
    const done = circuit.endless ? circuit.input() : undefined;
    if (done) rules.push(circuit.or([-done, this.ended]));
    const honest = circuit.and([
      -circuit.eventually(-circuit.and(rules)),
      circuit.eventually(done ?? ON),
    ]);
    return {
      load: { weights, done, atLeast: value ? amount.atLeast : 1 - amount.atLeast },
      honest,
    };
  }

  /** An interval of so many steps from here lies within the marked one. */
  private fits(steps: number): Signal {
    const { circuit } = this.sweeps;
    const isOpen =
      steps === 0
        ? -circuit.shift('previous', this.ended)
        : circuit.shift('next', -this.ended, steps - 1);
    return circuit.and([this.begun, isOpen]);
  }
}
