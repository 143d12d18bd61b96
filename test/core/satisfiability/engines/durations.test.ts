import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  delivery,
  dutyCycle,
  inspections,
  jobs,
  periods,
  phases,
  staircase,
} from '../../../../bench/families/metric.js';
import { columns } from '../../../../server/src/core/satisfiability/engines/columns/index.js';
import { durations } from '../../../../server/src/core/satisfiability/engines/durations/index.js';
import { RELATION_NAMES } from '../../../../server/src/core/logic/relations.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { crossCheckedVerdict } from '../../../support/cross-check.js';
import { answerOf } from '../../../support/engines.js';
import { checksOf, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const atoms = ['p', 'p', 'q', 'true', 'point', 'len', 'len'];
const flags = fc.record({ strict: fc.boolean(), initially: fc.boolean() });

describe('the search on named points', () => {
  test.each([
    ['every relation', { relations: RELATION_NAMES, atoms }],
    ['chops', { relations: ['A', 'D', 'G'], atoms, extras: ['C', 'D', 'T'] }],
    ['same', { relations: ['A', 'Ai', 'B', 'G'], atoms: ['p', 'same', 'same', 'len'] }],
  ])('agrees with the other procedures on %s, and decides most', (_, options) => {
    const verdicts = [];
    fc.assert(
      fc.property(specs(options), flags, (recipes, semantics) => {
        verdicts.push(crossCheckedVerdict(durations, problemOfRecipes(recipes, semantics), 50_000));
      }),
      seeded(120),
    );
    const open = verdicts.filter((verdict) => verdict === 'unknown');
    expect(open.length).toBeLessThan(0.1 * verdicts.length);
  });

  test('refutes nothing for which the column procedure has a model', () => {
    const options = { relations: ['A', 'Ai', 'L', 'G'], atoms, depth: 3 };
    fc.assert(
      fc.property(specs(options, 6), flags, (recipes, semantics) => {
        const problem = problemOfRecipes(recipes, semantics);
        if (answerOf(durations, problem, 50_000).verdict !== 'unsat') return;
        expect(answerOf(columns, problem, 200_000).verdict).not.toBe('sat');
      }),
      seeded(100),
    );
  });

  test.each([
    [delivery(95), delivery(94)],
    [phases(8, 0), phases(8, -1)],
    [inspections(400, 50, 39), inspections(400, 50, 40)],
    [periods(35, 45, 315), periods(35, 45, 314)],
    [jobs(4, 0), jobs(4, -1)],
    [staircase(200), staircase(199)],
    [dutyCycle(20), dutyCycle(40)],
  ])('tells a limit that is just met from one that is just missed (%#)', async (...texts) => {
    const checks = [...(await checksOf(texts[0])), ...(await checksOf(texts[1]))];
    const verdicts = checks.map(({ task }) => answerOf(durations, problemOfTask(task)).verdict);
    expect(verdicts).toEqual(['sat', 'unsat']);
  });

  test.each([
    ['tick & [G] (tick -> len = 60 & <A> tick)', 'unsat'],
    ['go & [G] (go -> len >= 30 & <A> stop) & [G] (stop -> len = 45 & <A> go)', 'unsat'],
    ['p & len = 40 & <Ai> (q & len = 25) & [L] !p over naturals', 'sat'],
    ['p & point & <Ai> (q & len = 25) & [L] !p over integers with nonstrict', 'sat'],
    ['<A> (p & len = 20) over naturals with initially', 'sat'],
    ['<Ai> len = 90 over naturals with initially', 'unsat'],
    ['C(len >= 600000, len >= 400000) & len < 1000000 over integers', 'unsat'],
    ['len = 100 & [D] (len = 1 -> on) & <D> (len = 30 & [D] !on)', 'unsat'],
    ['len = 100 & [D] (len = 1 -> on) & <A> (len = 30 & [D] !on)', 'sat'],
    ['[G] (len = 30 | len = 50 -> same) & len = 80 & !same', 'unsat'],
    ['[G] (len = 30 | len = 50 -> same) & <G> len = 70 & len = 10 & !same', 'unsat'],
  ])('%s is %s', async (text, verdict) => {
    expect(answerOf(durations, await problemFrom(text), 500_000).verdict).toBe(verdict);
  });

  test.each([
    'tick & [G] (tick -> len = 60 & <Ai> tick) over integers',
    'tick & [G] (tick -> len = 60 & <A> tick) over naturals',
    'p & len = 5000 over naturals',
    'C(len >= 600000, len >= 400000)',
  ])('does not refute %s, whose models are endless or very long', async (text) => {
    expect(answerOf(durations, await problemFrom(text), 500_000).verdict).not.toBe('unsat');
  });

  test('finds no model of a chain that would have to go back for ever', async () => {
    const problem = await problemFrom('tick & [G] (tick -> len = 60 & <Ai> tick) over naturals');
    expect(answerOf(durations, problem, 500_000).verdict).not.toBe('sat');
  });

  test('a core is unsatisfiable by itself', () => {
    let leftOut = 0;
    fc.assert(
      fc.property(specs({ relations: ['A', 'Ai', 'B', 'G'], atoms, depth: 3 }, 6), (recipes) => {
        const problem = problemOfRecipes(recipes);
        const { verdict, core } = answerOf(durations, problem, 50_000);
        if (verdict !== 'unsat') return;
        const kept = core.map((index) => problem.requirements[index]);
        leftOut += recipes.length - kept.length;
        expect(answerOf(columns, problemOf(problem.formulas, kept, problem)).verdict).toBe('unsat');
      }),
      seeded(100),
    );
    expect(leftOut).toBeGreaterThan(0);
  });

  test('a core leaves out the requirements that play no part', async () => {
    const [{ task }] = await checksOf(`spec Shift {
      require <G> job
      require <G> (len = 40 & report)
      require [G] (job -> len >= 300 & <A> rest)
      require [G] (report -> <L> archive)
      require [G] (rest -> len >= 200)
      require [G] len < 500
    }`);
    expect(answerOf(durations, problemOfTask(task)).core).toEqual([0, 2, 4, 5]);
  });

  test('puts no letter where nothing needs it', async () => {
    const problem = await problemFrom('len = 50 & <A> (p & len = 70) & (<A> q | <A> p)');
    expect(answerOf(durations, problem).witness).toMatchObject({
      points: 121,
      letters: { p: [[50, 120]] },
    });
  });
});
