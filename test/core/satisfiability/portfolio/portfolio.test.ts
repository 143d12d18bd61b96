import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  advise,
  advising,
  anotherModel,
  decide,
  deciding,
} from '../../../../server/src/core/index.js';
import { ENGINES } from '../../../../server/src/core/satisfiability/engines/index.js';
import { lettersOf } from '../../../../server/src/core/logic/traverse.js';
import { subproblem } from '../../../../server/src/core/satisfiability/advice/conflict.js';
import { finish } from '../../../../server/src/core/contract/work.js';
import { Inquiry } from '../../../../server/src/core/satisfiability/portfolio/inquiry.js';
import { tabulate } from '../../../../server/src/core/logic/table.js';
import { isWithin, ORDERS } from '../../../../server/src/core/contract/problem.js';
import { profileOf } from '../../../../server/src/core/profile.js';
import { smallestModel } from '../../../support/brute-force.js';
import { checksOf } from '../../../support/parse.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { TooLarge } from '../../../../server/src/core/kit/too-large.js';
import { USUAL_SHARE } from '../../../../server/src/core/contract/share.js';

const ample = { milliseconds: 120_000 };

async function taskOf(text) {
  return (await checksOf(text)).at(-1).task;
}

const spec = (options, ...requirements) =>
  taskOf(`spec S ${options} { ${requirements.map((one) => `require ${one}`).join('\n')} }`);

/** An engine that applies to everything and ends with this answer. */
function answering(name, answer, scope = { sat: 'sometimes', unsat: 'sometimes' }) {
  function* run(problem, context) {
    context.establish(`${name} has started`);
    yield;
    return answer();
  }
  return { id: name, name, reads: [], share: USUAL_SHARE, scope: () => scope, run };
}

test('answers respect the inclusions between all order classes', () => {
  const requirements = specs({ extras: ['C', 'T'], depth: 3 });
  fc.assert(
    fc.property(requirements, fc.boolean(), (recipes, strict) => {
      const inquiry = new Inquiry(ample);
      const verdictOver = (order) =>
        finish(inquiry.decide(problemOfRecipes(recipes, { order, strict }), 20_000)).verdict;
      const verdicts = new Map(ORDERS.map((order) => [order, verdictOver(order)]));
      for (const narrow of ORDERS.filter((order) => verdicts.get(order) === 'sat')) {
        const wider = ORDERS.filter((order) => isWithin(narrow, order));
        expect(wider.filter((order) => verdicts.get(order) === 'unsat')).toEqual([]);
      }
      expect(inquiry.remarks).toEqual([]);
    }),
    seeded(100),
  );
});

test('a minimal conflict has no small model, and every smaller set has a model', () => {
  const requirements = specs({ atoms: ['p', 'q'], relations: ['A', 'B', 'L', 'G'], depth: 3 }, 8);
  fc.assert(
    fc.property(requirements, (recipes) => {
      const problem = problemOfRecipes(recipes);
      const { order, strict, initially, valuation } = problem;
      const semantics = { order, strict, initially, valuation };
      const task = { kind: 'satisfiability', table: tabulate(problem.requirements), semantics };
      const { conflict } = decide(task, ample);
      if (!conflict) return;
      expect(conflict.minimal).toBe(true);
      expect(smallestModel(subproblem(problem, conflict.requirements), 6).model).toBeUndefined();
      for (const left of conflict.requirements) {
        const rest = subproblem(
          problem,
          conflict.requirements.filter((one) => one !== left),
        );
        expect(finish(new Inquiry(ample).decide(rest, Infinity)).verdict).toBe('sat');
      }
    }),
    seeded(150),
  );
});

test('a conflict whose subsets stay undecided is not called minimal', async () => {
  const task = await spec('', 'p', 'q', '!p | !q');
  const whole = answering('whole', () => ({ verdict: 'unsat' }));
  const scope = (problem) => (problem.requirements.length === 3 ? whole.scope() : undefined);
  const { conflict } = decide(task, ample, [{ ...whole, scope }]);
  expect(conflict).toEqual({ requirements: [0, 1, 2], minimal: false });
});

test('a false witness and a crash are reported, and give no verdict', async () => {
  const witness = { kind: 'finite', points: 2, at: [0, 1], letters: {}, smallest: true };
  const liar = answering('liar', () => ({ verdict: 'sat', witness }));
  const crasher = answering('crasher', () => JSON.parse('{'));
  const overreaching = answering('bounded', () => ({ verdict: 'unsat' }), {
    sat: 'always',
    unsat: 'never',
  });
  const result = decide(await spec('', 'p'), ample, [liar, crasher, overreaching]);
  expect(result).toMatchObject({ verdict: 'unknown', timedOut: false });
  expect(result.reason).toContain('More time will not help');
  expect(result.remarks.map((remark) => remark.message)).toEqual([
    expect.stringContaining('"liar" failed its re-check'),
    expect.stringContaining('"crasher" failed'),
  ]);
});

test('an unknown says what ran out, what was established and whether time can help', async () => {
  function* run(problem, context) {
    context.establish('no model with up to 9 points');
    for (;;) if (context.spend(100)) yield;
  }
  const endless = { ...answering('endless', undefined, { sat: 'always', unsat: 'never' }), run };
  const result = decide(await spec('', 'p'), { milliseconds: 20 }, [endless]);
  expect(result).toMatchObject({ verdict: 'unknown', timedOut: true });
  expect(result.reason).toMatch(/0.02 s ran out.*no model with up to 9 points.*More time can help/);
});

/** An engine that establishes the fact and then works for ever. */
function working(fact, scope = { sat: 'sometimes', unsat: 'never' }) {
  function* run(problem, context) {
    context.establish(fact);
    for (;;) if (context.spend(100)) yield;
  }
  return { ...answering(fact, undefined, scope), run };
}

test('an unknown promises nothing of engines that gave up, and gives one bound', async () => {
  const outgrow = () => {
    throw new TooLarge('the table is too large');
  };
  const complete = answering('complete', outgrow, { sat: 'always', unsat: 'always' });
  const task = await spec('', 'p');
  const { reason, remarks } = decide(task, { milliseconds: 100 }, [
    complete,
    working('no periodic models of the 5,000 simplest shapes'),
    working('no model with up to 9 points'),
    working('no model with up to 1,200 points'),
  ]);
  expect(remarks).toBeUndefined();
  expect(reason).toBe(
    'The time limit of 0.1 s ran out. Established: no model with up to 1,200 points. ' +
      'More time may help, but neither answer is certain to come.',
  );
  expect(decide(task, ample, [complete]).reason).toContain('gave up (the table is too large)');
});

test('an unknown says what the user can change, if an engine knows it', async () => {
  const task = await taskOf('check sat [G] <A> true');
  const advising = {
    ...ENGINES.find(({ id }) => id === 'finite'),
    *run() {
      yield;
      return { verdict: 'unknown', reason: 'try a coarser unit of time', hasRemedy: true };
    },
  };
  const { reason } = decide(task, ample, [advising]);
  expect(reason).toContain('Try a coarser unit of time');
  expect(reason).not.toContain('More time');
});

test('a decision that is stepped, between the steps of another, has the same result', async () => {
  const task = await spec('', '<A> p', 'q', '[G] (p -> <A> p)', '<B> r');
  const result = decide(task, ample);
  const [stepped, other] = [deciding(task, ample), advising(task, result, ample)];
  let step;
  let pauses = 0;
  for (; !(step = stepped.next()).done; pauses++) other.next();
  other.return();
  expect(pauses).toBeGreaterThan(2);
  expect(step.value.conflict).toEqual({ requirements: [0, 2], minimal: true });
  expect({ ...step.value, milliseconds: 0 }).toEqual({ ...result, milliseconds: 0 });
});

test('a host can cancel between two steps', async () => {
  let isCancelled = false;
  const budget = { ...ample, cancelled: () => isCancelled };
  const search = deciding(await spec('', 'p'), budget, [working('nothing')]);
  for (let steps = 0; steps < 5; steps++) expect(search.next().done).toBe(false);
  isCancelled = true;
  expect(search.next().value.reason).toContain('The check was cancelled.');
});

test('the same task gives the same witness', async () => {
  const task = await spec('over naturals', '<A> dose', '[G] (dose -> <L> (dose & <D> test))');
  expect(decide(task, ample).witness).toEqual(decide(task, ample).witness);
});

test('advice on a conflict: another order, and a model without each requirement', async () => {
  const task = await spec('', '<A> p', 'q', '[G] (p -> <A> p)');
  const advice = advise(task, decide(task, ample), ample);
  expect(advice.satisfiableOver[0]).toBe('naturals');
  expect(advice.modelsWithout.map((one) => one.part)).toEqual([0, 2]);
});

test('advice on a consistent spec: implied requirements and premises that never occur', async () => {
  const task = await spec('', '<A> p', '[G] (p -> <D> q)', '<G> q', '[G] !r', '[G] (r -> <A> s)');
  const advice = advise(task, decide(task, ample), ample);
  expect(advice.implied).toEqual([{ requirement: 2, by: [0, 1] }]);
  expect(advice.deadRules).toEqual([{ rule: 1, parts: [3], minimal: true }]);
});

test.each([
  ['[G] (r -> !s)', true],
  ['[G] (<A> r -> <D> s)', true],
  ['[G] (s -> [D] !s & <D> <B> s)', true],
  ['all i in 1..2: [G] (r & t(i) -> s)', true],
  ['[G] (!s -> !r)', false],
  ['[G] !(r & s)', false],
  ['[G] (r -> s) & [G] (p -> <A> s)', true],
])('the premise of %s is the one that was written', async (rule, isImpossible) => {
  const task = await spec('', '<A> p', '[G] !r', rule);
  expect(advise(task, decide(task, ample), ample).deadRules.length > 0).toBe(isImpossible);
});

test.each([
  'check sat <A> (p | q)',
  'check sat p over naturals',
  'system S { initial state a { p } -> a, b  state b -> a } check S satisfies p',
])('each further model is new: %s', async (text) => {
  const task = await taskOf(text);
  const shown = [decide(task, ample).witness];
  for (let round = 0; round < 3; round++) shown.push(anotherModel(task, shown, ample));
  expect(shown).not.toContain(undefined);
  expect(new Set(shown.map((witness) => JSON.stringify(witness))).size).toBe(4);
});

test('a timeline lists the intervals that break a rule, in its own numbers', async () => {
  const task = await taskOf(`timeline W from 10 to 20 { dose [11, 14], [15, 19]  test [12, 13] }
    spec S { require <G> dose  require [G] (dose -> <D> test) }  check W satisfies S`);
  expect(decide(task, ample)).toMatchObject({
    verdict: 'fails',
    breaches: [{ requirement: 1, intervals: [[15, 19]], count: 1 }],
    witness: { points: 11, origin: 10, at: [5, 9] },
  });
});

test.each([
  ['[G] (p -> <A> q)', /PNL.*NEXPTIME-complete.*engines are complete/],
  ['[G] (p -> <A> <D> q)', /undecidable over finite. Without D it would.*may miss a refutation/],
  ['[G] (<B> p -> <L> <Bi> q) over discrete', /B Bi L Li with G.*engines are complete/],
  ['[G] (len > 3 -> <L> <Bi> q) over discrete', /in a way that is decidable.*are complete/],
  ['C(p, q) & [G] !(p & <O> q) over reals', /CDT_BS.*NP-complete.*engines are complete/],
  ['[G] (p -> C(q, q)) over linear', /undecidable over linear.*may miss a model/],
  ['proj(len = 2, p) & (exists q: <D> q) with local', /is decidable over finite.*are complete/],
  ['[G] (dur(p) + count(q) <= 4) with local', /is decidable over finite.*are complete/],
  ['!([G] (3 * dur(p) <= len)) with local', /undecidable in general.*decidable.*are complete/],
  ['[G] (3 * dur(p) <= len) with local', /undecidable in general.*may miss a refutation/],
])('the profile of %s', async (formula, expected) => {
  expect(profileOf(await taskOf(`check sat ${formula}`)).sentences.join(' ')).toMatch(expected);
});

test('a conflict in one slice of a large spec is found by engines that cannot take the whole', async () => {
  const bystanders = Array.from(
    { length: 40 },
    (_, index) => `<G> (x(${index}) & <D> y(${index}))`,
  );
  const conflict = ['<G> a & <G> z', '[G] (a -> <D> b)', '[G] (b -> <D> c)', '[G] (a -> [D] !c)'];
  const task = await spec('', ...bystanders, ...conflict);
  const small = ENGINES.map((engine) => ({
    ...engine,
    scope: (problem) =>
      lettersOf(problem.formula).length < 10 ? scopeOf(engine, problem) : undefined,
  }));
  expect(decide(task, ample, small).conflict).toEqual({
    requirements: [40, 41, 42, 43],
    minimal: true,
  });
});
