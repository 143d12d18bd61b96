// Mends a candidate that is no model. If a root is false in it, then so is some obligation that it
// relies on and that lacks a witness, an instance, a lemma on sums or a law of equality. Each of those
// gets what it lacks.

import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { PlacedCandidate, Sample } from './candidate.js';
import { Foresight } from './foresight.js';
import { keyOf, shifted } from './grounding.js';
import type { DurationGrounding, OffsetPoint, PlacedFormula } from './grounding.js';
import { Naming, vocabularyOf } from './naming.js';
import type { Vocabulary } from './naming.js';
import type { ZoneQuantifier } from './quantifiers.js';
import { isGlobal, startsOfStretches } from './stretches.js';
import { lowerBoundsIn, SumLemmas } from './sum-lemmas.js';
import { atomOf } from './truth.js';
import type { ZoneTruth } from './truth.js';
import { between, cornersOf, GREATEST_START, includes, LEAST_LENGTH } from './zones.js';
import { LEAST_START, zoneOf } from './zones.js';
import type { Zone } from './zones.js';
import { CROWDED, LONG_CHAIN, MOST_NEW_INSTANCES } from './tuning.js';

export interface Inspection {
  readonly candidate: PlacedCandidate;
  readonly truth: ZoneTruth;
}

function namesOf(box: PlacedFormula): Set<string> {
  return new Set(box.instances.map(({ ends }) => keyOf([ends.u, ends.v])));
}

function mayLack({ kind, parts }: PlacedFormula): boolean {
  return kind === 'some' ? parts.length === 0 : kind === 'every' || kind === 'sum';
}

/** Names for a failing interval that is the given one, or else extends it at one end. */
function failureAround(
  { x, y }: PlacedFormula,
  failures: readonly Zone[],
  candidate: PlacedCandidate,
): readonly [OffsetPoint, OffsetPoint] | undefined {
  const steps = candidate.positionOf(y) - candidate.positionOf(x);
  const longer = new Set(
    failures.map((zone) => zone[LEAST_LENGTH]).filter((least) => least > steps),
  );
  const choices = [...longer].flatMap((length) => [
    [x, shifted(x, length)] as const,
    [shifted(y, -length), y] as const,
  ]);
  return [[x, y] as const, ...choices].find(([from, to]) => {
    const place = zoneOf(candidate.intervalOf({ x: from, y: to }));
    return failures.some((zone) => includes(zone, place));
  });
}

export class Refiner {
  private readonly foresight: Foresight;

  constructor(
    private readonly grounding: DurationGrounding,
    private readonly meter: Meter,
  ) {
    this.foresight = new Foresight(grounding);
  }

  *refine(inspection: Inspection): Search<void> {
    const { candidate, truth } = inspection;
    const sums = new SumLemmas(this.grounding, inspection, this.meter);
    for (const obligation of candidate.relied) {
      const { kind, formula, quantifier } = obligation;
      if (kind === 'atom') this.separate(obligation, candidate);
      if (!mayLack(obligation)) continue;
      yield* truth.evaluate(formula);
      if (truth.holds(formula, candidate.placeOf(obligation))) continue;
      if (this.grounding.discourage(obligation)) continue;
      if (!quantifier) yield* sums.mend(obligation);
      else if (kind === 'some') {
        this.grounding.addWitness(obligation, quantifier);
        this.meter.spend(5 * this.foresight.follow(obligation, candidate));
      } else yield* this.instantiate(obligation, quantifier, inspection);
      if (this.meter.spend(10)) yield;
    }
  }

  private *instantiate(
    box: PlacedFormula,
    quantifier: ZoneQuantifier,
    { candidate, truth }: Inspection,
  ): Search<void> {
    const vocabulary = vocabularyOf(atomOf(box.formula));
    const naming = new Naming(this.grounding, candidate, box, vocabulary);
    const covered = new Set(
      box.instances
        .filter((instance) => candidate.applied.has(instance))
        .map(({ ends }) => candidate.intervalOf({ x: ends.u, y: ends.v }).join()),
    );
    const named = namesOf(box);
    const add = (terms: readonly [OffsetPoint, OffsetPoint]): void => {
      if (named.has(keyOf(terms))) return;
      named.add(keyOf(terms));
      this.grounding.addInstance(box, quantifier, ...terms);
    };
    const current = zoneOf(candidate.placeOf(box));
    const failures = yield* truth.solutions(quantifier, current, ['u', 'v']);
    // An upper bound on a sum is best read on, or around, the very interval that has a lower bound.
    const bounds = quantifier.parts.length === 1 ? vocabulary.sums : [];
    for (const bound of bounds.flatMap((sum) => lowerBoundsIn(candidate, sum))) {
      const around = failureAround(bound, failures, candidate);
      if (around) add(around);
    }
    let window: number | undefined;
    for (const place of placesIn(failures, box, vocabulary, naming, candidate)) {
      // A place that has an instance needs no second one, unless a letter is asserted there. That
      // assertion gets its own, or the solver could move it one link along a chain in every round.
      const assertion = naming.assertionAt(place);
      if (assertion || !covered.has(place.join())) add(naming.termsFor(place));
      covered.add(place.join());
      if (!assertion && place[1] - place[0] <= 1 && quantifier.parts.length === 1) {
        const starts = naming.signalsAt(place[0]).map(({ x }) => x);
        if (isGlobal(box)) starts.push(...naming.edgesLike(place[0]));
        for (const x of starts) add([x, shifted(x, place[1] - place[0])]);
      }
      if (!assertion) window = place[1] - place[0];
      if (this.meter.spend(15 + naming.size / 10)) yield;
    }
    // A box such as "a test in every hour" lays a chain of witnesses, which the solver can shift for
    // ever before a stretch that has no room for one. So it is also applied where such stretches begin.
    const isChain = vocabulary.isModal && isGlobal(box) && box.instances.length >= LONG_CHAIN;
    if (window === undefined || !isChain || candidate.loop) return;
    for (const start of startsOfStretches(candidate.relied)) add([start, shifted(start, window)]);
  }

  /** If an atom is denied at a place that has it under other names, says that the places differ. */
  private separate(obligation: PlacedFormula, candidate: PlacedCandidate): void {
    const { grounding } = this;
    const [atom, denial] = candidate.sampleOf(obligation);
    if (denial.value) return;
    if (atom === grounding.problem.formulas.same) return this.separateClasses(denial, candidate);
    const assertion = candidate.assertionAt(atom, candidate.intervalOf(denial));
    if (!assertion) return;
    const isPlain = atom.kind === 'letter' && !candidate.heldLetters.has(atom) && !candidate.loop;
    if (isPlain && candidate.assertionsOf(atom).length >= CROWDED) {
      // Moving the denial would only bring it to the next assertion.
      grounding.solver.reconsider(assertion.source.literal);
      this.applyFillers(assertion.source, obligation, candidate);
    }
    const [guard, ...grounds] = candidate.groundsOf(assertion);
    grounding.solver.demand(guard, [
      -obligation.literal,
      ...grounding.differ(assertion.x, denial.x),
      ...grounding.differ(assertion.y, denial.y),
      ...grounds.map((ground) => -ground),
    ]);
    this.meter.spend(10);
  }

  private separateClasses(denial: Sample, candidate: PlacedCandidate): void {
    const { grounding } = this;
    const [x, y] = candidate.intervalOf(denial);
    const walk = candidate.classes.walk([x, y]);
    if (walk.length === 0 && x !== y) return;
    const escapes = [-denial.source.literal];
    let reached = denial.x;
    for (const { assertion, from, to } of walk) {
      escapes.push(...grounding.differ(reached, from), -assertion.source.literal);
      reached = to;
    }
    escapes.push(...grounding.differ(reached, denial.y));
    grounding.solver.demand(TRUE, escapes);
    this.meter.spend(10);
  }

  /** A box that fills a stretch with a letter is applied to the denial, wherever that may move. */
  private applyFillers(
    assertion: PlacedFormula,
    denial: PlacedFormula,
    candidate: PlacedCandidate,
  ): void {
    for (const box of candidate.relied) {
      if (box.kind !== 'every' || !box.quantifier) continue;
      const { isModal, atoms } = vocabularyOf(atomOf(box.formula));
      if (isModal || !atoms.includes(assertion.formula)) continue;
      const named = namesOf(box);
      this.meter.spend(named.size / 2);
      if (named.has(keyOf([assertion.x, assertion.y])) && !named.has(keyOf([denial.x, denial.y]))) {
        this.grounding.addInstance(box, box.quantifier, denial.x, denial.y);
      }
    }
  }
}

/** The places at which a box is applied in this round, out of all at which it fails. */
function placesIn(
  failures: readonly Zone[],
  box: PlacedFormula,
  vocabulary: Vocabulary,
  naming: Naming,
  { loop, heldLetters }: PlacedCandidate,
): Interval[] {
  // One witness may serve a whole zone of failures, but a letter serves just its own interval.
  const fills =
    !vocabulary.isModal &&
    vocabulary.atoms.length > 0 &&
    !vocabulary.atoms.some((atom) => heldLetters.has(atom));
  const perZone = fills ? Math.min(1 + (box.instances.length >> 2), MOST_NEW_INSTANCES) : 1;
  const places = failures.slice(0, MOST_NEW_INSTANCES).flatMap((whole) => {
    // What fails for ever is mended inside the loop, and not step by step before it.
    const isEndless = loop && whole[GREATEST_START] >= loop.start + loop.period;
    let zone = (isEndless && between(whole, LEAST_START, loop.start, Infinity)) || whole;
    if (vocabulary.sums.length > 0) {
      zone = between(zone, LEAST_LENGTH, zone[LEAST_LENGTH], zone[LEAST_LENGTH]) ?? zone;
    }
    return cornersOf(zone, perZone);
  });
  if (!loop) return places.slice(0, MOST_NEW_INSTANCES);
  // The other turns only repeat the failures of one.
  const original = places.filter((place) => {
    const assertion = naming.assertionAt(place);
    return assertion ? assertion.shift === 0 : place[0] < loop.start + loop.period;
  });
  if (original.length > 0) return original.slice(0, MOST_NEW_INSTANCES);
  return places.toSorted((one, other) => one[0] - other[0]).slice(0, 1);
}
