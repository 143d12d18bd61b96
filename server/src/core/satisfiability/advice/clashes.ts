// Rules that cannot both be obeyed when their premises start at one point. A model in which many
// premises start together clears all their pairs, so pairs are covered by batches.

import type { Clash } from '../../contract/advice.js';
import type { Rule } from '../../contract/parts.js';
import type { Search } from '../../contract/work.js';
import type { Formula } from '../../logic/formula.js';
import { NEGATIVE, polaritiesOf, POSITIVE, subformulasOf } from '../../logic/traverse.js';
import { namesIn } from './cones.js';
import type { Piece } from './cones.js';
import type { Oracle, Question } from './oracle.js';
import { occurs, startTogether } from './questions.js';
import { reasonFor, shrink } from './shrink.js';
import { MOST_CLASHES, UNLIKELY_PAIRS_WORK } from './tuning.js';

function namesWith(polarity: number, formula: Formula): string[] {
  return namesIn(
    [...polaritiesOf(formula)].flatMap(([part, sign]) => (sign & polarity ? part : [])),
  );
}

/** For each input, those whose rules forbid something that its rules ask for, or the other way. */
function rivalsOf(
  oracle: Oracle,
  rules: readonly Rule[],
  inputs: readonly Formula[],
): Set<number>[] {
  const effects = rules.map(({ premise, conclusion }) => ({
    triggers: namesWith(POSITIVE, premise),
    asked: namesWith(POSITIVE, conclusion),
    barred: namesWith(NEGATIVE, conclusion),
  }));
  const wishes = inputs.map((input) => {
    const { letters = [] } = oracle.coneOf({ wishes: [occurs(oracle.problem, input)] }, false);
    const names = new Set(namesIn([...letters, ...subformulasOf(input)]));
    const woken = effects.filter(({ triggers }) => triggers.some((name) => names.has(name)));
    return {
      asked: new Set(woken.flatMap(({ asked }) => asked)),
      barred: [...new Set(woken.flatMap(({ barred }) => barred))],
    };
  });
  const rivals = inputs.map(() => new Set<number>());
  for (const [one, { barred }] of wishes.entries()) {
    for (const [other, { asked }] of wishes.entries()) {
      if (one === other || !barred.some((name) => asked.has(name))) continue;
      rivals[one].add(other);
      rivals[other].add(one);
    }
  }
  return rivals;
}

/** The premises that are up to the world: they have letters, and no conclusion asks for those. */
function inputsAmong(premises: readonly Formula[], rules: readonly Rule[]): Formula[] {
  const demanded = new Set(rules.flatMap(({ conclusion }) => namesWith(POSITIVE, conclusion)));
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
  const inputs = inputsAmong(possible, rules);
  const search = new Cover(oracle, rules, inputs);
  // The likely pairs go in small batches, where a refutation is cheap. The rest will mostly have a model.
  yield* search.run(rivalsOf(oracle, rules, inputs), oracle.batchSize);
  const all = [...inputs.keys()];
  yield* oracle.within(
    UNLIKELY_PAIRS_WORK,
    search.run(
      all.map(() => all),
      Infinity,
    ),
  );
  return search.clashes.sort(
    ({ rules: one }, { rules: other }) => one[0] - other[0] || one[1] - other[1],
  );
}

class Cover {
  readonly clashes: Clash[] = [];
  /** For each input, the others with which it has been tried, and those that are still to be. */
  private readonly tried: Set<number>[];
  private untried: Set<number>[] = [];
  /** For each input, the conjuncts that it wakes. */
  private readonly woken: (readonly Piece[])[];
  /** For each input, the sets that it is in and that cannot start together. */
  private readonly exclusions: number[][][];

  constructor(
    private readonly oracle: Oracle,
    private readonly rules: readonly Rule[],
    private readonly inputs: readonly Formula[],
  ) {
    this.tried = inputs.map((_, one) => new Set([one]));
    this.exclusions = inputs.map(() => []);
    this.woken = inputs.map(
      (input) => oracle.coneOf({ wishes: [occurs(oracle.problem, input)] }).pieces,
    );
  }

  /** Tries each input with its `partners`, in batches that wake about `room` conjuncts. */
  *run(partners: readonly Iterable<number>[], room: number): Search<void> {
    const { oracle, tried } = this;
    this.untried = partners.map(
      (some, one) => new Set([...some].filter((other) => !tried[one].has(other))),
    );
    let size = this.inputs.length;
    while (!oracle.isSpent && this.clashes.length < MOST_CLASHES) {
      const batch = this.nextBatch(size, room);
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

  /** Untried pairs that are not known to spoil the batch. */
  private nextBatch(size: number, room: number): number[] {
    const batch = new Set<number>();
    const pieces = new Set<Piece>();
    const add = (one: number): boolean => {
      const isExcluded = this.exclusions[one].some((set) =>
        set.every((member) => member === one || batch.has(member)),
      );
      if (isExcluded) return false;
      batch.add(one);
      this.woken[one].forEach((piece) => pieces.add(piece));
      return true;
    };
    for (const [one, others] of this.untried.entries()) {
      for (const other of others) {
        if (batch.size >= size || (batch.size > 0 && pieces.size >= room)) return [...batch];
        if (!batch.has(one) && !add(one)) break;
        if (!batch.has(other)) add(other);
      }
    }
    return [...batch];
  }

  private settle(batch: readonly number[]): void {
    for (const one of batch) {
      for (const other of batch) {
        this.untried[one].delete(other);
        this.tried[one].add(other);
      }
    }
  }

  /** Finds a few of the batch that the `items` keep from starting together. */
  private *exclude(batch: readonly number[], items: readonly number[]): Search<void> {
    const { oracle } = this;
    const questionOn = this.questionOn.bind(this);
    let used = items;
    const mentioned = new Set(namesIn(subformulasOf(items.map((item) => oracle.items[item]))));
    const suspects = batch.filter((one) =>
      namesIn(subformulasOf(this.inputs[one])).some((name) => mentioned.has(name)),
    );
    const areEnough =
      suspects.length >= 2 &&
      suspects.length < batch.length &&
      (yield* oracle.ask({ ...questionOn(suspects), items })).verdict === 'unsat';
    const { parts: set } = yield* shrink(areEnough ? suspects : batch, {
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
    const candidates = pair.map((input) =>
      [...rules.keys()].filter(
        (rule) => rules[rule].premise === this.inputs[input] && items.includes(rules[rule].part),
      ),
    );
    if (candidates.some(({ length }) => length === 0)) return;
    const needed: number[][] = [[], []];
    for (const [side, some] of candidates.entries()) {
      for (const rule of some) {
        const reply = yield* oracle.ask({ ...question, without: rules[rule] });
        if (reply.verdict === 'sat') needed[side].push(rule);
      }
      if (needed[side].length === 0) return;
    }
    const [ones, others] = needed;
    const reason = yield* reasonFor(oracle, items, question);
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
