// Where each subformula holds in a model whose letters are true on few intervals, as unions of zones.
// The work depends on the number of those intervals and not on the number of points.

import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import type { Formula } from '../../../logic/formula.js';
import type { Interval } from '../../../evidence/witnesses/confirmation.js';
import type { Meter, Search } from '../../../contract/work.js';
import { TooLarge } from '../../../kit/too-large.js';
import { project, quantifierOf } from './quantifiers.js';
import type { ZoneQuantifier, EndpointPair } from './quantifiers.js';
import { bounded, includes, intersection, joined, without, zoneOf, zonesOf } from './zones.js';
import { GREATEST_LENGTH, LEAST_LENGTH } from './zones.js';
import type { Zone } from './zones.js';
import { COMPARISONS_PER_UNIT, MOST_ZONES } from './tuning.js';

/** The intervals in the zones or, if `negated`, all others. */
interface ZoneSet {
  readonly zones: readonly Zone[];
  readonly negated: boolean;
}

const TOO_MANY = 'letters hold on too many intervals to place one by one';

export class ZoneTruth {
  private readonly regions = new Map<Formula, ZoneSet>();

  /** `universe` holds the intervals of the model; `atoms` those of each letter and of `same`. */
  constructor(
    private readonly universe: Zone,
    private readonly atoms: ReadonlyMap<Formula, readonly Interval[]>,
    private readonly meter: Meter,
  ) {}

  /** The subformulas come operands first. */
  *evaluate(subformulas: readonly Formula[]): Search<void> {
    for (const formula of subformulas) {
      if (formula.kind === 'not') continue;
      this.regions.set(formula, yield* this.compute(formula));
      if (this.meter.spend(1)) yield;
    }
  }

  holds(formula: Formula, interval: Interval): boolean {
    const { zones, negated } = this.regionOf(formula);
    const cell = zoneOf(interval);
    this.meter.spend(zones.length / COMPARISONS_PER_UNIT);
    return zones.some((zone) => includes(zone, cell)) !== negated;
  }

  *where(formula: Formula): Search<readonly Zone[]> {
    const { zones, negated } = this.regionOf(formula);
    return negated ? yield* this.subtract([this.universe], zones) : zones;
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
      for (const comparisons of quantifier.alternatives) {
        const zone = project(comparisons, placed, onto);
        if (zone) found = joined(found, zone);
        if (this.meter.spend(1 + (zone ? found.length / COMPARISONS_PER_UNIT : 0))) yield;
      }
    }
    return found;
  }

  private regionOf(formula: Formula): ZoneSet {
    if (formula.kind !== 'not') return this.regions.get(formula) as ZoneSet;
    return complement(this.regionOf(formula.body));
  }

  private *compute(part: Formula): Search<ZoneSet> {
    const formula = among(part, [...BOOLEAN_KINDS, 'length', 'same', 'diamond', 'chop']);
    const { universe } = this;
    switch (formula.kind) {
      case 'true':
        return { zones: [], negated: true };
      case 'point':
        return regionWith([bounded(universe, GREATEST_LENGTH, 0)]);
      case 'length':
        return regionWith([bounded(universe, LEAST_LENGTH, formula.steps)]);
      case 'letter':
        return regionWith(zonesOf(this.atoms.get(formula) ?? []));
      case 'same': {
        const points = bounded(universe, GREATEST_LENGTH, 0);
        return regionWith([points, ...zonesOf(this.atoms.get(formula) ?? [])]);
      }
      case 'not':
        return this.regionOf(formula);
      case 'and':
        return yield* this.meet(formula.operands.map((operand) => this.regionOf(operand)));
      case 'iff': {
        const [left, right] = [this.regionOf(formula.left), this.regionOf(formula.right)];
        const onlyLeft = yield* this.meet([left, complement(right)]);
        const onlyRight = yield* this.meet([complement(left), right]);
        return yield* this.meet([complement(onlyLeft), complement(onlyRight)]);
      }
      case 'diamond':
      case 'chop':
        return regionWith(yield* this.solutions(quantifierOf(formula), universe, ['x', 'y']));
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

function complement({ zones, negated }: ZoneSet): ZoneSet {
  return { zones, negated: !negated };
}

function regionWith(zones: readonly (Zone | undefined)[]): ZoneSet {
  return { zones: zones.filter((zone) => zone !== undefined), negated: false };
}
