// Seeded random systems, and the model checker run by itself.

import fc from 'fast-check';
import { checkSystem, LIMITS } from '../../server/src/core/systems/explicit/index.js';
import { Formulas } from '../../server/src/core/logic/formulas.js';
import { openSystemTask } from '../../server/src/core/contract/open-task.js';
import { runAlone } from '../../server/src/core/kit/schedule/run.js';
import { range } from './brute-force.js';
import { checksOf } from './parse.js';
import { build, recipes } from './random.js';

/** Lists of states over p and q, with dead ends, unreachable states and several initial ones. */
export function stateLists({ maxStates = 4, acyclic = false } = {}) {
  const state = fc.record({
    initial: fc.constantFrom(false, false, false, true),
    labels: fc.constantFrom([], ['p'], ['p'], ['q'], ['p', 'q']),
    degree: fc.constantFrom(1, 1, 1, 1, 1, 2, 2, 2, 2, 0),
    choices: fc.tuple(fc.nat(59), fc.nat(59)),
  });
  return fc.array(state, { minLength: 2, maxLength: maxStates, size: 'max' }).map((drawn) =>
    drawn.map(({ initial, labels, degree, choices }, index) => {
      const all = range(drawn.length);
      const options = acyclic ? all.slice(index + 1, index + 3) : all;
      const chosen = choices.slice(0, degree).flatMap((one) => options[one % options.length] ?? []);
      const successors = [...new Set(chosen)];
      return { name: `s${index}`, initial: initial || index === 0, labels, successors };
    }),
  );
}

/**
 * The reachable part of a list of states, written with one variable and an action for each edge.
 */
export function withVariable(states) {
  const constant = (value) => ({ kind: 'constant', value });
  const variable = { kind: 'variable', index: 0 };
  const isAt = (state) => ({
    kind: 'binary',
    operator: '==',
    left: variable,
    right: constant(state),
  });
  const where = (test) => range(states.length).filter((state) => test(states[state]));
  return {
    kind: 'variables',
    variables: [{ name: 's', min: 0, max: states.length - 1, initial: where((s) => s.initial) }],
    actions: states.flatMap(({ successors }, from) =>
      successors.map((to) => ({
        name: `go(${from}, ${to})`,
        guard: isAt(from),
        assignments: [{ target: variable, value: constant(to) }],
      })),
    ),
    labels: ['p', 'q'].map((name) => ({
      name,
      condition: { kind: 'or', operands: where(({ labels }) => labels.includes(name)).map(isAt) },
    })),
  };
}

/**
 * Recipes with every operator that a system knows. Most random formulas fail on the first step, so
 * some are put under a premise or a box, where it takes a longer path to break them.
 */
export function rules(options = {}) {
  const body = recipes({
    atoms: ['p', 'p', 'q', 'q', 'true', 'point', 'len'],
    extras: ['C', 'D', 'T', 'star', 'inevitable', 'delta', 'pattern'],
    ...options,
  });
  const short = fc.integer({ min: 1, max: 3 }).map((steps) => ['len', '<=', steps]);
  const either = (...parts) => fc.tuple(fc.constant('or'), ...parts);
  const box = fc.tuple(fc.constant('box'), fc.constantFrom('G', 'E', 'D'), either(body, body));
  return fc.oneof(body, either(body, body), either(short, body), box);
}

/** Recipes of the form "if the trace is fair in these ways, then it is so in that way". */
export function rulesUnderFairness() {
  const part = recipes({ atoms: ['p', 'q', 'p', 'q', 'true', 'point', 'len'], depth: 2 });
  const later = fc
    .tuple(fc.constantFrom(['L'], ['L'], ['A', 'A'], ['A', 'E'], ['L', 'A'], ['A']), part)
    .map(([names, event]) => names.reduceRight((body, name) => ['diamond', name, body], event));
  const implies = ([premise, conclusion]) => ['or', ['not', premise], conclusion];
  const always = (body) => ['box', 'G', body];
  const both = (parts) => ['and', ...parts];
  const response = fc.oneof(later, fc.tuple(part, later).map(implies));
  const recurrence = later.map(always);
  const fairness = fc.oneof(
    response.map(always),
    fc.tuple(response, fc.oneof(response, part)).map(both).map(always),
    fc.tuple(recurrence, recurrence).map(implies),
    fc.tuple(response.map(always), recurrence).map(implies),
    fc.tuple(fc.constant('or'), recurrence, recurrence),
  );
  return fc
    .tuple(fc.array(fairness, { minLength: 1, maxLength: 3 }).map(both), fairness)
    .map(implies);
}

export function systemProblem(system, recipe, semantics) {
  const formulas = new Formulas();
  return {
    formulas,
    formula: build(formulas, recipe),
    system: Array.isArray(system) ? { kind: 'explicit', states: system } : system,
    initially: false,
    ...semantics,
  };
}

/** The problem of the one check in a text. */
export async function systemProblemFrom(text) {
  const [check] = await checksOf(text);
  return openSystemTask(check.task);
}

/** Runs a search to its end. */
export function finished(start) {
  return runAlone(start, () => false).value;
}

/** The answer within a budget of work, not of time. */
export function modelCheck(problem, limits = {}, work = 5_000_000) {
  const start = (context) => checkSystem(problem, context, { ...LIMITS, ...limits });
  const { value, established } = runAlone(start, () => false, work);
  return value ?? { verdict: 'unknown', reason: `out of work: ${established}` };
}
