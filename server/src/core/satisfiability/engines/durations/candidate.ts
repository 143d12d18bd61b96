// The model that an assignment suggests: each named point at its position, and a letter true only
// where an obligation that the assignment relies on asks for it.

import type { Formula } from '../../../logic/formula.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { DurationGrounding, BoxInstance, PlacedFormula, OffsetPoint } from './grounding.js';
import { reads } from './quantifiers.js';
import type { ZoneQuantifier } from './quantifiers.js';
import type { Zone } from './zones.js';

/** Of two names for one place the older is used, or it could hide behind new ones for ever. */
export function ageOrder(one: PlacedFormula, other: PlacedFormula): number {
  return Math.max(one.x.point, one.y.point) - Math.max(other.x.point, other.y.point);
}

export class PlacedCandidate {
  /** The obligations that the roots rely on. */
  readonly relied: Set<PlacedFormula>;
  /** For each letter and for `same`, one obligation for each interval that has it. */
  readonly asserted = new Map<Formula, Map<string, PlacedFormula>>();
  readonly universe: Zone;
  private readonly positions: readonly number[];

  constructor(
    private readonly grounding: DurationGrounding,
    roots: readonly PlacedFormula[],
  ) {
    const { problem, solver, shortest } = grounding;
    this.positions = solver.positions();
    const first = problem.order === 'integers' ? -Infinity : 0;
    const last = problem.order === 'finite' ? this.positionOf(grounding.last) : Infinity;
    this.universe = [first, last - shortest, first + shortest, last, shortest, last - first];
    this.relied = new Set(roots);
    for (const obligation of this.relied) {
      for (const part of this.supportOf(obligation)) this.relied.add(part);
      if (obligation.kind === 'atom' && obligation.formula.kind !== 'not') this.assert(obligation);
    }
  }

  positionOf({ point, offset }: OffsetPoint): number {
    return this.positions[point] + offset - this.positions[this.grounding.first.point];
  }

  intervalOf({ x, y }: { readonly x: OffsetPoint; readonly y: OffsetPoint }): Interval {
    return [this.positionOf(x), this.positionOf(y)];
  }

  /** An obligation is shared by intervals that differ in an end that it ignores. This is one. */
  placeOf(obligation: PlacedFormula): Interval {
    const { quantifier } = obligation;
    const { shortest } = this.grounding;
    const [x, y] = this.intervalOf(obligation);
    if (!quantifier) return [x, y];
    if (reads(quantifier, 'x')) return reads(quantifier, 'y') ? [x, y] : [x, x + shortest];
    return reads(quantifier, 'y') ? [y - shortest, y] : [0, shortest];
  }

  assertionsOf(atom: Formula): PlacedFormula[] {
    return [...(this.asserted.get(atom)?.values() ?? [])];
  }

  assertionAt(atom: Formula, interval: Interval): PlacedFormula | undefined {
    return this.asserted.get(atom)?.get(interval.join());
  }

  private assert(obligation: PlacedFormula): void {
    const known = this.asserted.get(obligation.formula) ?? new Map<string, PlacedFormula>();
    this.asserted.set(obligation.formula, known);
    const key = this.intervalOf(obligation).join();
    const rival = known.get(key);
    if (!rival || ageOrder(obligation, rival) < 0) known.set(key, obligation);
  }

  private supportOf({
    kind,
    parts,
    instances,
    quantifier,
  }: PlacedFormula): readonly PlacedFormula[] {
    if (kind === 'any') return this.firstTrue(parts);
    if (kind !== 'every' || !quantifier) return parts;
    return instances.flatMap((instance) =>
      this.applies(instance, quantifier) ? this.firstTrue(instance.parts) : [],
    );
  }

  private firstTrue(options: readonly PlacedFormula[]): PlacedFormula[] {
    const option = options.find((one) => this.grounding.solver.holds(one.literal));
    return option ? [option] : [];
  }

  private applies({ ends }: BoxInstance, { alternatives, parts }: ZoneQuantifier): boolean {
    const [first, , , last, shortest] = this.universe;
    const inside = parts.every(({ span }) => {
      const [from, to] = [this.positionOf(ends[span[0]]), this.positionOf(ends[span[1]])];
      return first <= from && from + shortest <= to && to <= last;
    });
    const related = alternatives.some((comparisons) =>
      comparisons.every(([left, operator, right]) => {
        const gap = this.positionOf(ends[right]) - this.positionOf(ends[left]);
        return operator === '=' ? gap === 0 : gap >= (operator === '<' ? 1 : 0);
      }),
    );
    return inside && related;
  }
}
