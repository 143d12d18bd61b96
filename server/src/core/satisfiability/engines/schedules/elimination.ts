// Removes a quantified point from a condition. If some time will do for the point, then so does the
// earliest, which is one of its lower bounds, or else a time before all others.

import { boundsOf, conjunctsIn } from './conditions.js';
import type { Bound, Condition, Conditions, Point } from './conditions.js';

/** The time `offset` steps after `point`. An infinite offset lies beyond every point. */
interface Place {
  readonly point: Point;
  readonly offset: number;
}

export class Elimination {
  constructor(
    private readonly conditions: Conditions,
    /** Without it, all that is known of the order is that it is linear. */
    private readonly hasSteps: boolean,
    private readonly checkSize: () => void,
  ) {}

  /** `point` is the innermost. `orElse` stands in for a part that depends on the kind of order. */
  exists(point: Point, condition: Condition, orElse: () => Condition): Condition {
    const { conditions } = this;
    const mentions = (part: Condition): boolean => part.innermost === point;
    if (!mentions(condition)) return condition;
    this.checkSize();
    if (condition.kind === 'or') {
      return conditions.or(condition.operands.map((part) => this.exists(point, part, orElse)));
    }
    const conjuncts = conjunctsIn(condition);
    const inside = conjuncts.filter(mentions);
    const outside = conjuncts.filter((part) => !mentions(part));
    return conditions.and([...outside, this.fromConjunction(point, inside, orElse)]);
  }

  private fromConjunction(point: Point, parts: Condition[], orElse: () => Condition): Condition {
    const { conditions } = this;
    const whole = conditions.and(parts);
    const pin = pinOf(point, parts);
    if (pin) return this.substitute(point, pin, whole);
    const choices = parts.filter((part) => part.kind === 'or');
    if (choices.length === 1 && choices[0].kind === 'or') {
      const rest = parts.filter((part) => part !== choices[0]);
      const cases = choices[0].operands.map((choice) => conditions.and([choice, ...rest]));
      return this.exists(point, conditions.or(cases), orElse);
    }
    if (!this.hasSteps) return orElse();
    const places = placesToTry(
      point,
      boundsOf(whole, (part) => part.innermost === point),
    );
    return conditions.or(places.map((place) => this.substitute(point, place, whole)));
  }

  private substitute(point: Point, place: Place, condition: Condition): Condition {
    this.checkSize();
    const { conditions } = this;
    const moved = ({ from, to, most }: Bound): Condition => {
      const slack = to === point ? most - place.offset : most + place.offset;
      if (!Number.isFinite(slack)) return slack > 0 ? conditions.true : conditions.false;
      return to === point
        ? conditions.bound(from, place.point, slack)
        : conditions.bound(place.point, to, slack);
    };
    return conditions.replacing(moved, (part) => part.innermost === point)(condition);
  }
}

/** The place to which two of the conjuncts fix the point. */
function pinOf(point: Point, conjuncts: readonly Condition[]): Place | undefined {
  const bounds = conjuncts.filter((part) => part.kind === 'bound');
  const upper = bounds.find(
    ({ from, to, most }) =>
      to === point && bounds.some((lower) => lower.to === from && lower.most === -most),
  );
  return upper && { point: upper.from, offset: upper.most };
}

/** The lower bounds or the upper ones, whichever are fewer. */
function placesToTry(point: Point, bounds: readonly Bound[]): Place[] {
  const earliest: Place[] = [{ point, offset: -Infinity }];
  const latest: Place[] = [{ point, offset: Infinity }];
  for (const { from, to, most } of bounds) {
    if (from === point) earliest.push({ point: to, offset: -most });
    else latest.push({ point: from, offset: most });
  }
  return earliest.length <= latest.length ? earliest : latest;
}
