// Mends a candidate that is no model. If a root is false in it, then so is some obligation that it
// relies on and that lacks a witness, an instance or a law of equality. Each of those gets what it lacks.

import type { Formula } from '../../../logic/formula.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { PlacedCandidate } from './candidate.js';
import type { SameClasses } from './classes.js';
import type { DurationGrounding, PlacedFormula, OffsetPoint } from './grounding.js';
import { Naming, vocabularyOf } from './naming.js';
import type { Vocabulary } from './naming.js';
import type { ZoneQuantifier } from './quantifiers.js';
import type { ZoneTruth } from './truth.js';
import { cornersOf, zoneOf } from './zones.js';
import { CROWDED, MOST_NEW_INSTANCES } from './tuning.js';

export interface Inspection {
  readonly candidate: PlacedCandidate;
  readonly classes: SameClasses;
  readonly atoms: ReadonlyMap<Formula, readonly Interval[]>;
  readonly truth: ZoneTruth;
}

function keyOf(terms: readonly OffsetPoint[]): string {
  return terms.map(({ point, offset }) => `${point}+${offset}`).join();
}

function namesOf(box: PlacedFormula): Set<string> {
  return new Set(box.instances.map(({ ends }) => keyOf([ends.u, ends.v])));
}

export class Refiner {
  private readonly vocabularies = new Map<Formula, Vocabulary>();

  constructor(
    private readonly grounding: DurationGrounding,
    private readonly meter: Meter,
  ) {}

  *refine(inspection: Inspection): Search<void> {
    const { candidate, truth } = inspection;
    for (const obligation of candidate.relied) {
      const { kind, formula, quantifier } = obligation;
      const lacking = kind === 'some' ? obligation.parts.length === 0 : kind === 'every';
      if (!lacking && kind !== 'atom') continue;
      if (truth.holds(formula, candidate.placeOf(obligation))) continue;
      if (!quantifier) this.separate(obligation, inspection);
      else if (kind === 'some') this.grounding.addWitness(obligation, quantifier);
      else yield* this.instantiate(obligation, quantifier, inspection);
      if (this.meter.spend(10)) yield;
    }
  }

  private *instantiate(
    box: PlacedFormula,
    quantifier: ZoneQuantifier,
    { candidate, truth }: Inspection,
  ): Search<void> {
    const vocabulary = this.vocabularies.get(box.formula) ?? vocabularyOf(quantifier);
    this.vocabularies.set(box.formula, vocabulary);
    const naming = new Naming(this.grounding, candidate, box, quantifier, vocabulary);
    const covered = new Set(
      box.instances.map(({ ends }) => candidate.intervalOf({ x: ends.u, y: ends.v }).join()),
    );
    const named = namesOf(box);
    const current = zoneOf(candidate.placeOf(box));
    const failures = yield* truth.solutions(quantifier, current, ['u', 'v']);
    // One witness may serve a whole zone of failures, but a letter serves just its own interval.
    const perZone = vocabulary.isModal ? 1 : 1 + (box.instances.length >> 2);
    const places = failures
      .slice(0, MOST_NEW_INSTANCES)
      .flatMap((zone) => cornersOf(zone, Math.min(perZone, MOST_NEW_INSTANCES)));
    for (const place of places.slice(0, MOST_NEW_INSTANCES)) {
      // A place that has an instance needs no second one, unless a letter is asserted there. That
      // assertion gets its own, or the solver could move it one link along a chain in every round.
      if (covered.has(place.join()) && !naming.assertionAt(place)) continue;
      const terms = naming.termsFor(place);
      if (named.has(keyOf(terms))) continue;
      named.add(keyOf(terms));
      covered.add(place.join());
      this.grounding.addInstance(box, quantifier, ...terms);
      if (this.meter.spend(15 + naming.size / 10)) yield;
    }
  }

  /** A letter, or `same`, is denied on an interval that has it under other names. */
  private separate(denial: PlacedFormula, { candidate, classes }: Inspection): void {
    const { grounding } = this;
    const { formulas } = grounding.problem;
    const atom = formulas.not(denial.formula);
    const interval = candidate.intervalOf(denial);
    if (atom === formulas.same) {
      const escapes = [-denial.literal];
      let reached = denial.x;
      for (const { assertion, from, to } of classes.walk(interval)) {
        escapes.push(...grounding.differ(reached, from), -assertion.literal);
        reached = to;
      }
      escapes.push(...grounding.differ(reached, denial.y));
      grounding.solver.demand(TRUE, escapes);
      return;
    }
    const assertion = candidate.assertionAt(atom, interval) as PlacedFormula;
    if (candidate.assertionsOf(atom).length >= CROWDED) {
      // Moving the denial would only bring it to the next assertion.
      grounding.solver.reconsider(assertion.literal);
      this.applyFillers(assertion, denial, candidate);
    }
    grounding.solver.demand(assertion.literal, [
      -denial.literal,
      ...grounding.differ(assertion.x, denial.x),
      ...grounding.differ(assertion.y, denial.y),
    ]);
  }

  /** A box that fills a stretch with a letter is applied to the denial, wherever that may move. */
  private applyFillers(
    assertion: PlacedFormula,
    denial: PlacedFormula,
    candidate: PlacedCandidate,
  ): void {
    for (const box of candidate.relied) {
      const vocabulary = this.vocabularies.get(box.formula);
      if (!box.quantifier || vocabulary?.isModal !== false) continue;
      if (!vocabulary.atoms.includes(assertion.formula)) continue;
      const named = namesOf(box);
      this.meter.spend(named.size / 2);
      if (named.has(keyOf([assertion.x, assertion.y])) && !named.has(keyOf([denial.x, denial.y]))) {
        this.grounding.addInstance(box, box.quantifier, denial.x, denial.y);
      }
    }
  }
}
