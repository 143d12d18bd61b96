import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plantedConflict } from '../../../../bench/families/general.js';
import { blockSearch } from '../../../../server/src/core/satisfiability/engines/layouts/blocks/search.js';
import { finiteSearch } from '../../../../server/src/core/satisfiability/engines/finite/index.js';
import { partialSearch } from '../../../../server/src/core/satisfiability/engines/layouts/partial/index.js';
import { periodicSearch } from '../../../../server/src/core/satisfiability/engines/layouts/periodic/index.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { conjunctsOf } from '../../../../server/src/core/logic/traverse.js';
import { ORDERS, problemOf } from '../../../../server/src/core/contract/problem.js';
import { smallestModel } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { checksOf, problemFrom, problemOfTask } from '../../../support/parse.js';
import { plantedProblem, plantings } from '../../../support/planted.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const ATOMS = ['p', 'p', 'q', 'true', 'point', 'len'];
const CHOPS = ['C', 'D', 'T'];

async function verdictOf(text, work = 1_000_000) {
  return answerOf(refuter, await problemFrom(text), work).verdict;
}

describe('the rules of a class', () => {
  /** Each formula has no model over the first order, and one over the second. */
  const SEPARATIONS = [
    ['<A> p & <A> (!p & [B] !p & [Bi] !p)', 'linear', 'trees'],
    ['<Ai> p & <Ai> (!p & [E] !p & [Ei] !p)', 'trees', 'partial'],
    ['[B] false', 'dense', 'linear'],
    ['[A] false', 'rationals', 'dense'],
    ['[A] false', 'naturals', 'finite'],
    ['[Ai] false', 'integers', 'naturals'],
    ['[G] <Ai> true', 'naturals', 'integers'],
    ['[G] <Ai> true', 'trees', 'partial'],
    ['[G] <B> true', 'discrete', 'linear'],
    ['<A> p & [G] (p -> <A> p)', 'finite', 'naturals'],
    ['<Di> p & [G] (p -> <Di> p)', 'naturals', 'integers'],
    ['<B> p & [B] (p -> <B> p)', 'integers', 'discrete'],
    ['<B> p & [B] (p -> <B> p)', 'trees', 'partial'],
    ['<D> p & [D] (p -> <D> p)', 'naturals', 'reals'],
    [
      '<B> p & <B> [Bi] !p & [B] (p -> <Bi> p) & [B] ([Bi] !p -> <B> [Bi] !p)',
      'reals',
      'rationals',
    ],
    ['len >= 3 & [B] len < 2', 'linear', undefined],
    ['C(len >= 500, len >= 500) & len < 1000', 'trees', undefined],
    ['C(same, same) & !same', 'linear', undefined],
    ['star(len = 2) & len = 5', 'naturals', undefined],
    ['<B>{delta <= -2} p & [B] !p', 'finite', undefined],
    ['A<A> p & [A] !p', 'trees', undefined],
  ];

  it.each(SEPARATIONS)('refute %s over %s', async (text, without, within) => {
    expect(await verdictOf(`${text} over ${without}`)).toBe('unsat');
    if (!within) return;
    const problem = await problemFrom(`${text} over ${within}`);
    expect(answerOf(refuter, problem, 30_000).verdict).not.toBe('unsat');
    const hasModel = [finiteSearch, partialSearch, blockSearch, periodicSearch].some(
      (engine) => scopeOf(engine, problem) && answerOf(engine, problem, 20_000).verdict === 'sat',
    );
    expect(hasModel).toBe(true);
  });

  it.each([
    ['p & <D> !p', 'homogeneous', 'local'],
    ['p & <Bi> !p', 'local', 'homogeneous'],
    ['<Ai> true', 'initially', 'strict'],
  ])('refute %s with %s, and not with %s', async (text, without, within) => {
    expect(await verdictOf(`${text} with ${without}`)).toBe('unsat');
    expect(await verdictOf(`${text} with ${within}`)).toBe('sat');
  });

  it('see at once that the last step has no room for what a rule demands', async () => {
    const text = '[G] (!T(s, r) -> C(s, p)) & [G] (p -> <Ai> D(p, !s)) & <G> r';
    expect(await verdictOf(text, 10_000)).toBe('unsat');
  });
});

describe('the refuter', () => {
  it.each(ORDERS)('never refutes what a random model over %s satisfies', (order) => {
    const extras = { finite: ['star', 'delta'], naturals: ['star'], trees: ['inevitable'] }[order];
    const atoms = order === 'finite' ? [...ATOMS, 'same'] : ATOMS;
    const options = { atoms, extras: [...CHOPS, ...(extras ?? [])], depth: 3 };
    const property = fc.property(plantings(order, options, 6), (planting) => {
      expect(answerOf(refuter, plantedProblem(planting), 5_000).verdict).not.toBe('unsat');
    });
    fc.assert(property, seeded(10));
  });

  it('agrees with brute force on finite orders, and its cores are unsatisfiable', () => {
    const semantics = fc.record({
      strict: fc.boolean(),
      initially: fc.boolean(),
      valuation: fc.constantFrom('free', 'homogeneous', 'local'),
    });
    const options = { atoms: [...ATOMS, 'same'], extras: [...CHOPS, 'star', 'delta'], depth: 3 };
    let refuted = 0;
    const property = fc.property(specs(options, 5), semantics, (spec, flags) => {
      const problem = problemOfRecipes(spec, flags);
      const answer = answerOf(refuter, problem, 5_000);
      if (answer.verdict !== 'unsat') return;
      refuted++;
      const requirements = answer.core.map((index) => problem.requirements[index]);
      const core = problemOf(problem.formulas, requirements, problem);
      expect(smallestModel(core, 4).model).toBeUndefined();
      expect(answerOf(finiteSearch, core, 2_000).verdict).not.toBe('sat');
    });
    fc.assert(property, seeded(120));
    expect(refuted).toBeGreaterThan(20);
  });

  it('refutes every unsatisfiable case of the general suite by itself', async () => {
    const text = readFileSync(new URL('../../../conformance/general.itl', import.meta.url), 'utf8');
    const refutable = [...text.matchAll(/^check (\w+): (?:unsat|valid) /gm)].map(
      ([, name]) => name,
    );
    const checks = (await checksOf(text)).filter(({ name }) => refutable.includes(name));
    expect(checks.length).toBeGreaterThan(25);
    for (const { name, task } of checks) {
      const problem = problemOfTask(task);
      expect(answerOf(refuter, problem).verdict, name).toBe('unsat');
    }
  });

  it('finds a contradiction behind a rule that floods the tableau', async () => {
    const whole = await problemFrom(
      '[G] (r -> C(<Ei> !q, <B> s)) & [G] (q -> <Ai> [Bi] s) & [G] ([B] !r -> D(q, <D> r)) & ' +
        '<G> (q & <E> r & [D] !s) over linear with nonstrict',
    );
    const problem = problemOf(whole.formulas, conjunctsOf(whole.formula), whole);
    const { core } = answerOf(refuter, problem, 300_000);
    const kept = core.map((index) => problem.requirements[index]);
    expect(kept.length).toBeLessThan(problem.requirements.length);
    expect(answerOf(refuter, problemOf(whole.formulas, kept, whole)).verdict).toBe('unsat');
  });

  it('names a small core among hundreds of rules', async () => {
    const whole = await problemFrom(plantedConflict(300, 5).replace('check planted: unsat', ''));
    const problem = problemOf(whole.formulas, conjunctsOf(whole.formula), whole);
    const { verdict, core } = answerOf(refuter, problem);
    expect(verdict).toBe('unsat');
    expect(core.length).toBeLessThanOrEqual(10);
  });

  it('claims to be complete on the first-order classes only', async () => {
    const problem = await problemFrom('<O> p');
    const complete = ORDERS.filter(
      (order) => scopeOf(refuter, { ...problem, order }).unsat === 'always',
    );
    expect(complete).toEqual(['discrete', 'dense', 'rationals', 'linear', 'partial']);
  });
});
