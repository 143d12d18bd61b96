// The model that a branch suggests: its points, with letters false wherever it does not claim them.
// A universal is instantiated only where this model does not already satisfy it, so a rule whose
// premise is nowhere true costs nothing. No answer `unsat` depends on this file being right.

import type { Branch } from './branch.js';
import type { Classes } from './classes.js';
import { argumentsOf } from './grounding.js';
import type { GroundClaim, Key } from './grounding.js';
import type { LengthBounds } from './lengths.js';
import type { Predicate, Use } from './predicates.js';
import type { Tuple, Tuples, Visitor } from './tuples.js';
import { EVALUATION_PATIENCE } from './tuning.js';

export class CandidateModel {
  private deadline = 0;
  private readonly known = new Map<Key, boolean>();

  constructor(
    private readonly branch: Branch,
    private readonly tuples: Tuples,
    private readonly window: number,
    private readonly lengths: LengthBounds,
    private readonly classes: Classes | undefined,
  ) {}

  /** Shows the visitor the tuples on which a universal claim is not evidently true. */
  violations({ predicate, names }: GroundClaim, visit: Visitor): void {
    this.search(predicate, names, (tuple) => {
      this.deadline = this.tuples.steps + EVALUATION_PATIENCE;
      const isViolated = predicate.passive
        ? this.allHold(predicate.opposite.parts, tuple)
        : !this.oneHolds(predicate.parts, tuple);
      return isViolated && visit(tuple);
    });
  }

  /** Whether present points satisfy an existential claim. */
  isMet({ predicate, names }: GroundClaim): boolean {
    this.deadline = this.tuples.steps + EVALUATION_PATIENCE;
    return this.search(predicate.opposite, names, (tuple) => this.allHold(predicate.parts, tuple));
  }

  /** Takes a claim for granted in this round, so that it is not asked for twice. */
  grant({ predicate, names }: GroundClaim): void {
    if (predicate.arity < 2) this.known.set(this.branch.signedKeyOf(predicate, names), true);
  }

  private allHold(parts: readonly Use[], tuple: Tuple): boolean {
    for (const part of parts)
      if (!this.holds(part.predicate, argumentsOf(part, tuple))) return false;
    return true;
  }

  private oneHolds(parts: readonly Use[], tuple: Tuple): boolean {
    for (const part of parts) if (this.holds(part.predicate, argumentsOf(part, tuple))) return true;
    return false;
  }

  /** True only if the predicate holds, provided that the branch's claims do. */
  private holds(predicate: Predicate, names: Tuple): boolean {
    this.tuples.steps += 3;
    const fact = this.branch.factAbout(predicate, names);
    if (fact) return fact.predicate === predicate;
    const { kind, range, parts } = predicate;
    if (kind === 'atom' || kind === 'notAtom') {
      return (kind === 'atom') === (this.classes?.relates(predicate, names) ?? false);
    }
    if (predicate.steps) return kind === 'every' && this.lengths.between(names) < predicate.steps;
    // An existential must be claimed to count, or the tableau would never give it a witness.
    if (kind === 'some' && predicate.bound > 0) return false;
    if (this.tuples.steps > this.deadline) return false;
    const key = this.branch.signedKeyOf(predicate, names);
    let value = this.known.get(key);
    if (value !== undefined) return value;
    if (predicate.bound === 0) {
      const isInRange = this.branch.arrangement.isInRange(range, names);
      if (kind === 'some') value = isInRange && this.allHold(parts, names);
      else value = !isInRange || this.oneHolds(parts, names);
    } else value = !this.search(predicate, names, (tuple) => !this.oneHolds(parts, tuple));
    if (predicate.bound > 0 || parts.length > 1) this.known.set(key, value);
    return value;
  }

  private search(universal: Predicate, names: Tuple, visit: Visitor): boolean {
    return this.tuples.search(universal, names, this.window, visit);
  }
}
