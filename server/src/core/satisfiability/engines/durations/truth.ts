// Where each subformula holds in a model whose letters are true on few intervals, as unions of zones.
// The work depends on the number of those intervals and not on the number of points.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import { operandsOf } from '../../../logic/formula.js';
import type { Formula, FormulaOf } from '../../../logic/formula.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Meter, Search } from '../../../contract/work.js';
import { TooLarge } from '../../../kit/too-large.js';
import { project, quantifierOf } from './quantifiers.js';
import type { ZoneQuantifier, EndpointPair } from './quantifiers.js';
import { spansOf, zonesOfSum } from './sums.js';
import type { Counted } from './sums.js';
import { bounded, includes, intersection, joined, without, zoneOf } from './zones.js';
import { GREATEST_END, GREATEST_LENGTH, LEAST_LENGTH } from './zones.js';
import type { Zone } from './zones.js';
import { COMPARISONS_PER_UNIT, MOST_ZONES } from './tuning.js';

/** A model whose letters, signals and `same` hold on few zones. */
export interface ZoneModel {
  /** Its intervals. */
  readonly universe: Zone;
  zonesOf(atom: Formula): readonly Zone[];
  /** If it is the beginning of a longer model: the last end at which a formula can be trusted. */
  trustedUpTo?(formula: Formula): number;
}

const KINDS = [
  ...BOOLEAN_KINDS,
  ...(['length', 'same', 'signal', 'diamond', 'placed', 'chop', 'amount'] as const),
];

/** The intervals in the zones or, if `negated`, all others. */
interface ZoneSet {
  readonly zones: readonly Zone[];
  readonly negated: boolean;
}

const TOO_MANY = 'letters hold on too many intervals to place one by one';

export class ZoneTruth {
  private readonly regions = new Map<Formula, ZoneSet>();

  constructor(
    private readonly model: ZoneModel,
    private readonly meter: Meter,
  ) {}

  /** Works out a formula, and of its subformulas those that matter. */
  *evaluate(root: Formula): Search<void> {
    const pending = [atomOf(root)];
    while (pending.length > 0) {
      const formula = pending[pending.length - 1];
      const missing = this.regions.has(formula) ? [] : this.missingFor(formula);
      for (const operand of missing) pending.push(operand);
      if (missing.length > 0) continue;
      pending.pop();
      if (this.regions.has(formula)) continue;
      this.regions.set(formula, yield* this.compute(formula));
      if (this.meter.spend(1)) yield;
    }
  }

  /** The formula has to be evaluated. */
  holds(formula: Formula, interval: Interval): boolean {
    const { zones, negated } = this.regionOf(formula);
    const cell = zoneOf(interval);
    this.meter.spend(zones.length / COMPARISONS_PER_UNIT);
    return zones.some((zone) => includes(zone, cell)) !== negated;
  }

  *where(formula: Formula): Search<readonly Zone[]> {
    if (!this.regions.has(atomOf(formula))) yield* this.evaluate(formula);
    const { zones, negated } = this.regionOf(formula);
    const all = negated ? yield* this.subtract([this.model.universe], zones) : zones;
    const last = this.model.trustedUpTo?.(formula);
    if (last === undefined) return all;
    return all
      .map((zone) => bounded(zone, GREATEST_END, last))
      .filter((zone) => zone !== undefined);
  }

  *countedBy({ terms }: FormulaOf<'amount'>): Search<Counted[]> {
    const counted: Counted[] = [];
    for (const { factor, measure, of } of terms) {
      const spans = spansOf(measure, yield* this.where(of));
      counted.push({ factor, measure, spans });
      if (this.meter.spend(spans.length)) yield;
    }
    return counted;
  }

  /** The places of the span `onto`, over all ways to satisfy the quantifier from within a zone. */
  *solutions(quantifier: ZoneQuantifier, current: Zone, onto: EndpointPair): Search<Zone[]> {
    let placings: (readonly [EndpointPair, Zone])[][] = [[[['x', 'y'], current]]];
    for (const { formula, span } of quantifier.parts) {
      const zones = yield* this.where(formula);
      if (placings.length * zones.length > 10 * MOST_ZONES) throw new TooLarge(TOO_MANY);
      placings = placings.flatMap((placed) => zones.map((zone) => [...placed, [span, zone]]));
    }
    let found: Zone[] = [];
    for (const placed of placings) {
      for (const bounds of quantifier.alternatives) {
        const zone = project(bounds, placed, onto);
        if (zone) found = joined(found, zone);
        if (this.meter.spend(1 + (zone ? found.length / COMPARISONS_PER_UNIT : 0))) yield;
      }
    }
    return found;
  }

  /** Most rules of a large spec are idle, so a conjunction looks at its letters first. */
  private missingFor(formula: Formula): Formula[] {
    const operands = operandsOf(formula);
    const missing = operands.map(atomOf).filter((operand) => !this.regions.has(operand));
    if (formula.kind !== 'and' || missing.length === 0) return missing;
    if (this.hasEmptyOperand(formula)) return [];
    const letters = missing.filter(({ kind }) => kind === 'letter');
    return letters.length > 0 ? letters : missing;
  }

  private hasEmptyOperand({ operands }: FormulaOf<'and'>): boolean {
    return operands.some((operand) => {
      const region = this.regions.get(operand);
      return region?.negated === false && region.zones.length === 0;
    });
  }

  private regionOf(formula: Formula): ZoneSet {
    if (formula.kind !== 'not') return this.regions.get(formula) as ZoneSet;
    return complement(this.regionOf(formula.body));
  }

  private *compute(part: Formula): Search<ZoneSet> {
    const formula = among(part, KINDS);
    const { universe } = this.model;
    switch (formula.kind) {
      case 'true':
        return { zones: [], negated: true };
      case 'point':
        return regionWith([bounded(universe, GREATEST_LENGTH, 0)]);
      case 'length':
        return regionWith([bounded(universe, LEAST_LENGTH, formula.steps)]);
      case 'letter':
      case 'signal':
        return regionWith(this.model.zonesOf(formula));
      case 'same': {
        const points = bounded(universe, GREATEST_LENGTH, 0);
        return regionWith([points, ...this.model.zonesOf(formula)]);
      }
      case 'not':
        return this.regionOf(formula);
      case 'and':
        if (this.hasEmptyOperand(formula)) return regionWith([]);
        return yield* this.meet(formula.operands.map((operand) => this.regionOf(operand)));
      case 'iff': {
        const [left, right] = [this.regionOf(formula.left), this.regionOf(formula.right)];
        const onlyLeft = yield* this.meet([left, complement(right)]);
        const onlyRight = yield* this.meet([complement(left), right]);
        return yield* this.meet([complement(onlyLeft), complement(onlyRight)]);
      }
      case 'diamond':
      case 'placed':
      case 'chop': {
        const quantifier = quantifierOf(formula) as ZoneQuantifier;
        return regionWith(yield* this.solutions(quantifier, universe, ['x', 'y']));
      }
      case 'amount': {
        const terms = yield* this.countedBy(formula);
        return regionWith(yield* zonesOfSum(terms, formula.atLeast, universe, this.meter));
      }
    }
  }

  private *meet(regions: readonly ZoneSet[]): Search<ZoneSet> {
    const holes = regions.flatMap((region) => (region.negated ? region.zones : []));
    const [first, ...others] = regions.filter((region) => !region.negated);
    if (!first) return { zones: holes, negated: true };
    let { zones } = first;
    for (const other of others) {
      const common: Zone[] = [];
      for (const zone of zones) {
        for (const second of other.zones) {
          const both = intersection(zone, second);
          if (both) common.push(both);
        }
        if (common.length > MOST_ZONES) throw new TooLarge(TOO_MANY);
        if (this.meter.spend(0.2 + other.zones.length / COMPARISONS_PER_UNIT)) yield;
      }
      zones = common;
    }
    return { zones: yield* this.subtract(zones, holes), negated: false };
  }

  private *subtract(zones: readonly Zone[], holes: readonly Zone[]): Search<readonly Zone[]> {
    let rest = zones;
    for (const hole of holes) {
      rest = without(rest, hole);
      if (rest.length > MOST_ZONES) throw new TooLarge(TOO_MANY);
      if (this.meter.spend(1 + rest.length / COMPARISONS_PER_UNIT)) yield;
    }
    return rest;
  }
}

/** The formula without its negation. */
export function atomOf(formula: Formula): Formula {
  return formula.kind === 'not' ? formula.body : formula;
}

function complement({ zones, negated }: ZoneSet): ZoneSet {
  return { zones, negated: !negated };
}

function regionWith(zones: readonly (Zone | undefined)[]): ZoneSet {
  return { zones: zones.filter((zone) => zone !== undefined), negated: false };
}
