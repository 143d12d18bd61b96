// Seeded random systems with variables, and their state graphs by a plain search of our own.

import fc from 'fast-check';
import { range } from './brute-force.js';

const constant = (value) => ({ kind: 'constant', value });
const binary = (operator, left, right) => ({ kind: 'binary', operator, left, right });

/** Two elements of an array, and two more variables. */
const RANGES = [
  [0, 1],
  [0, 1],
  [0, 2],
  [-2, 2],
];

/** With `safe`, nothing goes wrong. */
function expressions(safe) {
  const wrapped = (value, min, max) =>
    safe ? binary('+', binary('%', value, constant(max - min + 1)), constant(min)) : value;
  const element = (value) => ({
    kind: 'element',
    name: 'a',
    first: 0,
    indices: [{ value: wrapped(value, 0, 1), min: 0, max: 1 }],
  });
  const variable = fc.nat(3).map((index) => ({ kind: 'variable', index }));
  const number = fc.integer({ min: -2, max: 3 }).map(constant);
  const operation = (operators, left, right) =>
    fc.tuple(fc.constantFrom(...operators), left, right).map((parts) => binary(...parts));
  const { term, condition } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2, depthIdentifier: 'terms' },
      fc.oneof(variable, variable, number),
      operation(['+', '+', '-', '*', 'min', 'max'], tie('term'), tie('term')),
      operation(
        ['/', '%'],
        tie('term'),
        safe ? fc.constantFrom(-2, 2, 3).map(constant) : tie('term'),
      ),
      fc.record({
        kind: fc.constant('if'),
        condition: tie('test'),
        then: tie('term'),
        otherwise: tie('term'),
      }),
      tie('term').map(element),
    ),
    test: operation(['==', '!=', '!=', '<', '<=', '>', '>='], variable, tie('term')),
    condition: fc.oneof(
      tie('test'),
      fc.record({ kind: fc.constant('not'), operand: tie('test') }),
      fc.record({
        kind: fc.constantFrom('and', 'or', 'or'),
        operands: fc.tuple(tie('test'), tie('test')),
      }),
    ),
  }));
  const assignment = (index) => {
    const [min, max] = RANGES[index];
    const value = term.map((one) => wrapped(one, min, max));
    const plain = fc.constant({ kind: 'variable', index });
    return fc.record({
      target: index < 2 ? fc.oneof(plain, term.map(element)) : plain,
      value: fc.oneof(
        { arbitrary: value, weight: 4 },
        fc.record({ kind: fc.constant('among'), values: fc.tuple(value, value) }),
        fc.record({
          kind: fc.constant('between'),
          low: value,
          high: safe ? fc.constant(constant(max)) : value,
        }),
      ),
    });
  };
  return { condition, assignment };
}

/** Over the labels p and q. */
export function variableSystems({ safe = true, fair = true } = {}) {
  const { condition, assignment } = expressions(safe);
  const action = fc.record({
    guard: condition,
    assignments: fc
      .subarray(safe ? [1, 2, 3] : [0, 1, 2, 3], { minLength: 1, maxLength: 2 })
      .chain((targets) => fc.tuple(...targets.map(assignment))),
    fairness: fair ? fc.constantFrom(undefined, 'weak', 'weak', 'strong') : fc.constant(undefined),
  });
  const starts = RANGES.map(([min, max]) =>
    fc.subarray(
      range(max - min + 1).map((step) => min + step),
      { minLength: 1, maxLength: max > 1 ? 1 : 2 },
    ),
  );
  return fc
    .tuple(
      fc.array(action, { minLength: 2, maxLength: 5 }),
      fc.tuple(...starts),
      condition,
      condition,
    )
    .map(([actions, initial, p, q]) => ({
      kind: 'variables',
      variables: RANGES.map(([min, max], at) => ({
        name: `v${at}`,
        min,
        max,
        initial: initial[at],
      })),
      actions: actions.map((one, at) => ({ name: `a${at}`, ...one })),
      labels: [
        { name: 'p', condition: p },
        { name: 'q', condition: q },
      ],
    }));
}

class Wrong extends Error {}

function demand(condition) {
  if (!condition) throw new Wrong();
}

function evaluate(node, values) {
  const of = (part) => evaluate(part, values);
  if (node.kind === 'constant') return node.value;
  if (node.kind === 'variable' || node.kind === 'element') return values[indexOf(node, values)];
  if (node.kind === 'not') return +!of(node.operand);
  if (node.kind === 'and') return +node.operands.every(of);
  if (node.kind === 'or') return +node.operands.some(of);
  if (node.kind === 'if') return of(of(node.condition) ? node.then : node.otherwise);
  const [a, b] = [of(node.left), of(node.right)];
  demand(b !== 0 || !['/', '%'].includes(node.operator));
  const floor = Math.floor(a / b);
  const numbers = { '+': a + b, '-': a - b, '*': a * b, '/': floor, '%': a - b * floor };
  const truths = {
    '==': a === b,
    '!=': a !== b,
    '<': a < b,
    '<=': a <= b,
    '>': a > b,
    '>=': a >= b,
  };
  return 0 + +{ ...numbers, ...truths, min: Math.min(a, b), max: Math.max(a, b) }[node.operator];
}

function indexOf(place, values) {
  if (place.kind === 'variable') return place.index;
  const [{ value, min, max }] = place.indices;
  const index = evaluate(value, values);
  demand(min <= index && index <= max);
  return place.first + index - min;
}

function successorsOf(system, { guard, assignments }, values) {
  if (!evaluate(guard, values)) return [];
  const targets = assignments.map(({ target }) => indexOf(target, values));
  demand(new Set(targets).size === targets.length);
  return assignments.reduce(
    (results, { value }, at) => {
      const ends = value.kind === 'between' ? [value.low, value.high] : (value.values ?? [value]);
      let options = ends.map((end) => evaluate(end, values));
      const [low, high] = options;
      if (value.kind === 'between')
        options = range(Math.max(0, high - low + 1)).map((step) => low + step);
      const { min, max } = system.variables[targets[at]];
      demand(options.length > 0 && options.every((option) => min <= option && option <= max));
      return results.flatMap((result) => options.map((option) => result.with(targets[at], option)));
    },
    [values],
  );
}

/** The reachable states, each with `edges` of [action, state]. Nothing if one of them goes wrong. */
export function graphOf(system) {
  const [states, numbers] = [[], new Map()];
  const numberOf = (values, initial = false) => {
    if (!numbers.has(`${values}`)) numbers.set(`${values}`, states.push({ values, initial }) - 1);
    return numbers.get(`${values}`);
  };
  system.variables
    .reduce((all, { initial }) => all.flatMap((some) => initial.map((one) => [...some, one])), [[]])
    .forEach((values) => numberOf(values, true));
  try {
    for (const state of states) {
      const { values } = state;
      state.name = system.variables.map(({ name }, at) => `${name}=${values[at]}`).join(', ');
      state.labels = system.labels
        .filter((one) => evaluate(one.condition, values))
        .map(({ name }) => name);
      state.edges = system.actions.flatMap((action) =>
        successorsOf(system, action, values).map((next) => [action, numberOf(next)]),
      );
      state.successors = [...new Set(state.edges.map(([, next]) => next))];
    }
  } catch (error) {
    if (error instanceof Wrong) return undefined;
    throw error;
  }
  return states;
}

/** The states that `from` reaches in no step or more, staying in `inside`. */
export function reachedIn(states, inside, from) {
  const reached = new Set(from.filter((state) => inside.has(state)));
  for (const state of reached) {
    for (const next of states[state].successors) if (inside.has(next)) reached.add(next);
  }
  return reached;
}

/** Whether some run stays in the set for ever and is fair to every fair action. */
export function hasFairCycle(system, states, inside) {
  const ahead = new Map(
    [...inside].map((one) => [one, reachedIn(states, inside, states[one].successors)]),
  );
  const components = [...inside].map((one) =>
    [...ahead.get(one)].filter((other) => ahead.get(other).has(one)).sort(),
  );
  return [...new Map(components.map((members) => [`${members}`, members])).values()].some(
    (members) => {
      const enables = (action) => (state) => states[state].edges.some(([one]) => one === action);
      const isTaken = (action) =>
        members.some((state) =>
          states[state].edges.some(([one, next]) => one === action && members.includes(next)),
        );
      const passedOver = system.actions.filter((action) => action.fairness && !isTaken(action));
      if (members.length === 0 || passedOver.some((action) => members.every(enables(action))))
        return false;
      const strong = passedOver.filter(({ fairness }) => fairness === 'strong');
      const rest = members.filter((state) => !strong.some((action) => enables(action)(state)));
      return rest.length === members.length || hasFairCycle(system, states, new Set(rest));
    },
  );
}
