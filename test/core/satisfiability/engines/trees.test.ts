import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as families from '../../../../bench/families/neighborhood.js';
import { treeGame } from '../../../../server/src/core/satisfiability/engines/trees/index.js';
import { spanDiagram } from '../../../../server/src/core/satisfiability/engines/neighborhood/index.js';
import { partialSearch } from '../../../../server/src/core/satisfiability/engines/layouts/partial/index.js';
import { refuter } from '../../../../server/src/core/satisfiability/engines/refuter/index.js';
import { rewrite } from '../../../../server/src/core/logic/rewrite.js';
import { problemOf } from '../../../../server/src/core/contract/problem.js';
import { answerOf } from '../../../support/engines.js';
import { checksOf, conformanceChecks, problemFrom, problemOfTask } from '../../../support/parse.js';
import { problemOfRecipes, seeded } from '../../../support/random.js';
import { treeRecipes, placesOf, treeModels, truthInTree } from '../../../support/trees.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';

const specs = (minLength, maxLength) =>
  fc.array(treeRecipes, { minLength, maxLength, size: 'max' });
const semantics = fc.record({
  order: fc.constant('trees'),
  strict: fc.boolean(),
  initially: fc.boolean(),
});

function expectClaim({ claim, task }) {
  const answer = answerOf(treeGame, problemOfTask(task));
  expect(answer.verdict).toBe(claim === 'sat' || claim === 'invalid' ? 'sat' : 'unsat');
  return answer.witness;
}

async function expectCheck(text) {
  return expectClaim((await checksOf(text))[0]);
}

describe('the conformance cases', async () => {
  it.each(await conformanceChecks('trees'))('$name', (check) => void expectClaim(check));
});

describe('random specs', () => {
  it('have a model if they are true in some small tree, finite or not', () => {
    const cases = semantics.chain((flags) =>
      fc.tuple(fc.constant(flags), treeModels(flags.strict), specs(4, 8), fc.nat()),
    );
    const property = fc.property(cases, ([flags, model, spec, choice]) => {
      const { formulas, requirements } = problemOfRecipes(spec, flags);
      const places = placesOf(model, flags.strict);
      const at = places[flags.initially ? 0 : choice % places.length];
      const holds = truthInTree(model, flags.strict);
      const truths = requirements.map((part) => (holds(part, at) ? part : formulas.not(part)));
      const problem = problemOf(formulas, truths, { ...flags, valuation: 'free' });
      expect(answerOf(treeGame, problem).verdict).toBe('sat');
    });
    fc.assert(property, seeded(200));
  });

  it('agree with the refuter, with the search for finite trees and with lines', () => {
    const property = fc.property(specs(2, 5), semantics, (spec, flags) => {
      const problem = problemOfRecipes(spec, flags);
      const { verdict, witness } = answerOf(treeGame, problem);
      if (verdict === 'sat') {
        expect(truthInTree(witness, flags.strict)(problem.formula, witness.at)).toBe(true);
        expect(answerOf(refuter, problem, 3_000).verdict).not.toBe('unsat');
        return;
      }
      expect(verdict).toBe('unsat');
      expect(answerOf(partialSearch, problem, 5_000).verdict).not.toBe('sat');
      for (const order of ['finite', 'naturals']) {
        const onALine = rewrite({ ...problem, order });
        expect(answerOf(spanDiagram, onALine, 20_000).verdict).not.toBe('sat');
      }
    });
    fc.assert(property, seeded(100));
  });
});

describe('the game', () => {
  it.each([
    // Each point starts two paths that no interval can share.
    'sat [G] (E[A] p & E[A] !p & E<A> true)',
    // Letters must depend on the way: every point owes two things that exclude each other.
    'sat [G] (A<A> p & A<A> q & E[A] !r & E<A> r & !(p & q))',
    // The second eventuality cannot be met before the first.
    'sat A<A> (p & A[A] A[A] !q & A[A] !q) & A<A> E<A> q',
    'unsat A<A> (E<A> p & A[A] A[A] !q) & A<A> (E<A> q & A[A] A[A] !p) & A[A] !(E<A> p & E<A> q)',
    // Every path ends, yet every point but a leaf has a descendant that is none.
    'unsat A<A> A[A] false & E<A> E<A> true & A[A] (E<A> true -> E<A> E<A> true)',
    // A witness of `<G>` may lie above or beside the interval of the formula, unless that is first.
    'sat [A] false & <G> (p & <A> <A> q) with initially',
    'unsat [A] false & [G] (p -> <A> true) & p with initially',
    'sat [A] [A] !p & [A] !p & <G> (p & point) with nonstrict',
    'unsat [A] [A] !p & <G> p with nonstrict, initially',
    // A nested `[G]` is true at all points or at none.
    'unsat <A> [G] p & <A> <G> !p',
    'sat <A> ([G] p | [G] q) & <A> !p & <A> <A> true',
    'valid <L> p <-> E<A> (!point & E<A> p) with nonstrict',
  ])('finds %s', async (text) => {
    await expectCheck(`default over trees check ${text}`);
  });

  it('copes with wide and with deep trees', async () => {
    await expectCheck(families.combinatorics(30, 'over trees'));
    await expectCheck(families.counter(4, 'over trees'));
    await expectCheck(families.orderingCycle(6, 'trees'));
    await expectCheck(families.stages(6));
  });

  it('finds a path that postpones for ever among many bystanders', async () => {
    await expectCheck(families.postponement(8));
  });

  it('makes no letter true that nothing needs', async () => {
    const { intervals } = await expectCheck('check sat <A> p & [A] (q -> p | r) over trees');
    expect(intervals.flatMap(({ letters }) => letters)).toEqual(['p']);
  });
});

describe('the scope', () => {
  it.each(['<Ai> p over trees', '<B> p over trees', 'len = 2 over trees', '<A> p over partial'])(
    'leaves out %s',
    async (text) => expect(scopeOf(treeGame, await problemFrom(text))).toBeUndefined(),
  );
});
