// Seeded random formulas. They are generated as text-free recipes, so that fast-check can shrink and
// print them, and are then built in a store.

import fc from 'fast-check';
import { Formulas } from '../../server/src/core/logic/formulas.js';
import { RELATION_NAMES } from '../../server/src/core/logic/relations.js';
import { problemOf } from '../../server/src/core/contract/problem.js';

/** Options for `fc.assert`. ITL_SEED and ITL_RUNS (a factor) widen a run by hand. */
export function seeded(runs) {
  const factor = Number(process.env.ITL_RUNS ?? 1);
  return { seed: Number(process.env.ITL_SEED ?? 20261221), numRuns: Math.ceil(runs * factor) };
}

/**
 * Recipes over the given relations. `atoms` are letters, signals such as '@s', 'true', 'point', 'same' or 'len';
 * `extras` are 'C', 'D', 'T', 'star', 'inevitable', 'delta', 'pattern', 'placed', or the measures 'dur',
 * 'count' and 'cover'. With inward relations only, they may also be 'projection' and 'exists'.
 */
export function recipes({
  relations = RELATION_NAMES,
  atoms = ['p', 'p', 'q', 'true', 'point'],
  extras = [],
  depth = 4,
} = {}) {
  const tagged = (tag, ...parts) => fc.tuple(fc.constant(tag), ...parts);
  const comparison = fc.constantFrom('=', '<=', '>=');
  const atom = fc.oneof(
    ...atoms.map((name) =>
      name === 'len'
        ? tagged('len', comparison, fc.integer({ min: 1, max: 3 }))
        : fc.constant(name),
    ),
    ...(extras.includes('pattern') ? [tagged('pattern', regexes(2))] : []),
  );
  const bound = fc.integer({ min: -3, max: 3 });
  const delta = fc.oneof(
    bound.map((min) => ({ min })),
    bound.map((max) => ({ max })),
    bound.map((value) => ({ min: value, max: value })),
  );
  const endpoint = fc.constantFrom('x', 'y', 'u', 'v');
  const operator = fc.constantFrom('<', '<=');
  const condition = fc.record({ left: endpoint, operator, right: endpoint, offset: bound });
  const layer = (below) => {
    const modal = [fc.constantFrom('diamond', 'box'), fc.constantFrom(...relations), below];
    const extra = (name) => {
      if (name === 'placed') {
        return tagged(name, modal[1], fc.array(condition, { minLength: 1, maxLength: 2 }), below);
      }
      if (['dur', 'count', 'cover'].includes(name)) {
        const factor = fc.constantFrom(1, 1, 2, -1);
        const term = fc.record({ factor, measure: fc.constant(name), of: below });
        return tagged('amount', fc.array(term, { minLength: 1, maxLength: 2 }), bound);
      }
      if (name === 'projection') return tagged(name, below, below);
      if (name === 'exists') return tagged(name, fc.constantFrom('p', 'q'), below);
      if (name === 'delta') return fc.tuple(...modal, delta);
      return name.length === 1 ? tagged(name, below, below) : tagged(name, below);
    };
    return fc.oneof(
      { weight: 2, arbitrary: atom },
      { weight: 2, arbitrary: tagged('not', below) },
      { weight: 3, arbitrary: tagged('and', below, below) },
      { weight: 2, arbitrary: tagged('or', below, below) },
      { weight: 1, arbitrary: tagged('iff', below, below) },
      { weight: 7, arbitrary: fc.tuple(...modal) },
      ...extras
        .filter((name) => name !== 'pattern')
        .map((name) => ({ weight: 1, arbitrary: extra(name) })),
    );
  };
  let recipe = fc.oneof(atom, tagged('not', atom));
  for (let level = 1; level < depth; level++) recipe = layer(recipe);
  return recipe;
}

/** Sums with both signs, over short stretches of p and q. */
export function inequalities() {
  const condition = fc.constantFrom('@p', '@q', ['not', '@p'], ['and', '@p', '@q'], 'p');
  const term = (factors) =>
    fc.oneof(
      fc.record({ factor: factors, measure: fc.constant('dur'), of: condition }),
      fc.record({ factor: factors, measure: fc.constant('dur'), of: fc.constant('true') }),
      fc.record({
        factor: factors,
        measure: fc.constant('count'),
        of: fc.constantFrom(['and', 'point', 'q'], ['and', ['len', '=', 2], 'p']),
      }),
    );
  return fc.tuple(
    fc.constant('amount'),
    fc.tuple(term(fc.integer({ min: 1, max: 3 })), term(fc.integer({ min: -3, max: -1 }))),
    fc.integer({ min: -4, max: 4 }),
  );
}

function regexes(depth) {
  const test = fc
    .constantFrom('p', 'q', 'true', ['not', 'p'])
    .map((recipe) => ({ kind: 'test', test: recipe }));
  if (depth === 0) return fc.oneof({ weight: 6, arbitrary: test }, fc.constant({ kind: 'empty' }));
  const below = regexes(depth - 1);
  return fc.oneof(
    fc.record({ kind: fc.constantFrom('sequence', 'choice'), parts: fc.tuple(below, below) }),
    fc.record({ kind: fc.constant('repeat'), body: below, atLeastOnce: fc.boolean() }),
  );
}

function buildRegex(formulas, regex) {
  if (regex.kind === 'test') return { kind: 'test', test: build(formulas, regex.test) };
  if (regex.body) return { ...regex, body: buildRegex(formulas, regex.body) };
  if (regex.parts)
    return { ...regex, parts: regex.parts.map((part) => buildRegex(formulas, part)) };
  return regex;
}

export function build(formulas, recipe) {
  if (typeof recipe === 'string') {
    if (recipe.startsWith('@')) return formulas.signal(recipe.slice(1));
    return ['true', 'point', 'same'].includes(recipe) ? formulas[recipe] : formulas.letter(recipe);
  }
  const [tag, ...parts] = recipe;
  if (tag === 'len') return formulas.length(...parts);
  if (tag === 'placed') return formulas.placed(parts[0], parts[1], build(formulas, parts[2]));
  if (tag === 'exists') return formulas.exists(parts[0], build(formulas, parts[1]));
  if (tag === 'amount') {
    const terms = parts[0].map((term) => ({ ...term, of: build(formulas, term.of) }));
    return formulas.amount(terms, parts[1]);
  }
  if (tag === 'pattern') return formulas.pattern('r', buildRegex(formulas, parts[0]));
  if (tag === 'diamond' || tag === 'box') {
    return formulas[tag](parts[0], build(formulas, parts[1]), parts[2]);
  }
  const operands = parts.map((part) => build(formulas, part));
  if (tag === 'and' || tag === 'or') return formulas[tag](operands);
  return tag.length === 1 ? formulas.chop(tag, ...operands) : formulas[tag](...operands);
}

/** Several recipes, as the requirements of a spec; conjunctions are unsatisfiable often enough. */
export function specs(options = {}, maxLength = 4) {
  return fc.array(recipes(options), { minLength: 1, maxLength });
}

export function problemOfRecipes(requirements, semantics = {}) {
  const formulas = new Formulas();
  return problemOf(
    formulas,
    requirements.map((recipe) => build(formulas, recipe)),
    { order: 'finite', strict: true, initially: false, valuation: 'free', ...semantics },
  );
}
