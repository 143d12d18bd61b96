import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { searchBits } from '../../../../server/src/core/kit/transition/induction.js';
import { range } from '../../../support/brute-force.js';
import { seeded } from '../../../support/random.js';

const bitOf = (state, index) => ((state >> index) & 1) === 1;
const reversed = ({ before, after, source, target }) => ({
  before: after,
  after: before,
  source: target,
  target: source,
});
const matches = (state, cube) =>
  cube.every((value, index) => value === undefined || value === bitOf(state, index));

/** `source` and `target` give each bit a value or leave it open. */
function solved({ edges, source, target }, turn = (bit) => bit) {
  const start = (context) => {
    const solver = context.solver({ eliminate: false });
    const bits = source.map((value, index) => ({
      before: solver.variable(),
      after: solver.variable(),
      source: value,
      target: target[index],
    }));
    const choices = edges.map(([from, to]) => {
      const taken = solver.variable();
      bits.forEach(({ before, after }, index) => {
        solver.add([-taken, bitOf(from, index) ? before : -before]);
        solver.add([-taken, bitOf(to, index) ? after : -after]);
      });
      return taken;
    });
    solver.add(choices);
    return searchBits(solver, bits.map(turn), context);
  };
  const { invariant } = runAlone(start, () => false).value;
  if (invariant && turn !== reversed) {
    const has = (state) =>
      invariant.some((cube) => cube.every((fact) => bitOf(state, fact >> 1) === bitOf(fact, 0)));
    const starts = range(2 ** source.length).filter((state) => matches(state, source));
    expect(starts.every(has)).toBe(true);
    for (const [from, to] of edges) {
      if (has(from)) expect(has(to) && !matches(to, target)).toBe(true);
    }
  }
  return !invariant;
}

function walked({ edges, source, target }) {
  const reached = new Set(range(2 ** source.length).filter((state) => matches(state, source)));
  for (const state of reached) {
    for (const [from, to] of edges) if (from === state) reached.add(to);
  }
  return [...reached].some((state) => matches(state, target));
}

describe('property-directed reachability', () => {
  it('agrees with a walk through the graph, in both directions, and its invariant is inductive', () => {
    const open = fc.constantFrom(true, false, true, false, undefined);
    const graphs = fc.record({
      edges: fc.array(fc.tuple(fc.nat(15), fc.nat(15)), { maxLength: 36, size: 'max' }),
      source: fc.tuple(fc.constant(false), open, open, open),
      target: fc.tuple(fc.constant(true), open, open, open),
    });
    const answers = new Set();
    const property = fc.property(graphs, (graph) => {
      answers.add(walked(graph));
      expect(solved(graph)).toBe(walked(graph));
      expect(solved(graph, reversed)).toBe(walked(graph));
    });
    fc.assert(property, seeded(150));
    expect(answers.size).toBe(2);
  });

  it('follows a long path, and notices one missing edge', () => {
    const edges = range(31).map((state) => [state, state + 1]);
    const ends = { source: range(5).map(() => false), target: range(5).map(() => true) };
    expect(solved({ edges, ...ends })).toBe(true);
    expect(solved({ edges: edges.toSpliced(17, 1), ...ends })).toBe(false);
  });
});
