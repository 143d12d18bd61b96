import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { finish } from '../../../../server/src/core/contract/work.js';
import { confirm } from '../../../../server/src/core/evidence/witnesses/confirm.js';
import { Formulas } from '../../../../server/src/core/logic/formulas.js';
import { ALLEN_RELATIONS } from '../../../../server/src/core/logic/relations.js';
import { schedules } from '../../../../server/src/core/satisfiability/engines/schedules/index.js';
import { shorten } from '../../../../server/src/core/satisfiability/engines/schedules/shorten.js';
import { lettersAtMostOnce } from '../../../../server/src/core/satisfiability/engines/schedules/network.js';
import { allIntervals, range, RELATED, truthIn } from '../../../support/brute-force.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { problemFrom } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const UNMETERED = { spend: () => false };
const FINITE = { order: 'finite', strict: true, initially: false, valuation: 'free' };

function atMostOnce(formulas, letter) {
  const never = (relation) => formulas.box(relation, formulas.not(letter));
  return formulas.box('G', formulas.implies(letter, formulas.and([never('L'), never('I')])));
}

function expectBothAnswers(seen, least) {
  expect(seen.filter((verdict) => verdict === 'sat').length).toBeGreaterThan(least);
  expect(seen.filter((verdict) => verdict === 'unsat').length).toBeGreaterThan(least);
}

describe('on letters that occur at most once', () => {
  const MOST_POINTS = 4;

  function hasModel(problem) {
    const { strict, initially, formula } = problem;
    return range(MOST_POINTS).some((last) => {
      const intervals = allIntervals(last + 1, strict);
      const places = [[], ...intervals.map((interval) => [interval])];
      const starts = initially ? intervals.slice(0, 1) : intervals;
      return places.some((p) =>
        places.some((q) => {
          const holds = truthIn({ points: last + 1, letters: { p, q } }, strict);
          return starts.some(([x, y]) => holds(formula, x, y));
        }),
      );
    });
  }

  test.each([
    ['relations and lengths', []],
    ['chops and endpoint conditions', ['C', 'D', 'T', 'placed', 'placed']],
    ['counts', ['count', 'cover', 'dur']],
  ])('agrees with brute force on %s', (_, extras) => {
    const seen = [];
    const atoms = ['p', 'p', 'q', 'q', 'true', 'point', 'len'];
    const drawn = specs({ atoms, extras, depth: 4 }, 3);
    const property = fc.property(drawn, fc.boolean(), fc.boolean(), (spec, strict, initially) => {
      const { formulas, requirements, ...semantics } = problemOfRecipes(spec, {
        strict,
        initially,
      });
      const limits = [
        formulas.box('G', formulas.length('<', MOST_POINTS)),
        ...['p', 'q'].map((name) => atMostOnce(formulas, formulas.letter(name))),
      ];
      const problem = problemOf(formulas, [...requirements, ...limits], semantics);
      const { verdict } = answerOf(schedules, problem);
      seen.push(verdict);
      if (verdict === 'unsat') expect(hasModel(problem)).toBe(false);
    });
    fc.assert(property, seeded(150));
    expectBothAnswers(seen, 20);
    // It gives up on sums and on deep nests of modalities over intervals that no letter names.
    const unknown = seen.filter((verdict) => verdict === 'unknown');
    expect(unknown.length / seen.length).toBeLessThan(extras.includes('count') ? 0.4 : 0.08);
  });
});

test('is sound where letters and signals may come again', () => {
  const seen = [];
  const drawn = specs({ atoms: ['p', 'q', '@s', 'point', 'len'], extras: ['C', 'placed'] }, 3);
  const property = fc.property(drawn, fc.boolean(), (spec, strict) => {
    seen.push(crossCheckedVerdict(schedules, problemOfRecipes(spec, { strict })));
  });
  fc.assert(property, seeded(80));
  expectBothAnswers(seen, 4);
});

test.each([
  ['[G] (a -> [L] !a & [I] !a)', ['a']],
  ['[G] (a -> [L] !a & [A] !a & [O] !a & [B] !a & [E] !a & [D] !a)', ['a']],
  ['[G] (a -> [A] [A] !a & [A] !a & [O] !a & len = 3)', ['a']],
  ['[G] (a -> [L] !a & [I] !a & <A> b)', ['a']],
  ['[G] (a -> [L] !a & [A] !a & [O] !a & [B] !a & [E] !a)', []],
  ['[G] (a & b -> [L] !a & [I] !a)', []],
  ['[G] (a -> [L] !a & [I] !a) | b', []],
])('in %s the letters that occur at most once are %j', async (text, letters) => {
  const problem = await problemFrom(`${text} over finite`);
  expect(finish(lettersAtMostOnce(problem, UNMETERED))).toEqual(letters);
});

test('decides Allen networks as a search through all placements does', () => {
  const INTERVALS = 4;
  const pairs = range(INTERVALS).flatMap((one) => range(one).map((other) => [one, other]));
  const label = fc.subarray([...ALLEN_RELATIONS], { minLength: 2, maxLength: 6 });
  const labels = fc.array(label, { minLength: pairs.length, maxLength: pairs.length });
  const places = allIntervals(2 * INTERVALS, true);
  const seen = [];
  const property = fc.property(labels, fc.constantFrom('finite', 'dense'), (network, order) => {
    const fits = (placed, next) =>
      pairs.every(
        ([one, other], index) =>
          one !== placed.length ||
          network[index].some((relation) => RELATED[relation](...next, ...placed[other])),
      );
    const extends_ = (placed) =>
      placed.length === INTERVALS ||
      places.some((next) => fits(placed, next) && extends_([...placed, next]));

    const formulas = new Formulas();
    const letters = range(INTERVALS).map((index) => formulas.letter(`t${index}`));
    const rules = pairs.map(([one, other], index) => {
      const choices = network[index].map((relation) => formulas.diamond(relation, letters[other]));
      return formulas.box('G', formulas.implies(letters[one], formulas.or(choices)));
    });
    const once = letters.flatMap((one) => [formulas.diamond('G', one), atMostOnce(formulas, one)]);
    const problem = problemOf(formulas, [...once, ...rules], { ...FINITE, order });
    const { verdict } = answerOf(schedules, problem);
    const ifPlaced = order === 'finite' ? 'sat' : 'unknown';
    expect(verdict).toBe(extends_([]) ? ifPlaced : 'unsat');
    seen.push(verdict);
  });
  fc.assert(property, seeded(120));
  expectBothAnswers(seen, 10);
});

describe('projects with resources', () => {
  const TASKS = 6;
  const task = fc.record({
    length: fc.integer({ min: 1, max: 9 }),
    demands: fc.tuple(fc.integer({ min: 0, max: 2 }), fc.integer({ min: 0, max: 2 })),
    after: fc.nat(3 * TASKS),
  });
  const projects = fc.record({
    tasks: fc.array(task, { minLength: TASKS, maxLength: TASKS }),
    capacities: fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 2, max: 3 })),
  });

  /** Some order of the tasks, each started as early as it can be, gives a shortest schedule. */
  function leastSpan({ tasks, capacities }, starts = tasks.map(() => undefined)) {
    const endOf = (index) => starts[index] + tasks[index].length;
    if (!starts.includes(undefined)) return Math.max(...range(TASKS).map(endOf));
    const hasRoom = (index, time) =>
      capacities.every((capacity, resource) => {
        const running = range(TASKS).filter((one) => starts[one] <= time && time < endOf(one));
        const demands = [index, ...running].map((one) => tasks[one].demands[resource]);
        return demands.reduce((sum, demand) => sum + demand) <= capacity;
      });
    const spans = tasks.map(({ length, after }, index) => {
      let start = after < index ? endOf(after) : 0;
      if (starts[index] !== undefined || Number.isNaN(start)) return Infinity;
      while (!range(length).every((step) => hasRoom(index, start + step))) start++;
      return leastSpan({ tasks, capacities }, starts.with(index, start));
    });
    return Math.min(...spans);
  }

  function problemFor({ tasks, capacities }, scale, span?) {
    const formulas = new Formulas();
    const letters = tasks.map((_, index) => formulas.letter(`t${index}`));
    const always = (premise, rule) => formulas.box('G', formulas.implies(premise, rule));
    const rules = tasks.flatMap(({ length, after }, index) => {
      const follows = (relation) => formulas.diamond(relation, letters[after]);
      return [
        formulas.diamond('G', letters[index]),
        atMostOnce(formulas, letters[index]),
        always(letters[index], formulas.length('=', length * scale)),
        after < index ? always(letters[index], formulas.or(['Ai', 'Li'].map(follows))) : [],
      ].flat();
    });
    const resources = capacities.map((capacity, resource) => {
      const terms = letters.map((of, index) => ({
        factor: tasks[index].demands[resource],
        measure: 'cover',
        of,
      }));
      return always(
        formulas.not(formulas.point),
        formulas.not(formulas.amount(terms, capacity + 1)),
      );
    });
    const deadline = span === undefined ? [] : [formulas.box('G', formulas.length('<=', span))];
    return problemOf(formulas, [...rules, ...resources, ...deadline], FINITE);
  }

  test('fit their least span and no less, and that span is found', () => {
    const property = fc.property(projects, fc.constantFrom(1, 3_600_000), (project, scale) => {
      const span = leastSpan(project) * scale;
      expect(answerOf(schedules, problemFor(project, scale, span)).verdict).toBe('sat');
      expect(answerOf(schedules, problemFor(project, scale, span - 1)).verdict).toBe('unsat');

      const problem = problemFor(project, scale);
      const progress = { atLeast: 1, found: [] };
      const watching = {
        spend() {
          expect(progress.atLeast).toBeLessThanOrEqual(span + 1);
          return false;
        },
      };
      finish(shorten(problem, Infinity, progress, watching));
      expect([progress.atLeast, progress.found.at(-1).points]).toEqual([span + 1, span + 1]);
      expect(confirm(progress.found.at(-1), problem)).toEqual({ status: 'confirmed' });
    });
    fc.assert(property, seeded(25));
  });
});

test.each([
  ['the model', 'always (len <= SPAN)'],
  ['an activity', 'act(day, SPAN) & all i in 1..14: always (job(i) -> <DBEi> day)'],
])('fourteen jobs do not fit %s when it is one step too short', async (_, deadline) => {
  const text = (span) => `${deadline.replace('SPAN', span)} &
    (all i in 1..14: act(job(i), 10 * i)) & all i in 1..14, j in i + 1..14: apart(job(i), job(j))
    over finite
    def act(a, d) = sometime a & always (a -> [L] !a & [I] !a & len = d)
    def apart(a, b) = always (a -> <A> b | <L> b | <Ai> b | <Li> b)`;
  expect(answerOf(schedules, await problemFrom(text(1049)), 200_000).verdict).toBe('unsat');
  expect(answerOf(schedules, await problemFrom(text(1050)), 200_000).verdict).toBe('sat');
});
