// Finds the instances that close a branch at once: those whose parts all contradict what the branch
// claims. They are sought first, and among more points, because they never make the branch grow.

import type { Branch } from './branch.js';
import { argumentsOf } from './grounding.js';
import type { GroundClaim, Grounding, Instance, Key } from './grounding.js';
import type { LengthBounds } from './lengths.js';
import type { Predicate, Use } from './predicates.js';
import type { Tuple, Tuples } from './tuples.js';
import { CLOSING_PATIENCE, CLOSURES_PER_CLAIM, FEWEST_FAILURES } from './tuning.js';

export class Closures {
  /** For an unclaimed predicate, the tuple of its slots on which it fails, if there is one. */
  private readonly failures = new Map<Key, Tuple | false>();
  private readonly explained = new Set<GroundClaim>();
  private deadline = 0;

  constructor(
    private readonly grounding: Grounding,
    private readonly branch: Branch,
    private readonly tuples: Tuples,
    private readonly window: number,
    private readonly lengths: LengthBounds,
  ) {}

  /** Adds a few closing instances of a universal claim, and returns their number. */
  close(claim: GroundClaim): number {
    const { predicate, names } = claim;
    let found = 0;
    this.deadline = this.tuples.steps + CLOSING_PATIENCE;
    this.tuples.search(predicate, names, this.window, (tuple) => {
      if (this.allFail(predicate.parts, tuple)) {
        const instance = this.grounding.addInstance(claim, tuple);
        if (instance && ++found) this.explainParts(instance);
      }
      return found >= CLOSURES_PER_CLAIM || this.tuples.steps > this.deadline;
    });
    return found;
  }

  /**
   * Whether there are present points in the range of an existential, and all of them contradict it.
   * Then a new one probably will, too.
   */
  isHopeless({ predicate, names }: GroundClaim): boolean {
    let tried = 0;
    this.deadline = this.tuples.steps + CLOSING_PATIENCE;
    const reach = predicate.bound === 1 ? this.window : this.window / 2;
    const isOpen = this.tuples.searchAll(predicate, names, reach, (tuple) => {
      tried++;
      return !predicate.parts.some((part) => this.fails(part.predicate, argumentsOf(part, tuple)));
    });
    return !isOpen && tried >= FEWEST_FAILURES;
  }

  private allFail(parts: readonly Use[], tuple: Tuple): boolean {
    for (const part of parts)
      if (!this.fails(part.predicate, argumentsOf(part, tuple))) return false;
    return true;
  }

  private fails(predicate: Predicate, names: Tuple): boolean {
    this.tuples.steps += 3;
    const fact = this.branch.factAbout(predicate, names);
    if (fact) return fact.predicate !== predicate;
    const { kind, bound, steps } = predicate;
    if (kind !== 'every' && (kind !== 'some' || bound > 0)) return false;
    if (steps) return this.lengths.between(names) >= steps;
    if (this.tuples.steps > this.deadline) return false;
    const key = this.branch.signedKeyOf(predicate, names);
    let failure = this.failures.get(key);
    if (failure === undefined) this.failures.set(key, (failure = this.failureOf(predicate, names)));
    return failure !== false;
  }

  private failureOf(predicate: Predicate, names: Tuple): Tuple | false {
    const { kind, bound, range, parts } = predicate;
    let failure: Tuple | false = false;
    if (bound > 0) {
      this.tuples.search(predicate, names, this.window, (tuple) => {
        if (this.allFail(parts, tuple)) failure = [...tuple];
        return failure !== false;
      });
      return failure;
    }
    const isInRange = this.branch.arrangement.isInRange(range, names);
    if (kind === 'every') return isInRange && this.allFail(parts, names) && names;
    const partFails = (part: Use): boolean => this.fails(part.predicate, argumentsOf(part, names));
    return (!isInRange || parts.some(partFails)) && names;
  }

  /** Adds the clauses by which the solver sees why the parts fail. */
  private explainParts({ parts }: Instance): void {
    for (const part of parts) {
      if (!this.explained.has(part)) this.explain(part);
    }
  }

  private explain(claim: GroundClaim): void {
    const { predicate, names, body } = claim;
    this.explained.add(claim);
    const fact = this.branch.factAbout(predicate, names);
    if (fact) {
      const isRenamed = fact.names.some((name, slot) => name !== names[slot]);
      if (fact.predicate !== predicate && isRenamed) this.grounding.addCongruence(fact, claim);
      return;
    }
    const failure = this.failures.get(this.branch.signedKeyOf(predicate, names));
    if (!failure) return;
    const tuple = [...names, ...failure.slice(predicate.arity)];
    const instance = body ?? this.grounding.addInstance(claim, tuple);
    if (instance) this.explainParts(instance);
  }
}
