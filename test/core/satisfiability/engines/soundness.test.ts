// No engine refutes what a planted model satisfies, on any class on which it may say `unsat`. Each
// runs alone, with a budget under which it does refute some neighbours of the planted problems.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scopeOf } from '../../../../server/src/core/contract/engine.js';
import { ORDERS, problemOf } from '../../../../server/src/core/contract/problem.js';
import { RELATION_NAMES } from '../../../../server/src/core/logic/relations.js';
import { rewrite } from '../../../../server/src/core/logic/rewrite.js';
import { ENGINES } from '../../../../server/src/core/satisfiability/engines/index.js';
import { answerOf } from '../../../support/engines.js';
import { plantedProblem, plantingsWithin } from '../../../support/planted.js';
import { problemOfRecipes, seeded, specs } from '../../../support/random.js';

const WORK = 5_000;
/** These try models before they refute. */
const MORE_WORK = { 'begins-later': 40_000, hs3: 20_000, 'layouts/begins': 10_000 };
const PLANTINGS = 8;
const REQUIREMENTS = 5;

// One letter is frequent, so that requirements bear on each other, and `true` asks about the order.
const ATOMS = ['p', 'p', 'p', 'q', 'true', 'point'];
const CHOPS = ['C', 'D', 'T'];
const using = (relations, atoms = [], more = {}) => ({
  relations: relations.split(' '),
  atoms: [...ATOMS, ...atoms],
  depth: 3,
  ...more,
});
const HS = RELATION_NAMES.join(' ');
const PNL = 'A Ai L Li G';
const WORDS = ['homogeneous', 'local'].map((valuation) =>
  using(HS, ['len'], { extras: ['C', 'star'], valuation }),
);
const EVERYTHING = using(HS, ['len'], { extras: CHOPS });

/** For each engine that can refute, the vocabularies from which its formulas are drawn. */
const CASES = {
  'begins-later': ['B Bi L Li G', 'E Ei L Li'].map((relations) =>
    using(relations, [], { depth: 2 }),
  ),
  columns: [using(`${PNL} B Bi I`, ['len']), using(`${PNL} E Ei I`, ['len'])],
  'columns/endless': [using('A L B Bi G', ['len'], { depth: 2 }), using(PNL, [], { depth: 2 })],
  'columns/same-as-letter': [using(`${PNL} B Bi`, ['same', 'same', 'len'])],
  durations: [using(HS, ['len', 'len'], { extras: CHOPS }), using('A Ai B G', ['len', 'same'])],
  equivalence: [using(PNL, ['same', 'same']), using(PNL, ['same', 'same', 'len'])],
  hs3: [using('L Li I G')],
  'layouts/begins': [using('B Bi L Li', ['len'], { depth: 2 }), using('E Ei'), using('L Li')],
  'layouts/light-chop': [using(HS, [], { extras: CHOPS, depth: 2, isFlat: true })],
  'neighborhood/elimination': [using(PNL)],
  'neighborhood/spans': [using(PNL)],
  refuter: [EVERYTHING, using('A Ai B G', ['same'], { extras: ['star', 'delta', 'inevitable'] })],
  'refuter/least-interval': [using('B E D A G', ['len'], { extras: ['C', 'C', 'star'] })],
  rewriting: [EVERYTHING],
  schedules: [using(HS, ['point', 'point'], { depth: 2 }), using('G', ['true', 'point'])],
  subinterval: [using('D', ['len']), using('Dp')],
  trees: [using('A L G', [], { extras: ['inevitable', 'inevitable'], endlessTrees: true })],
  'words/bounded': WORDS,
  'words/graph': WORDS,
  'words/induction': WORDS,
  'words/reachability': WORDS,
};

const samples = new Map();

/** Problems that are true in a model of the class. Engines with one vocabulary share them. */
function plantedOver(order, vocabulary) {
  const key = JSON.stringify([order, vocabulary]);
  if (!samples.has(key)) {
    const isWord = order === 'finite' || order === 'naturals';
    const plantings = plantingsWithin(order, vocabulary, REQUIREMENTS);
    const drawn = vocabulary.valuation && !isWord ? [] : fc.sample(plantings, seeded(PLANTINGS));
    const problems = drawn.map((planting) => ({ ...plantedProblem(planting), order }));
    samples.set(
      key,
      problems.filter(({ requirements }) => requirements.length > 0),
    );
  }
  return samples.get(key);
}

function mayRefute(engine, problem) {
  return (scopeOf(engine, problem)?.unsat ?? 'never') !== 'never';
}

/** Against `<R> f` this is `[R] !(f | r)`, and against `[R] !f` it is `<R> (f & r)`. */
function contraries(formulas, requirement) {
  const { kind, relation, body } = requirement.kind === 'not' ? requirement.body : requirement;
  if (kind !== 'diamond') return [];
  const parts = [body, formulas.letter('r')];
  return requirement.kind === 'not'
    ? [formulas.diamond(relation, formulas.and(parts))]
    : [formulas.box(relation, formulas.not(formulas.or(parts)))];
}

/** The problem with one more requirement that contradicts another, or with one of them denied. */
function neighboursOf(problem) {
  const { formulas, requirements } = problem;
  const contrary = requirements.flatMap((one) => contraries(formulas, one)).slice(0, 1);
  return [
    ...contrary.map((one) => [...requirements, one]),
    ...requirements.map((one, index) => requirements.with(index, formulas.not(one))),
  ]
    .map((changed) => problemOf(formulas, changed, problem))
    .filter(({ formula }) => formula !== formulas.false);
}

/** Rewriting does its work before its engine is asked. The others get the formula as it was drawn. */
function refutes(engine, problem) {
  const given = engine.id === 'rewriting' ? rewrite(problem) : problem;
  return (
    mayRefute(engine, given) &&
    answerOf(engine, given, MORE_WORK[engine.id] ?? WORK).verdict === 'unsat'
  );
}

function plantedFor(engine, order, vocabularies = CASES[engine.id]) {
  const problems = vocabularies.flatMap((vocabulary) => plantedOver(order, vocabulary));
  return problems.filter((problem) => engine.id === 'rewriting' || mayRefute(engine, problem));
}

function expectSound(engine, planted) {
  for (const [index, problem] of planted.entries()) {
    expect(refutes(engine, problem), `planted problem ${index} is refuted`).toBe(false);
  }
}

function probesOf({ valuation = 'free', ...options }) {
  const drawn = fc.sample(specs(options, 3), seeded(6));
  return drawn.map((spec) => problemOfRecipes(spec, { valuation }));
}

const PROBES = [...new Set(Object.values(CASES).flat())].flatMap(probesOf);

/** The classes on which its scope lets the engine refute some formula, of any case or of its own. */
function classesOf(engine) {
  if (engine.id === 'rewriting') return ORDERS;
  const own = engine.reads.filter((operator) => RELATION_NAMES.includes(operator));
  const probes = [...PROBES, ...probesOf(using(own.join(' ') || 'A'))];
  return ORDERS.filter((order) => probes.some((probe) => mayRefute(engine, { ...probe, order })));
}

test('exactly the engines that may refute have a case', () => {
  const refuting = ENGINES.filter((engine) => classesOf(engine).length > 0);
  expect(refuting.map(({ id }) => id).sort()).toEqual(Object.keys(CASES).sort());
});

describe.each(ENGINES.filter(({ id }) => id in CASES))('$id', (engine) => {
  const orders = classesOf(engine);

  test.each(orders)('over %s refutes no planted problem, but some next to them', (order) => {
    const planted = plantedFor(engine, order);
    expect(planted.length).toBeGreaterThanOrEqual(3);
    expectSound(engine, planted);
    expect(planted.flatMap(neighboursOf).some((problem) => refutes(engine, problem))).toBe(true);

    const liar = {
      ...engine,
      scope: () => ({ sat: 'never', unsat: 'always' }),
      reads: [...engine.reads, ...ENGINES.flatMap(({ reads }) => reads)],
      *run() {
        yield;
        return { verdict: 'unsat' };
      },
    };
    expect(() => expectSound(liar, planted)).toThrow('is refuted');
  });
});

// An engine that always says `unsat` is the crudest fault. This is a likelier one.
test.each([
  ['naturals', 'finite'],
  ['integers', 'naturals'],
  ['discrete', 'integers'],
  ['dense', 'rationals'],
  ['rationals', 'naturals'],
  ['reals', 'finite'],
  ['linear', 'dense'],
  ['trees', 'naturals'],
  ['partial', 'dense'],
])('the planted problems expose an engine that takes %s for %s', (order, mistaken) => {
  const refuter = ENGINES.find(({ id }) => id === 'refuter');
  const planted = plantedFor(refuter, order, [using(PNL), EVERYTHING]);
  expect(planted.some((problem) => refutes(refuter, { ...problem, order: mistaken }))).toBe(true);
});
