// Names the points at which a box fails in a candidate. Any names with the right positions are sound;
// good ones, such as "the start of that request plus the deadline", also fit all later candidates.

import type { Formula } from '../../../logic/formula.js';
import { subformulasOf } from '../../../logic/traverse.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import { ageOrder } from './candidate.js';
import type { PlacedCandidate } from './candidate.js';
import { shifted } from './grounding.js';
import type { DurationGrounding, PlacedFormula, OffsetPoint } from './grounding.js';
import { equalTo, reads } from './quantifiers.js';
import type { ZoneQuantifier } from './quantifiers.js';

/** What the places where a formula holds can depend on. */
export interface Vocabulary {
  /** Those outside every further modality come first. */
  readonly atoms: readonly Formula[];
  readonly constants: readonly number[];
  readonly isModal: boolean;
}

export function vocabularyOf({ parts }: ZoneQuantifier): Vocabulary {
  const outer = new Set(parts.map((part) => part.formula));
  for (const formula of outer) {
    if (formula.kind === 'not') outer.add(formula.body);
    if (formula.kind === 'and') formula.operands.forEach((operand) => outer.add(operand));
  }
  const all = [...new Set([...outer, ...subformulasOf(parts.map((part) => part.formula))])];
  return {
    atoms: all.filter(({ kind }) => kind === 'letter' || kind === 'same'),
    constants: all.flatMap((formula) => (formula.kind === 'length' ? [formula.steps] : [])),
    isModal: all.some(({ kind }) => kind === 'diamond' || kind === 'chop'),
  };
}

interface PointName {
  readonly term: OffsetPoint;
  /** How unlikely it is that the name is the reason for the position. */
  readonly doubt: number;
}

export class Naming {
  private readonly anchors: OffsetPoint[];
  /** A letter on few intervals comes before one on many: its names say more about a failure. */
  private readonly atoms: readonly Formula[];

  constructor(
    grounding: DurationGrounding,
    private readonly candidate: PlacedCandidate,
    private readonly box: PlacedFormula,
    private readonly quantifier: ZoneQuantifier,
    private readonly vocabulary: Vocabulary,
  ) {
    const magnitudeOf = (atom: Formula): number =>
      Math.floor(Math.log2(candidate.asserted.get(atom)?.size ?? 1) / 3);
    this.atoms = vocabulary.atoms.toSorted((one, other) => magnitudeOf(one) - magnitudeOf(other));
    const assertions = vocabulary.atoms.flatMap((atom) => candidate.assertionsOf(atom));
    this.anchors = [
      ...(['x', 'y'] as const).filter((end) => reads(quantifier, end)).map((end) => box[end]),
      ...assertions.sort(ageOrder).flatMap(({ x, y }) => [x, y]),
      grounding.goal.x,
      grounding.goal.y,
      grounding.first,
      ...(grounding.problem.order === 'finite' ? [grounding.last] : []),
    ];
  }

  get size(): number {
    return this.anchors.length;
  }

  /** One that puts a letter of the box on the interval. */
  assertionAt(interval: Interval): PlacedFormula | undefined {
    return this.atoms
      .map((atom) => this.candidate.assertionAt(atom, interval))
      .find((found) => found !== undefined);
  }

  termsFor(interval: Interval): readonly [OffsetPoint, OffsetPoint] {
    const [startsAt, endsAt] = [equalTo(this.quantifier, 'u'), equalTo(this.quantifier, 'v')];
    const assertion = this.assertionAt(interval);
    if (endsAt === 'u') {
      const { term } = this.nameOf(interval[0]);
      return [term, term];
    }
    if (assertion) return [assertion.x, assertion.y];
    const own = (end: string | undefined): PointName | undefined =>
      end === 'x' || end === 'y' ? { term: this.box[end], doubt: -1 } : undefined;
    const start = own(startsAt) ?? this.nameOf(interval[0]);
    const end = own(endsAt) ?? this.nameOf(interval[1]);
    const length = interval[1] - interval[0];
    const doubtOfLength = length <= 1 ? 0.5 : this.distanceFromConstants(length) + 0.5;
    if (Math.max(start.doubt, end.doubt) < doubtOfLength) return [start.term, end.term];
    return start.doubt <= end.doubt
      ? [start.term, shifted(start.term, length)]
      : [shifted(end.term, -length), end.term];
  }

  private nameOf(position: number): PointName {
    let best: PointName = { term: this.anchors[0], doubt: Infinity };
    for (const anchor of this.anchors) {
      const offset = position - this.candidate.positionOf(anchor);
      const steps = Math.abs(offset);
      const doubt = Math.min(steps, 2.5 + this.distanceFromConstants(steps));
      if (doubt < best.doubt) best = { term: shifted(anchor, offset), doubt };
    }
    return best;
  }

  /** `len >= k` changes its truth between k - 1 and k. */
  private distanceFromConstants(steps: number): number {
    let distance = Infinity;
    for (const constant of this.vocabulary.constants) {
      distance = Math.min(distance, steps >= constant ? steps - constant : constant - 1 - steps);
    }
    return distance;
  }
}
