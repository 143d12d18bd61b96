// Random trees with finite descriptions, and the truth definition on them by walking along paths.
// It shares nothing with the product but the shape of formulas and of witnesses.

import fc from 'fast-check';
import { range } from './brute-force.js';
import { recipes } from './random.js';

const label = fc.subarray(['p', 'q']);

/**
 * The unfolding of a small graph. An interval has one of two phases, which changes as it grows, so
 * its letters depend on its way and not only on its ends.
 */
export function treeModels(strict, { finite = false } = {}) {
  return fc.integer({ min: strict ? 2 : 1, max: 4 }).chain((size) => {
    const each = (arbitrary, count) => fc.array(arbitrary, { minLength: count, maxLength: count });
    const child = fc.record({ to: fc.nat(size - 1), phases: each(fc.nat(1), 3) });
    const node = fc.record({
      children: fc.array(child, { maxLength: 3 }),
      letters: strict ? fc.constant([]) : label,
      arriving: each(label, 2 * size),
    });
    return each(node, size).map((nodes) => described(nodes, strict, finite));
  });
}

function described(graph, strict, finite) {
  const childrenOf = (node) => {
    const children = graph[node].children.filter(({ to }) => !finite || to > node);
    const needsOne = strict && node === 0 && children.length === 0;
    return needsOne ? [{ to: 1, phases: [0, 0, 0] }] : children;
  };
  const nodes = new Set([0]);
  for (const node of nodes) for (const { to } of childrenOf(node)) nodes.add(to);
  const kinds = [];
  const onwards = (from, node, phase) =>
    childrenOf(node).map(({ to, phases }) => {
      const kind = [from, to, phases[phase]];
      const known = kinds.findIndex((other) => other.join() === kind.join());
      return known >= 0 ? known : kinds.push(kind) - 1;
    });
  const points = [...nodes].map((node) => ({
    steps: onwards(node, node, 2),
    letters: graph[node].letters,
  }));
  const intervals = [];
  for (const [from, to, phase] of kinds) {
    const letters = graph[to].arriving[2 * from + phase];
    intervals.push({ end: [...nodes].indexOf(to), letters, longer: onwards(from, to, phase) });
  }
  return { points, intervals };
}

export function placesOf({ points, intervals }, strict) {
  return range(points.length).flatMap((from) => {
    const kinds = new Set(points[from].steps);
    for (const kind of kinds) intervals[kind].longer.forEach((next) => kinds.add(next));
    return [...(strict ? [] : [{ from }]), ...[...kinds].map((interval) => ({ from, interval }))];
  });
}

export function truthInTree(model, strict) {
  const { points, intervals } = model;
  const places = placesOf(model, strict);
  const endOf = ({ from, interval }) => (interval === undefined ? from : intervals[interval].end);
  const memo = new Map();

  /** Whether some maximal path from the point never has the body: it ends, or it comes round. */
  const canAvoid = (body, from) => {
    const seen = new Set();
    const goesOn = (kinds, path) =>
      kinds.length === 0 ||
      kinds.some((interval) => {
        if (path.includes(interval)) return true;
        if (seen.has(interval) || holds(body, { from, interval })) return false;
        seen.add(interval);
        return goesOn(intervals[interval].longer, [...path, interval]);
      });
    return (strict || !holds(body, { from })) && goesOn(points[from].steps, []);
  };

  const compute = (formula, place) => {
    const { kind, body, relation } = formula;
    const { from, interval } = place;
    if (kind === 'true') return true;
    if (kind === 'point') return interval === undefined;
    if (kind === 'letter') {
      return (intervals[interval] ?? points[from]).letters?.includes(formula.name) ?? false;
    }
    if (kind === 'not') return !holds(body, place);
    if (kind === 'and') return formula.operands.every((operand) => holds(operand, place));
    if (kind === 'iff') return holds(formula.left, place) === holds(formula.right, place);
    if (kind === 'inevitable') return !canAvoid(body, endOf(place));
    const later = places.filter((one) => one.from === endOf(place) && one.interval !== undefined);
    const starts = { A: [endOf(place)], L: later.map(endOf), G: range(points.length) }[relation];
    return places.some((target) => starts.includes(target.from) && holds(body, target));
  };

  const holds = (formula, place) => {
    const key = [formula.id, place.from, place.interval].join();
    if (!memo.has(key)) memo.set(key, compute(formula, place));
    return memo.get(key);
  };
  return holds;
}

const literal = fc.constantFrom('p', 'q', ['not', 'p'], ['not', 'q'], 'point', ['not', 'true']);
const quantified = {
  'E<A>': (body) => ['diamond', 'A', body],
  'A[A]': (body) => ['box', 'A', body],
  'A<A>': (body) => ['inevitable', body],
  'E[A]': (body) => ['not', ['inevitable', ['not', body]]],
};
const nest = fc
  .tuple(fc.array(fc.constantFrom(...Object.keys(quantified)), { maxLength: 3 }), literal)
  .map(([prefixes, atom]) => prefixes.reduce((body, prefix) => quantified[prefix](body), atom));
const rule = fc
  .tuple(fc.constantFrom('G', 'A', 'A'), nest, nest)
  .map(([relation, premise, conclusion]) => ['box', relation, ['or', premise, conclusion]]);
const mixed = fc
  .tuple(fc.constantFrom(...Object.keys(quantified)), fc.constantFrom('and', 'or'), nest, nest)
  .map(([prefix, ...body]) => quantified[prefix](body));

/** Recipes of BTNL, rich in rules and in nested path quantifiers. */
export const treeRecipes = fc.oneof(
  recipes({ relations: ['A', 'A', 'A', 'L', 'G'], extras: ['inevitable', 'inevitable'] }),
  nest,
  rule,
  rule,
  mixed,
);
