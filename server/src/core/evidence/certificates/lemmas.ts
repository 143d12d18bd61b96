// The rules about order and equality. Each is given the negations of a clause's literals, and says
// whether they evidently cannot all be true.

import type { Literal, Point } from './certificate.js';
import type { Claim, Distance, Facts } from './facts.js';
import { SAME } from './meaning.js';

type Assumed = ReadonlySet<Literal>;

/**
 * On a line: distances that lead back to where they began, and add up to more than nothing. None of
 * them is minus infinity, so none is infinite, and finite ones add up to 0.
 */
function isGainingCycle(facts: Facts, assumed: Assumed): boolean {
  const balance = new Map<Point, number>();
  let sum = 0n;
  for (const literal of assumed) {
    const distance = facts.distance(literal);
    if (!distance) continue;
    balance.set(distance.from, (balance.get(distance.from) ?? 0) + 1);
    balance.set(distance.to, (balance.get(distance.to) ?? 0) - 1);
    sum += BigInt(distance.steps);
  }
  return sum > 0n && [...balance.values()].every((leaving) => leaving === 0);
}

/**
 * Off a line: `<=` is transitive, and two points that have a common future and a common past are
 * comparable. In a tree all points have a common past.
 */
function breaksPartialOrder(facts: Facts, assumed: Assumed): boolean {
  const comparisons = (sign: number): Distance[] =>
    [...assumed]
      .filter((literal) => literal * sign > 0)
      .map((literal) => facts.about(literal))
      .filter((fact) => fact.kind === 'order');
  const forwards = comparisons(1).map(({ from, to }): Link => [from, to]);
  const backwards = forwards.map(([from, to]): Link => [to, from]);
  const meet = (one: Point, other: Point, links: readonly Link[]): boolean => {
    const reached = reachedFrom(one, links);
    return [...reachedFrom(other, links)].some((point) => reached.has(point));
  };
  const isTree = facts.meaning.semantics.order === 'trees';
  return comparisons(-1).some(({ from, to }) => {
    if (reachedFrom(from, forwards).has(to)) return true;
    if (!assumed.has(-facts.atLeast(to, from))) return false;
    return meet(from, to, forwards) && (isTree || meet(from, to, backwards));
  });
}

export function breaksOrder(facts: Facts, assumed: Assumed): boolean {
  return facts.linear ? isGainingCycle(facts, assumed) : breaksPartialOrder(facts, assumed);
}

/** A statement is affirmed and denied of the same points. */
export function breaksEquality(facts: Facts, assumed: Assumed): boolean {
  const [[affirmed], [denied]] = [claimsIn(facts, assumed, 1), claimsIn(facts, assumed, -1)];
  if (!affirmed || affirmed.statement !== denied?.statement) return false;
  return affirmed.points.every((one, slot) => areEqual(facts, assumed, one, denied.points[slot]));
}

/** `same` is denied of two points that it links, or that are equal. */
export function breaksEquivalence(facts: Facts, assumed: Assumed): boolean {
  const pairs = (sign: number): Link[] =>
    claimsIn(facts, assumed, sign)
      .filter(({ statement }) => statement.name === SAME && statement.arity === 2)
      .map(({ points }) => [points[0], points[1]]);
  const links = pairs(1);
  for (const literal of assumed) {
    const fact = facts.about(literal);
    if (fact.kind === 'order' && areEqual(facts, assumed, fact.from, fact.to)) {
      links.push([fact.from, fact.to]);
    }
  }
  const both = [...links, ...links.map(([from, to]): Link => [to, from])];
  return pairs(-1).some(([from, to]) => reachedFrom(from, both).has(to));
}

function claimsIn(facts: Facts, assumed: Assumed, sign: number): Claim[] {
  const signed = [...assumed].filter((literal) => literal * sign > 0);
  return signed.map((literal) => facts.about(literal)).filter((fact) => fact.kind === 'claim');
}

function areEqual(facts: Facts, assumed: Assumed, one: Point, other: Point): boolean {
  return assumed.has(facts.atLeast(one, other)) && assumed.has(facts.atLeast(other, one));
}

type Link = readonly [Point, Point];

function reachedFrom(start: Point, links: readonly Link[]): Set<Point> {
  const reached = new Set([start]);
  for (const point of reached) for (const [from, to] of links) if (from === point) reached.add(to);
  return reached;
}
