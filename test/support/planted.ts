// Problems that are satisfiable by construction: each random formula is required to have the truth
// value that it has in a random model. No engine may refute them, and a complete one must solve
// them.

import fc from 'fast-check';
import { confirm } from '../../server/src/core/evidence/witnesses/confirm.js';
import { modelOfWord } from '../../server/src/core/evidence/witnesses/finite/witness.js';
import { isWithin, ORDERS, problemOf } from '../../server/src/core/contract/problem.js';
import { allIntervals, range } from './brute-force.js';
import { periodicModels, SHAPES } from './infinite-models.js';
import { problemOfRecipes, recipes } from './random.js';
import { placesOf, treeModels } from './trees.js';

function labelled(intervals) {
  return {
    at: fc.constantFrom(...intervals),
    letters: fc.record({ p: fc.subarray(intervals), q: fc.subarray(intervals) }),
  };
}

export function finiteModels(strict) {
  return fc.integer({ min: 2, max: 6 }).chain((points) =>
    fc.record({
      kind: fc.constant('finite'),
      points: fc.constant(points),
      smallest: fc.constant(false),
      classes: fc.array(fc.nat(2), { minLength: points, maxLength: points }),
      ...labelled(allIntervals(points, strict)),
    }),
  );
}

/** The pairs x <= y of the order that the steps generate. */
export function comparablePairs(points, steps) {
  const leadsTo = (x, y) => x === y || steps.some(([from, to]) => from === x && leadsTo(to, y));
  return allIntervals(points, false).filter(([x, y]) => leadsTo(x, y));
}

/** Each point hangs on one other, in a tree on an earlier one, so paths never rejoin. */
export function partialModels(order, strict) {
  const links = fc.array(fc.nat(5), { minLength: 1, maxLength: 5 });
  const places = fc.shuffledSubarray(range(6), { minLength: 6 });
  return fc.tuple(links, places).chain(([choices, shuffled]) => {
    const points = choices.length + 1;
    const numbers = order === 'trees' ? range(points) : shuffled.filter((one) => one < points);
    const steps = choices.map((choice, index) =>
      [numbers[choice % (index + 1)], numbers[index + 1]].sort(),
    );
    return fc.record({
      kind: fc.constant('partial'),
      points: fc.constant(points),
      steps: fc.constant(steps),
      ...labelled(comparablePairs(points, steps).filter(([x, y]) => x < y || !strict)),
    });
  });
}

function modelsOver(order, strict) {
  if (order === 'finite') return finiteModels(strict);
  return order in SHAPES ? periodicModels(order, strict) : partialModels(order, strict);
}

/** Plain formulas, and rules, which are what makes a model large or infinite. */
function candidates(options) {
  const premise = recipes({ ...options, depth: 1 });
  const rules = fc
    .tuple(premise, recipes(options))
    .map(([one, other]) => ['box', 'G', ['or', ['not', one], other]]);
  const allowsRules = options.relations?.includes('G') ?? true;
  return allowsRules ? fc.oneof(recipes(options), rules) : recipes(options);
}

/** Plain data, for `plantedProblem`. `options` are those of `recipes`. */
export function plantings(order, options, count) {
  return fc.boolean().chain((strict) =>
    fc.record({
      semantics: fc.constant({ order, strict }),
      model: modelsOver(order, strict),
      spec: fc.array(candidates(options), { minLength: count, maxLength: count }),
    }),
  );
}

/** `accepts` may turn down a requirement, for instance one outside a fragment. */
export function plantedProblem({ semantics, model, spec }, accepts = (problem) => !!problem) {
  const problem = problemOfRecipes(spec, semantics);
  const { formulas } = problem;
  const requirements = problem.requirements
    .flatMap((formula) => [formula, formulas.not(formula)])
    .filter((formula) => {
      const alone = problemOf(formulas, [formula], problem);
      return accepts(alone) && confirm(model, alone).status === 'confirmed';
    });
  return problemOf(formulas, requirements, problem);
}

function wordModels({ order, strict, valuation }) {
  const words = (minLength) => fc.array(fc.subarray(['p', 'q']), { minLength, maxLength: 4 });
  const startingAt = (points) => fc.constantFrom(...allIntervals(points, strict));
  if (order === 'naturals') {
    const parts = fc.record({ prefix: words(0), loop: words(1), at: startingAt(4) });
    return parts.map((word) => ({ kind: 'word', valuation, ...word }));
  }
  return words(2).chain((word) => {
    const model = { kind: 'finite', smallest: false, ...modelOfWord(word, { strict, valuation }) };
    return startingAt(word.length).map((at) => ({ ...model, at }));
  });
}

function endlessTrees(strict) {
  return treeModels(strict).chain((tree) =>
    fc.constantFrom(...placesOf(tree, strict)).map((at) => ({ kind: 'tree', ...tree, at })),
  );
}

/** The same model read on its first interval, for the kinds in which that is easy to name. */
function fromTheStart(model, strict) {
  if (model.kind === 'periodic') return { ...model, at: strict ? [0, 1, 1] : [0] };
  return { ...model, at: [0, strict ? 1 : 0] };
}

/** Such as `[G] <A> !point`: what tells one class from another, and rules out the small models. */
function claimsAboutTheOrder({ relations }) {
  const outer = relations.includes('G') ? ['G'] : relations;
  return fc
    .tuple(fc.constantFrom(...outer), fc.constantFrom(...relations))
    .map(([one, other]) => ['box', one, ['diamond', other, ['not', 'point']]]);
}

/**
 * As `plantings`, over all the models of a class: half have an order that is typical of it, and the
 * others one of a narrower class. Some are read `initially`, where there is a first interval.
 */
export function plantingsWithin(order, options, count) {
  const { valuation = 'free' } = options;
  const narrower = ORDERS.filter((one) => isWithin(one, order));
  const semantics = fc.record({
    order: fc.oneof(fc.constant(order), fc.constantFrom(...narrower)),
    strict: fc.boolean(),
    initially: fc.constantFrom(false, false, order === 'finite' || order === 'naturals'),
    valuation: fc.constant(valuation),
  });
  const claim = claimsAboutTheOrder(options);
  const others = range(count).map(() => candidates(options));
  // A claim nests a diamond in a box, which the fragments with `isFlat` do not allow.
  const spec = fc.tuple(...(options.isFlat ? [] : [claim, claim]), ...others);
  return semantics.chain((flags) => {
    let models = valuation === 'free' ? modelsOver(flags.order, flags.strict) : wordModels(flags);
    if (flags.order === 'trees' && options.endlessTrees) models = endlessTrees(flags.strict);
    const model = models.map((one) => (flags.initially ? fromTheStart(one, flags.strict) : one));
    return fc.record({ semantics: fc.constant(flags), model, spec });
  });
}
