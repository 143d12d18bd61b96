import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { FiniteEvaluator } from '../../../../server/src/core/evidence/witnesses/finite/evaluate.js';
import {
  Effort,
  Interrupted,
} from '../../../../server/src/core/evidence/witnesses/sparse/effort.js';
import { SparseEvaluator } from '../../../../server/src/core/evidence/witnesses/sparse/evaluate.js';
import { factsOf } from '../../../../server/src/core/evidence/witnesses/sparse/facts.js';
import {
  firstIntervals,
  sizeOf,
} from '../../../../server/src/core/evidence/witnesses/sparse/zone.js';
import { Formulas } from '../../../../server/src/core/logic/formulas.js';
import { allIntervals, range } from '../../../support/brute-force.js';
import { build, recipes, seeded } from '../../../support/random.js';

function models(most) {
  return fc.integer({ min: 2, max: most }).chain((points) => {
    const pair = (last) =>
      fc.tuple(fc.nat(last), fc.nat(last)).map((ends) => ends.toSorted((a, b) => a - b));
    const short = fc
      .tuple(fc.nat(points - 1), fc.nat(3))
      .map(([x, length]) => [x, Math.min(points - 1, x + length)]);
    const intervals = fc.array(fc.oneof(pair(points - 1), short), { maxLength: most, size: 'max' });
    const bounds = pair(points - 1);
    const region = fc.record({ start: bounds, end: bounds, length: bounds });
    const runs = fc.array(fc.oneof(pair(points), short, short), { maxLength: 5 });
    return fc.record({
      points: fc.constant(points),
      letters: fc.record({ p: intervals, q: intervals }),
      regions: fc.record({ q: fc.array(region, { maxLength: 2 }) }),
      signals: fc.record({ p: runs, q: runs, s: runs }),
      same: fc.array(bounds, { maxLength: 6 }),
    });
  });
}

function dense({ points, letters, regions, signals, same }) {
  const within = (value, [least, most]) => least <= value && value <= most;
  const inRegion = ([x, y]) =>
    regions.q.some(
      (one) => within(x, one.start) && within(y, one.end) && within(y - x, one.length),
    );
  let classes = range(points);
  for (const [x, y] of same) classes = classes.map((c) => (c === classes[y] ? classes[x] : c));
  return {
    points,
    classes,
    letters: { p: letters.p, q: [...letters.q, ...allIntervals(points, false).filter(inRegion)] },
    word: range(points).map((point) =>
      Object.keys(signals).filter((name) =>
        signals[name].some(([x, y]) => x <= point && point < y),
      ),
    ),
  };
}

const readings = fc.record({
  strict: fc.boolean(),
  valuation: fc.constantFrom('free', 'free', 'free', 'homogeneous', 'local'),
});
const atoms = ['p', 'p', 'q', '@s', 'true', 'point', 'same', 'len'];

function agrees(options, runs, most) {
  const seen = new Set();
  const property = fc.property(recipes(options), models(most), readings, (recipe, model, how) => {
    const formula = build(new Formulas(), recipe);
    const expected = [
      ...new FiniteEvaluator(dense(model), how.strict, how.valuation).where(formula),
    ];
    const evaluator = new SparseEvaluator(factsOf(model), how);
    const zones = evaluator.where(formula);
    expect(String(firstIntervals(zones, Infinity))).toBe(String(expected));
    expect(zones.reduce((sum, zone) => sum + sizeOf(zone), 0)).toBe(expected.length);
    expect(String(firstIntervals(zones, 3))).toBe(String(expected.slice(0, 3)));
    // Another evaluator, so that single intervals are read before any set has been listed.
    const single = new SparseEvaluator(factsOf(model), how);
    expect(single.truthOf(formula).some(single.all)).toBe(expected.length > 0);
    const all = allIntervals(model.points, how.strict).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    expect(String(all.filter((at) => single.holds(formula, at)))).toBe(String(expected));
    seen.add(expected.length === 0 ? 'nowhere' : expected.length < all.length ? 'some' : 'all');
  });
  fc.assert(property, seeded(runs));
  expect(seen.size).toBe(3);
}

describe('the sparse evaluator agrees with the dense one', () => {
  test('on Allen’s relations', () => agrees({ atoms, depth: 5 }, 300, 24));

  test.each(['C', 'D', 'T', 'star', 'delta', 'pattern', 'placed', 'dur', 'count', 'cover'])(
    'on %s',
    (extra) => agrees({ atoms, extras: Array(12).fill(extra), depth: 3 }, 100, 16),
  );

  test('on all operators together', () => {
    const extras = 'C D T star inevitable delta pattern placed dur count cover'.split(' ');
    agrees({ atoms, extras, depth: 5 }, 300, 12);
  });

  test('on sums of several measures with unequal factors', () => {
    const term = fc.record({
      factor: fc.integer({ min: -5, max: 5 }),
      measure: fc.constantFrom('dur', 'dur', 'count', 'cover'),
      of: fc.constantFrom('p', '@s', '@p', 'true'),
    });
    const terms = fc.array(term, { minLength: 2, maxLength: 4 });
    const property = fc.property(terms, fc.integer({ min: -9, max: 9 }), models(30), (t, k, m) => {
      const formula = build(new Formulas(), ['amount', t, k]);
      const zones = new SparseEvaluator(factsOf(m), { strict: false, valuation: 'free' });
      const expected = [...new FiniteEvaluator(dense(m), false).where(formula)];
      expect(String(firstIntervals(zones.where(formula), Infinity))).toBe(String(expected));
    });
    fc.assert(property, seeded(200));
  });
});

const FINITE = { order: 'finite', strict: true, initially: false, valuation: 'free' };

function schedule(count) {
  const f = new Formulas();
  const jobs = range(count).map((job) => f.letter(`a${job}`));
  const load = jobs.map((of) => ({ factor: 1, measure: 'cover', of }));
  const requirements = jobs.flatMap((a, job) => [
    f.diamond('G', job + 3 < count ? f.and([a, f.diamond('L', jobs[job + 3])]) : a),
    f.box('G', f.implies(a, f.and([f.box('L', f.not(a)), f.box('I', f.not(a))]))),
    f.box('G', f.implies(a, f.length('<=', 7200))),
  ]);
  requirements.push(f.box('G', f.implies(f.not(f.point), f.not(f.amount(load, 3)))));
  const letters = Object.fromEntries(
    range(count).map((job) => [`a${job}`, [[job * 3600, (job + 2) * 3600]]]),
  );
  const witness = { kind: 'sparse', points: 1e9, at: [0, 1], smallest: false, letters };
  return { witness, problem: problemOf(f, requirements, FINITE) };
}

describe('a sparse witness', () => {
  const { witness, problem } = schedule(300);
  const withLetter = (a7) => ({ letters: { ...witness.letters, a7 } });

  test('is confirmed with work that follows its occurrences', () => {
    expect(confirm(witness, problem)).toEqual({ status: 'confirmed' });
    const evaluator = new SparseEvaluator(factsOf(witness), problem);
    evaluator.holds(problem.formula, witness.at);
    expect(evaluator.effort.spent).toBeLessThan(300 * 100);
  });

  test.each([
    ['a resource is overused for one step', withLetter([[7 * 3600 - 1, 9 * 3600 - 1]])],
    ['an activity is missing', withLetter([])],
    ['an activity occurs twice', withLetter([...witness.letters.a7, [1e8, 1e8 + 1]])],
    ['an occurrence lies outside', { letters: { ...witness.letters, b: [[0, 1e9]] } }],
    ['an occurrence is a point', { letters: { ...witness.letters, b: [[4, 4]] } }],
    ['a signal runs outside', { signals: { s: [[0, 1e9 + 1]] } }],
    ['it is read on no interval', { at: [0, 0.5] }],
  ])('is rejected if %s', (_, damage) => {
    expect(confirm({ ...witness, ...damage }, problem).status).toBe('rejected');
  });

  test.each([{ order: 'naturals' }, { valuation: 'local' }])('is no model under %o', (other) => {
    expect(confirm(witness, { ...problem, ...other }).status).toBe('rejected');
  });
});

describe('on a century in milliseconds', () => {
  const f = new Formulas();
  const last = 3_155_760_000_000;
  const model = { points: last + 1, letters: {}, signals: { s: [[1000, last - 1000]] } };
  const evaluator = () => new SparseEvaluator(factsOf(model), FINITE, new Effort((n) => n > 1e6));

  test('a star of like pieces is not walked piece by piece', () => {
    const pieces = f.star(f.and([f.length('>=', 2), f.length('<=', 3), f.signal('s')]));
    expect(evaluator().holds(pieces, [1000, last - 998])).toBe(true);
    expect(evaluator().holds(pieces, [1000, last - 997])).toBe(false);
  });

  test('a ratio of durations is exact', () => {
    const term = (factor, of) => ({ factor, measure: 'dur', of });
    const leaks = f.amount([term(20, f.not(f.signal('s'))), term(-1, f.true)], 1);
    const sometime = (steps) => f.diamond('G', f.and([f.length('>=', steps), leaks]));
    expect(evaluator().holds(sometime(19_999), [0, 1])).toBe(true);
    expect(evaluator().holds(sometime(20_000), [0, 1])).toBe(false);
  });

  test('what has no short answer can be stopped', () => {
    const even = f.star(f.length('=', 2));
    expect(() => evaluator().holds(even, [0, last])).toThrow(Interrupted);
  });
});
