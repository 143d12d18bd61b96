// Follows a chain of rules in one round. A letter that no candidate has had yet is sure to need a
// witness, and the rules that it sets off are sure to need an instance there.

import type { Formula } from '../../../logic/formula.js';
import { conjunctsOf } from '../../../logic/traverse.js';
import type { PlacedCandidate } from './candidate.js';
import type { DurationGrounding, PlacedFormula } from './grounding.js';
import type { ZoneQuantifier } from './quantifiers.js';
import { isGlobal } from './stretches.js';

/** The letters that a diamond's target must have, or that set off a box. */
function lettersAt({ quantifier }: PlacedFormula): Formula[] {
  if (quantifier?.parts.length !== 1) return [];
  return conjunctsOf(quantifier.parts[0].formula).filter(({ kind }) => kind === 'letter');
}

function isDenial({ kind, formula }: PlacedFormula): boolean {
  return kind === 'atom' && formula.kind === 'not';
}

export class Foresight {
  private readonly seen = new Set<Formula>();
  private rules?: Map<Formula, PlacedFormula[]>;

  constructor(private readonly grounding: DurationGrounding) {}

  /** `some` has just got its witness. Returns how many obligations were looked at. */
  follow(some: PlacedFormula, candidate: PlacedCandidate): number {
    const { grounding, seen } = this;
    const isNew = (letter: Formula): boolean =>
      !seen.has(letter) && !candidate.asserted.has(letter);
    const pending = new Set(some.parts);
    const add = (parts: readonly PlacedFormula[]): void =>
      parts.forEach((part) => pending.add(part));
    for (const next of pending) {
      const { kind, formula, parts, quantifier } = next;
      if (kind === 'all') add(parts);
      else if (kind === 'any') {
        const conclusions = parts.filter((part) => !isDenial(part));
        if (conclusions.length === 1 && parts.length === 2) add(conclusions);
      } else if (kind === 'some' && !next.witness && lettersAt(next).some(isNew)) {
        grounding.addWitness(next, quantifier as ZoneQuantifier);
        add(next.parts);
      } else if (formula.kind === 'letter' && isNew(formula)) {
        seen.add(formula);
        for (const rule of this.rulesIn(candidate).get(formula) ?? []) {
          grounding.addInstance(rule, rule.quantifier as ZoneQuantifier, next.x, next.y);
          add(rule.instances[rule.instances.length - 1].parts);
        }
      }
    }
    return pending.size;
  }

  /** The boxes on the whole model that one letter sets off, by that letter. */
  private rulesIn(candidate: PlacedCandidate): Map<Formula, PlacedFormula[]> {
    if (this.rules) return this.rules;
    const rules = new Map<Formula, PlacedFormula[]>();
    for (const box of candidate.outright) {
      const [letter, other] = box.kind === 'every' && isGlobal(box) ? lettersAt(box) : [];
      if (letter && !other) rules.set(letter, [...(rules.get(letter) ?? []), box]);
    }
    return (this.rules = rules);
  }
}
