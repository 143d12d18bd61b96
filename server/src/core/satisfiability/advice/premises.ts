// Which premises can occur. One model shows many of them, so they are asked for in batches, which
// grow while models come and shrink when they do not.

import type { Rule } from '../../contract/parts.js';
import type { Search } from '../../contract/work.js';
import type { Witness } from '../../evidence/witnesses/witness.js';
import type { Formula } from '../../logic/formula.js';
import { conjunctsOf } from '../../logic/traverse.js';
import type { Oracle } from './oracle.js';
import { occurs } from './questions.js';

export interface Sighting {
  readonly witness: Witness;
  /** Those that were confirmed to occur in it. There may be more. */
  readonly premises: readonly Formula[];
}

export interface Survey {
  /** Between them they have every premise that can occur. */
  readonly sightings: readonly Sighting[];
  /** Each premise that cannot, with parts that refute it. */
  readonly impossible: ReadonlyMap<Formula, readonly number[]>;
  readonly undecided: ReadonlySet<Formula>;
}

/** The distinct premises of the rules that are meant to fire. */
export function premisesOf(rules: readonly Rule[]): Formula[] {
  return [...new Set(rules.flatMap(({ premise, forbids }) => (forbids ? [] : premise)))];
}

export function occurringIn(
  oracle: Oracle,
  witness: Witness,
  premises: Iterable<Formula>,
): Formula[] {
  return [...premises].filter((premise) => oracle.holds(occurs(oracle.problem, premise), witness));
}

/** `first` is a model that is known already. */
export function* survey(
  oracle: Oracle,
  premises: readonly Formula[],
  first?: Witness,
): Search<Survey> {
  const undecided = new Set(premises);
  const impossible = new Map<Formula, readonly number[]>();
  const hopeless = new Set<Formula>();
  const sightings: Sighting[] = [];

  function record(witness: Witness, asked: readonly Formula[]): void {
    const { letters } = oracle.coneOf({ wishes: asked.map((one) => occurs(oracle.problem, one)) });
    const mayOccur = (premise: Formula): boolean =>
      conjunctsOf(premise).every((one) => one.kind !== 'letter' || (letters?.has(one) ?? true));
    asked.forEach((premise) => undecided.delete(premise));
    const others = occurringIn(oracle, witness, [...undecided].filter(mayOccur));
    others.forEach((premise) => undecided.delete(premise));
    sightings.push({ witness, premises: [...asked, ...others] });
  }

  const { batchSize } = oracle;

  /** Leaves out what a premise before it asks for: the model may well show that too. */
  function nextBatch(waiting: readonly Formula[], most: number): Formula[] {
    const batch: Formula[] = [];
    const pieces = new Set(oracle.coneOf({}).pieces);
    const letters = new Set<Formula>();
    for (const premise of waiting) {
      if (batch.length >= most || (batch.length > 0 && pieces.size >= batchSize)) break;
      if (conjunctsOf(premise).some((conjunct) => letters.has(conjunct))) continue;
      const cone = oracle.coneOf({ wishes: [occurs(oracle.problem, premise)] }, false);
      cone.pieces.forEach((piece) => pieces.add(piece));
      cone.letters?.forEach((letter) => letters.add(letter));
      batch.push(premise);
    }
    return batch;
  }

  function* sweep(round: number): Search<void> {
    let waiting = [...undecided].filter((premise) => !hopeless.has(premise));
    let size = 1;
    while (waiting.length > 0 && !oracle.isSpent) {
      const batch = nextBatch(waiting, size);
      const wishes = batch.map((premise) => occurs(oracle.problem, premise));
      const reply = yield* oracle.ask({ wishes }, round);
      if (reply.verdict === 'sat') {
        record(reply.witness, batch);
        size = Math.max(size, 2 * batch.length);
      } else if (reply.verdict === 'unsat' && reply.wishes.length === 1) {
        impossible.set(batch[reply.wishes[0]], reply.items);
        undecided.delete(batch[reply.wishes[0]]);
      } else if (batch.length > 1) {
        size = Math.ceil(batch.length / 4);
      } else {
        if (reply.verdict !== 'open') hopeless.add(batch[0]);
        waiting.shift();
      }
      waiting = waiting.filter((premise) => undecided.has(premise));
    }
  }

  if (first) record(first, []);
  yield* sweep(0);
  const isOpen = (): boolean => [...undecided].some((premise) => !hopeless.has(premise));
  for (let round = 1; isOpen() && oracle.mayRetry; round++) yield* sweep(round);
  return { sightings, impossible, undecided };
}
