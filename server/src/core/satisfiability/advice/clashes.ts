// Rules that cannot both be obeyed when their premises start at one point. A model in which many
// premises start together clears all their pairs, so pairs are covered by batches.

import type { Clash } from '../../contract/advice.js';
import type { Rule } from '../../contract/parts.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import { polaritiesOf, POSITIVE, subformulasOf } from '../../logic/traverse.js';
import { namesIn } from './cones.js';
import type { Oracle, Question } from './oracle.js';
import { startTogether } from './questions.js';
import { reasonFor, shrink } from './shrink.js';
import { MOST_CLASHES } from './tuning.js';

/** The premises that are up to the world: they have letters, and no conclusion asks for those. */
function inputsAmong(premises: readonly Formula[], rules: readonly Rule[]): Formula[] {
  const demanded = new Set(
    rules.flatMap(({ conclusion }) =>
      namesIn(
        [...polaritiesOf(conclusion)].flatMap(([part, sign]) => (sign & POSITIVE ? part : [])),
      ),
    ),
  );
  return premises.filter((premise) => {
    const names = namesIn(subformulasOf(premise));
    return names.length > 0 && !names.some((name) => demanded.has(name));
  });
}

/** `possible` are the premises that can occur. */
export function* clashesOf(
  oracle: Oracle,
  rules: readonly Rule[],
  possible: readonly Formula[],
): Search<Clash[]> {
  const search = new Cover(oracle, rules, inputsAmong(possible, rules));
  yield* search.run();
  return search.clashes.sort(
    ({ rules: one }, { rules: other }) => one[0] - other[0] || one[1] - other[1],
  );
}

class Cover {
  readonly clashes: Clash[] = [];
  /** For each input, the others with which it has not been tried. */
  private readonly untried: Set<number>[];
  /** For each input, the sets that it is in and that cannot start together. */
  private readonly exclusions: number[][][];

  constructor(
    private readonly oracle: Oracle,
    private readonly rules: readonly Rule[],
    private readonly inputs: readonly Formula[],
  ) {
    const all = [...inputs.keys()];
    this.untried = all.map((one) => new Set(all.filter((other) => other !== one)));
    this.exclusions = all.map(() => []);
  }

  *run(): Search<void> {
    const { oracle } = this;
    let size = this.inputs.length;
    while (!oracle.isSpent && this.clashes.length < MOST_CLASHES) {
      const batch = this.nextBatch(size);
      if (batch.length === 0) return;
      const reply = yield* oracle.ask(this.questionOn(batch));
      if (reply.verdict === 'sat') {
        this.settle(batch);
        size = Math.max(size, 2 * batch.length);
      } else if (reply.verdict === 'unsat') yield* this.exclude(batch, reply.items);
      else if (batch.length > 2) size = Math.max(2, batch.length >> 2);
      else this.settle(batch);
    }
  }

  private questionOn(members: readonly number[]): Question {
    const premises = members.toSorted((one, other) => one - other).map((one) => this.inputs[one]);
    return { wishes: members.length > 0 ? [startTogether(this.oracle.problem, premises)] : [] };
  }

  /** An untried pair, and as many others as add a pair and are not known to spoil the batch. */
  private nextBatch(size: number): number[] {
    const first = this.untried.findIndex((others) => others.size > 0);
    if (first < 0) return [];
    const batch = new Set([first]);
    for (const one of [...this.untried[first], ...this.inputs.keys()]) {
      if (batch.size >= size) break;
      const isExcluded = this.exclusions[one].some((set) =>
        set.every((member) => member === one || batch.has(member)),
      );
      if (!isExcluded && [...batch].some((member) => this.untried[one].has(member))) batch.add(one);
    }
    return [...batch];
  }

  private settle(batch: readonly number[]): void {
    for (const one of batch) for (const other of batch) this.untried[one].delete(other);
  }

  /** Finds a few of the batch that the `items` keep from starting together. */
  private *exclude(batch: readonly number[], items: readonly number[]): Search<void> {
    const { oracle } = this;
    const questionOn = this.questionOn.bind(this);
    let used = items;
    const { parts: set } = yield* shrink(batch, {
      *judge(members) {
        // Each can occur by itself.
        if (members.length < 2) return { verdict: 'sat' };
        const reply = yield* oracle.ask({ ...questionOn(members), items: used });
        if (reply.verdict !== 'unsat') return reply;
        used = reply.items;
        return { verdict: 'unsat', items: members };
      },
      mayStart: (round) => round === 0,
      stop: () => oracle.isSpent,
    });
    for (const member of set) this.exclusions[member].push([...set]);
    if (set.length > 2) return;
    this.settle(set);
    yield* this.examine(set, used);
  }

  /** The two inputs cannot start together. It is a clash if that takes a rule of each. */
  private *examine(pair: readonly number[], items: readonly number[]): Search<void> {
    const { oracle, rules } = this;
    const question = this.questionOn(pair);
    const reason = yield* reasonFor(oracle, items, question);
    const candidates = pair.map((input) =>
      [...rules.keys()].filter(
        (rule) =>
          rules[rule].premise === this.inputs[input] && reason.parts.includes(rules[rule].part),
      ),
    );
    if (candidates.some(({ length }) => length === 0)) return;
    const needed = new Set<number>();
    for (const rule of candidates.flat()) {
      const reply = yield* oracle.ask({ ...question, without: rules[rule] });
      if (reply.verdict === 'sat') needed.add(rule);
    }
    const [ones, others] = candidates.map((side) => side.filter((rule) => needed.has(rule)));
    for (const one of ones) {
      for (const other of others) {
        this.clashes.push({
          rules: one < other ? [one, other] : [other, one],
          parts: reason.parts.filter(
            (part) => part !== rules[one].part && part !== rules[other].part,
          ),
          minimal: reason.minimal,
        });
      }
    }
  }
}
