import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as families from '../../../../bench/families/neighborhood.js';
import { canonicalSolver } from '../../../../server/src/core/satisfiability/engines/neighborhood/canonical.js';
import {
  foldedSearch,
  spanDiagram,
  typeElimination,
} from '../../../../server/src/core/satisfiability/engines/neighborhood/index.js';
import { normalFormOf } from '../../../../server/src/core/satisfiability/engines/neighborhood/normal-form.js';
import { fillIn } from '../../../../server/src/core/satisfiability/engines/neighborhood/outline.js';
import { Projection } from '../../../../server/src/core/satisfiability/engines/neighborhood/projection.js';
import { SpanDiagram } from '../../../../server/src/core/satisfiability/engines/neighborhood/span-diagram.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { mirror } from '../../../../server/src/core/logic/mirror.js';
import {
  isLinear,
  isWithin,
  ORDERS,
  problemOf,
} from '../../../../server/src/core/contract/problem.js';
import { smallestModel } from '../../../support/brute-force.js';
import { answerOf } from '../../../support/engines.js';
import { foldedModels, truthInFolded } from '../../../support/folded.js';
import { checksOf, conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const LINEAR = ORDERS.filter(isLinear);
const relations = ['A', 'A', 'A', 'Ai', 'Ai', 'L', 'Li', 'G'];

/** Facts about ends, next points and endless chains, which is where the classes differ. */
const direction = fc.constantFrom('A', 'Ai');
const literal = fc.constantFrom('p', 'q', ['not', 'p'], ['not', 'point'], ['not', 'true']);
const nest = fc
  .tuple(
    fc.array(fc.tuple(fc.constantFrom('diamond', 'box'), direction), { maxLength: 3 }),
    literal,
  )
  .map(([modalities, atom]) => modalities.reduce((body, modality) => [...modality, body], atom));
const rule = fc
  .tuple(fc.constantFrom('G', 'G', 'A', 'Ai'), nest, nest)
  .map(([relation, premise, conclusion]) => ['box', relation, ['or', premise, conclusion]]);
const requirement = fc.oneof(recipes({ relations, depth: 4 }), nest, nest, rule);
const pnl = fc.array(requirement, { minLength: 1, maxLength: 4, size: 'max' });

/** The span diagram with every promise tracked, without the regions that usually spare it. */
const bareDiagram = {
  *run(problem, context) {
    const form = normalFormOf(problem, context);
    const types = new Projection(
      context,
      form,
      yield* canonicalSolver(context, form),
      form.allBits,
    );
    if (!(yield* types.enumerate())) return { verdict: 'unknown' };
    yield* types.eliminate();
    const outline = yield* new SpanDiagram(context, types).solve(Infinity);
    if (outline === 'none') return { verdict: 'unsat' };
    return { verdict: 'sat', witness: (yield* fillIn(context, types, outline, 12)).witness };
  },
};

function verdictOf(problem) {
  const { verdict } = answerOf(typeElimination, problem, 100_000);
  return verdict === 'unknown' ? answerOf(spanDiagram, problem, 20_000_000).verdict : verdict;
}

async function expectClaim(engine, text, work) {
  const [{ claim, task }] = await checksOf(text);
  const answer = answerOf(engine, problemOfTask(task), work);
  expect(answer.verdict).toBe(claim);
  return answer.witness;
}

describe('the conformance cases', async () => {
  it.each(await conformanceChecks('neighborhood'))('$name', ({ claim, task }) => {
    const problem = problemOfTask(task);
    const expected = claim === 'sat' || claim === 'invalid' ? 'sat' : 'unsat';
    expect(answerOf(spanDiagram, problem, 10_000_000).verdict).toBe(expected);
    expect([expected, 'unknown']).toContain(answerOf(typeElimination, problem).verdict);
    if (expected === 'sat' && scopeOf(foldedSearch, problem)) {
      expect(answerOf(foldedSearch, problem).verdict).toBe('sat');
    }
  });
});

describe('random specs', () => {
  it('get one answer from all procedures, which respects the inclusions between classes', () => {
    const property = fc.property(pnl, fc.boolean(), (spec, strict) => {
      const verdicts = LINEAR.map((order) => {
        const problem = problemOfRecipes(spec, { order, strict });
        const found = [spanDiagram, typeElimination, foldedSearch, bareDiagram]
          .map((engine) => answerOf(engine, problem, engine === spanDiagram ? 1e6 : 8_000).verdict)
          .filter((verdict) => verdict !== 'unknown');
        expect(new Set(found).size, `${order}: ${found}`).toBeLessThan(2);
        return found[0];
      });
      LINEAR.forEach((narrow, index) => {
        if (verdicts[index] !== 'sat') return;
        const refuted = LINEAR.filter((_, other) => verdicts[other] === 'unsat');
        expect(refuted.filter((wide) => isWithin(narrow, wide))).toEqual([]);
      });
    });
    fc.assert(property, seeded(25));
  });

  it('agree with brute force on finite orders, also initially', () => {
    const property = fc.property(pnl, fc.boolean(), fc.boolean(), (spec, strict, initially) => {
      const problem = problemOfRecipes(spec, { strict, initially });
      if (!smallestModel(problem, 6).model)
        return void expect(verdictOf(problem)).not.toBe('unknown');
      expect(answerOf(spanDiagram, problem).verdict).toBe('sat');
      expect(answerOf(typeElimination, problem).verdict).not.toBe('unsat');
    });
    fc.assert(property, seeded(60));
  });

  it('have a model on a class if they are true in some folded model of it', () => {
    const cases = fc
      .record({ order: fc.constantFrom(...LINEAR), strict: fc.boolean(), initially: fc.boolean() })
      .map((flags) => ({ ...flags, initially: flags.initially && isWithin(flags.order, 'trees') }))
      .chain((flags) => fc.tuple(fc.constant(flags), foldedModels(flags.order, flags.strict)));
    const property = fc.property(cases, pnl, fc.nat(), ([flags, model], spec, choice) => {
      const { formulas, requirements } = problemOfRecipes(spec, flags);
      const { intervals, truth } = truthInFolded(model, flags.strict);
      const at = intervals[flags.initially ? 0 : choice % intervals.length];
      const truths = requirements.map((part) => (truth(part).has(at) ? part : formulas.not(part)));
      const problem = problemOf(formulas, truths, { ...flags, valuation: 'free' });
      expect(answerOf(spanDiagram, problem, 20_000_000).verdict).toBe('sat');
      expect(answerOf(typeElimination, problem).verdict).not.toBe('unsat');
    });
    fc.assert(property, seeded(80));
  });

  it('agree with the refuter', () => {
    const orders = fc.constantFrom(...LINEAR);
    const property = fc.property(pnl, orders, fc.boolean(), (spec, order, strict) => {
      const problem = problemOfRecipes(spec, { order, strict });
      const { verdict } = answerOf(refuter, problem, 5_000);
      if (verdict !== 'unknown') expect(verdictOf(problem)).toBe(verdict);
    });
    fc.assert(property, seeded(60));
  });

  it('keep their answer in the mirror, on symmetric classes', () => {
    const orders = fc.constantFrom(...LINEAR.filter((order) => order !== 'naturals'));
    const property = fc.property(pnl, orders, fc.boolean(), (spec, order, strict) => {
      const problem = problemOfRecipes(spec, { order, strict });
      const { formulas, formula } = problem;
      const mirrored = problemOf(formulas, [mirror(formulas, formula)], problem);
      expect(verdictOf(mirrored)).toBe(verdictOf(problem));
    });
    fc.assert(property, seeded(60));
  });
});

describe('intervals that touch a king', () => {
  const first = '[Ai] false';
  const last = '[A] false';
  it.each([
    // Some point needs two intervals to the last point.
    [`<G> (<A> (p & ${last}) & <A> (!p & ${last}))`, 'unsat'],
    // The server of the first point wants another interval from it.
    [`${first} & p & <A> (<Ai> (q & <Ai> (!p & ${first})))`, 'sat'],
    [`${first} & p & [G] (p & ${first} -> <A> <A> <Ai> (!p & ${first}))`, 'sat'],
    // Here the other interval would be the very same one.
    [`${first} & p & [G] (p & ${first} -> <A> <Ai> (!p & ${first}))`, 'unsat'],
    [`${first} & p & [G] (!(${first}) -> <Ai> (!p & ${first})) & <A> true`, 'unsat'],
  ])('%s is %s', async (formula, expected) => {
    for (const order of ['finite', 'dense', 'linear']) {
      const problem = await problemFrom(`${formula} over ${order}`);
      expect(answerOf(spanDiagram, problem).verdict).toBe(expected);
      expect(answerOf(bareDiagram, problem).verdict).toBe(expected);
    }
  });
});

describe('large models', () => {
  it('are built from the surviving types, with no point to spare', async () => {
    expect((await expectClaim(typeElimination, families.combinatorics(30))).points).toBe(33);
    expect((await expectClaim(typeElimination, families.counter(5))).points).toBe(35);
  });

  it.each(['finite', 'naturals', 'integers', 'reals'])('count for ever over %s', async (order) => {
    await expectClaim(typeElimination, families.endlessCounter(4, order));
  });

  it('are not needed to find a conflict among many bystanders', async () => {
    await expectClaim(spanDiagram, families.boundedChain(10, 'naturals'));
  });
});

describe('the scope', () => {
  it.each([
    '<B> p',
    '<A> (len = 2)',
    '<A> same',
    '<A>{delta <= 1} p',
    '<A> p with homogeneous',
    '<A> p over trees',
    '<A> p over partial',
  ])('leaves out %s', async (text) => {
    expect(scopeOf(spanDiagram, await problemFrom(text))).toBeUndefined();
  });
});
