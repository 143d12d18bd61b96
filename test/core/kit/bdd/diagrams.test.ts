import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Diagrams } from '../../../../server/src/core/kit/bdd/diagrams.js';
import { leaf, MAX_LEVELS, ONE, ZERO } from '../../../../server/src/core/kit/bdd/nodes.js';
import { runAlone } from '../../../../server/src/core/kit/schedule/run.js';
import { range } from '../../../support/brute-force.js';
import { seeded } from '../../../support/random.js';
import { TooLarge } from '../../../../server/src/core/kit/too-large.js';

// A function is a table of its values. Bit n of an index is the variable at level n.
const LEVELS = 5;
const ROWS = range(2 ** LEVELS);
const tables = (max) => fc.array(fc.nat(max), { minLength: ROWS.length, maxLength: ROWS.length });
const levelSets = fc.subarray(range(LEVELS));
const maskOf = (levels) => [...levels].reduce((mask, level) => mask | (1 << level), 0);

function diagramOf(diagrams, table, level = 0, row = 0) {
  if (level === LEVELS) return leaf(table[row]);
  const below = (next) => diagramOf(diagrams, table, level + 1, next);
  return diagrams.node(level, below(row), below(row | (1 << level)));
}

function tableOf(diagrams, diagram) {
  const valueAt = (row) =>
    range(LEVELS).reduce(
      (node, level) => diagrams[(row >> level) & 1 ? 'high' : 'low'](node, level),
      diagram,
    );
  return ROWS.map((row) => ~valueAt(row));
}

/** Equal functions are one number, so this also checks that results are reduced and ordered. */
function expectTable(diagrams, diagram, valueAt) {
  const table = ROWS.map((row) => Number(valueAt(row)));
  expect(tableOf(diagrams, diagram)).toEqual(table);
  expect(diagram).toBe(diagramOf(diagrams, table));
}

/** Variable i equals variable i + bits, which takes about 3 * 2^bits nodes. */
function equalHalves(diagrams, bits) {
  return range(bits).reduce((all, bit) => {
    const other = diagrams.variable(bit + bits);
    return diagrams.and(all, diagrams.ite(diagrams.variable(bit), other, diagrams.not(other)));
  }, ONE);
}

describe('decision diagrams', () => {
  const diagrams = new Diagrams();
  const of = (table) => diagramOf(diagrams, table);
  const check = (...parts) => fc.assert(fc.property(...parts), seeded(60));

  it('compute the connectives', () => {
    check(tables(1), tables(1), tables(5), tables(5), (f, g, yes, no) => {
      expectTable(diagrams, diagrams.not(of(f)), (row) => !f[row]);
      expectTable(diagrams, diagrams.and(of(f), of(g)), (row) => f[row] & g[row]);
      expectTable(diagrams, diagrams.or(of(f), of(g)), (row) => f[row] | g[row]);
      const chosen = diagrams.ite(of(f), of(yes), of(no));
      expectTable(diagrams, chosen, (row) => (f[row] ? yes : no)[row]);
    });
  });

  it('project a conjunction', () => {
    check(tables(1), tables(1), levelSets, (f, g, levels) => {
      const isVariant = (row, other) => ((row ^ other) & ~maskOf(levels)) === 0;
      expectTable(diagrams, diagrams.projector(levels)(of(f), of(g)), (row) =>
        ROWS.some((other) => isVariant(row, other) && f[other] && g[other]),
      );
    });
  });

  it('keep the least members of a set that is closed upwards', () => {
    check(fc.subarray(ROWS, { maxLength: 4 }), levelSets, (seeds, levels) => {
      const isBelow = (low, high) => (low & ~high) === 0 && ((low ^ high) & ~maskOf(levels)) === 0;
      const set = ROWS.map((row) => Number(seeds.some((seed) => isBelow(seed, row))));
      expectTable(
        diagrams,
        diagrams.minimiser(levels)(of(set)),
        (row) => set[row] && !seeds.some((seed) => seed !== row && isBelow(seed, row)),
      );
    });
  });

  it('combine and replace leaves, and move variables', () => {
    check(tables(4), tables(4), tables(1), (f, g, inner) => {
      const combined = diagrams.combiner((one, other) => 5 * one + other)(of(f), of(g));
      expectTable(diagrams, combined, (row) => 5 * f[row] + g[row]);
      const replaced = diagrams.mapper((value) => (value > 2 ? of(inner) : leaf(value)))(of(f));
      expectTable(diagrams, replaced, (row) => (f[row] > 2 ? inner[row] : f[row]));
      const rotated = diagrams.mapper(leaf, (level) => (level + 1) % LEVELS)(of(f));
      expectTable(diagrams, rotated, (row) => f[(row >> 1) | ((row & 1) << (LEVELS - 1))]);
    });
  });

  it('list values and variables, and pick a member', () => {
    check(fc.subarray(ROWS, { minLength: 1 }), (members) => {
      const set = ROWS.map((row) => Number(members.includes(row)));
      expect(new Set(diagrams.valuesOf(of(set)))).toEqual(new Set(set));
      expect(members).toContain(maskOf(diagrams.pick(of(set))));
      const matters = (level) => ROWS.some((row) => set[row] !== set[row ^ (1 << level)]);
      expect(diagrams.supportOf(of(set))).toEqual(new Set(range(LEVELS).filter(matters)));
    });
  });

  it('keep their roots through a collection, and reuse the rest', () => {
    check(tables(1), tables(1), tables(1), (f, g, h) => {
      const kept = of(f);
      diagrams.and(kept, of(g));
      diagrams.collect([kept]);
      expect(diagrams.size).toBe([...diagrams.nodesOf(kept)].filter((node) => node >= 0).length);
      expectTable(diagrams, diagrams.and(kept, of(h)), (row) => f[row] & h[row]);
      expectTable(diagrams, kept, (row) => f[row]);
    });
  });

  it('pause in a long operation, and finish it', () => {
    const large = new Diagrams();
    const search = large.metered({ spend: () => true }, () => equalHalves(large, 15));
    let [pauses, step] = [0, search.next()];
    for (; !step.done; step = search.next()) pauses++;
    expect(pauses).toBeGreaterThan(3);
    expect(large.nodesOf(step.value).size).toBe(3 * 2 ** 15 - 1);
  });

  it('give up at their limit of nodes', () => {
    const small = new Diagrams(1024);
    const build = (context) => small.metered(context, () => equalHalves(small, 12));
    expect(() => runAlone(build, () => false)).toThrow(TooLarge);
  });

  it('have stack enough for the most variables allowed', () => {
    const deep = new Diagrams();
    const levels = range(MAX_LEVELS);
    const all = levels.reduceRight((below, level) => deep.node(level, ZERO, below), ONE);
    expect(deep.not(deep.not(all))).toBe(all);
    expect(deep.projector(levels)(all, all)).toBe(ONE);
    expect(deep.minimiser(levels)(all)).toBe(all);
    expect(deep.mapper(leaf)(all)).toBe(all);
  });
});
