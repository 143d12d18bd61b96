import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refuter } from '../../../server/src/core/satisfiability/engines/refuter/index.js';
import { fragmentOf } from '../../../server/src/core/logic/operators.js';
import { rewrite } from '../../../server/src/core/logic/rewrite.js';
import { problemOf } from '../../../server/src/core/contract/problem.js';
import { allIntervals, truthIn } from '../../support/brute-force.js';
import { answerOf } from '../../support/engines.js';
import { problemFrom } from '../../support/parse.js';
import { problemOfRecipes, recipes, seeded } from '../../support/random.js';
import { scopeOf } from '../../../server/src/core/contract/engine.js';

test('keeps the truth of a formula on every interval of a finite model', () => {
  const relations = ['A', 'Ai', 'B', 'Bi', 'E', 'Ei', 'G', 'Dp', 'AO'];
  const formulas = recipes({ relations, atoms: ['p', 'true', 'point'], extras: ['C', 'D', 'T'] });
  const cases = fc
    .tuple(fc.boolean(), fc.integer({ min: 2, max: 6 }))
    .chain(([strict, points]) =>
      fc.tuple(
        formulas,
        fc.constant({ strict, points }),
        fc.subarray(allIntervals(points, strict)),
      ),
    );
  fc.assert(
    fc.property(cases, ([recipe, { strict, points }, p]) => {
      const problem = problemOfRecipes([recipe], { strict });
      const { formula } = rewrite(problem);
      const holds = truthIn({ points, letters: { p } }, strict);
      const differs = ([x, y]) => holds(formula, x, y) !== holds(problem.formula, x, y);
      expect(allIntervals(points, strict).filter(differs)).toEqual([]);
    }),
    seeded(3000),
  );
});

test.each([
  ['<B><E>p & [Ei][Bi]q', 'D Di'],
  ['<A><A>p & <I>q', 'L I'],
  ['<A><A>p with nonstrict', 'A'],
  ['<A>(!point & <A>p) with nonstrict', 'L'],
  ['<E><Bi>p', 'O'],
  ['<E><Bi>p with nonstrict', 'Bi E'],
  ['C(p, true) & T(q, true) & T(true, p)', 'A B Bi'],
  ['C(!point, p) & D(p, true) with nonstrict', 'Ai E'],
  ['<B>p | <E>p | <D>p over dense', 'Dp'],
  ['<Bi>[E]<Bi><E>p over linear', 'L'],
  ['<Ei>[B]<Ei><B>p over linear', 'Li'],
  ['<Bi>[D]<Bi><D><Bi>p over dense', 'L'],
  ['<Bi>[D]<Bi><D><Bi>p over linear', 'Bi D'],
  ['<D>p & <B>true & len > 3 over dense', 'D'],
  ['<A>true & <Bi>true & <L>true & <I>true & <Ai>true over naturals', 'Ai'],
  ['<Ai>true & <Ei>true & <Li>true & <Di>true & p over integers', 'propositional'],
  ['<D>true & <Dp>true & <E>true & p over rationals with nonstrict', 'propositional'],
])('%s becomes %s, and the refuter proves them equivalent', async (text, fragment) => {
  const problem = await problemFrom(text);
  const { formulas, formula } = rewrite(problem);
  expect(fragmentOf(formula)).toBe(fragment);
  const differs = problemOf(
    formulas,
    [formulas.not(formulas.iff(formula, problem.formula))],
    problem,
  );
  const engines = [refuter].filter((engine) => scopeOf(engine, differs));
  expect(engines.map((engine) => answerOf(engine, differs).verdict)).toContain('unsat');
});
