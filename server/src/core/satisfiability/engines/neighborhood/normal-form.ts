// A PNL problem as conditions on points and on pairs of points, the same for both strictnesses.
// The problem is satisfiable iff some order of its class can be given types and labels such that
// every point and pair obeys the rules, every request is served and every wanted promise is made.

import { hasBit, maskOf, setOf } from '../../../logic/promise-circuits.js';
import type { Circuit, End, PointType, Rule } from '../../../logic/promise-circuits.js';
import { ALWAYS, DIRECTIONS, NEAR, Promises } from '../../../logic/promises.js';
import type { Direction, Reading, Wanted } from '../../../logic/promises.js';
import type { Order, Problem } from '../../../contract/problem.js';
import type { Meter } from '../../../contract/work.js';
import { COST_OF_A_CIRCUIT } from './tuning.js';

/** A point that makes the promise needs a proper interval, on one side, with the body. */
export interface Request {
  readonly id: number;
  readonly bit: number;
  readonly direction: Direction;
  readonly body: Circuit;
}

export interface NormalForm {
  readonly order: Order;
  readonly promises: Promises;
  readonly pointRules: readonly Rule[];
  readonly pairRules: readonly Rule[];
  readonly requests: readonly Request[];
  /** The goal comes first. */
  readonly wanted: readonly Wanted[];
  readonly goal: Reading & { readonly bit: number };
  readonly allBits: PointType;
  readonly globalBits: PointType;
  /** The promises at each end that can help an interval to obey a rule or to serve a request. */
  readonly helpful: Readonly<Record<End, PointType>>;
  /** The promises at each end on which the pair rules depend. */
  readonly ruling: Readonly<Record<End, PointType>>;
}

export function normalFormOf(problem: Problem, meter: Meter): NormalForm {
  const { order } = problem;
  const promises = new Promises(problem.formula, problem.strict);
  const { circuits, list } = promises;
  const reading = problem.initially ? onFirstInterval(promises) : promises.goal;
  const goal = { ...reading, bit: promises.starts(reading) };
  const pairRules = pairRulesOf(promises);
  const requests = requestsOf(promises, order);
  const bodies = [...pairRules, ...requests].map(({ body }) => body);
  const readAt = (end: End): PointType => bodies.reduce((all, body) => all | body.reads[end], 0n);
  const rulingAt = (end: End): PointType =>
    pairRules.reduce(
      (bits, rule) => bits | rule.body.reads[end] | (rule.end === end ? maskOf(rule.bit) : 0n),
      0n,
    );
  meter.spend(COST_OF_A_CIRCUIT * circuits.size);
  return {
    order,
    promises,
    pointRules: list.flatMap(({ atPoint }, bit) =>
      atPoint === circuits.true ? [] : [{ bit, end: 'left', body: atPoint }],
    ),
    pairRules,
    requests,
    wanted: [{ guard: ALWAYS, bit: goal.bit }, ...promises.wanted],
    goal,
    allBits: maskOf(list.length) - 1n,
    globalBits: setOf(list.flatMap(({ global }, bit) => (global ? [bit] : []))),
    helpful: { left: readAt('left'), right: readAt('right') },
    ruling: { left: rulingAt('left'), right: rulingAt('right') },
  };
}

/** The first point has nothing before it, and the second has nothing but the first. */
function onFirstInterval(promises: Promises): Reading {
  const { circuits, goal } = promises;
  const onlyBefore = (proper: Circuit, end: End): Circuit =>
    circuits.promise(promises.add('every', 'past', { proper }), end);
  const first = onlyBefore(circuits.false, 'left');
  if (!promises.strict) {
    return { proper: circuits.false, point: circuits.gate('and', [goal.point, first]) };
  }
  const proper = circuits.gate('and', [goal.proper, first, onlyBefore(first, 'right')]);
  return { proper, point: circuits.false };
}

function pairRulesOf({ list, circuits }: Promises): Rule[] {
  const rules: Rule[] = [];
  list.forEach(({ kind, direction, body, global }, bit) => {
    if (kind === 'every') rules.push({ bit, end: NEAR[direction], body });
    if (global && bit !== ALWAYS) {
      rules.push({ bit, end: 'left', body: circuits.promise(bit, 'right') });
      rules.push({ bit, end: 'right', body: circuits.promise(bit, 'left') });
    }
  });
  return rules;
}

function requestsOf({ list, circuits }: Promises, order: Order): Request[] {
  const promised = list.flatMap(({ kind, direction, body }, bit) =>
    kind === 'some' ? [{ bit, direction, body }] : [],
  );
  const endless = DIRECTIONS.filter((direction) => isEndless(order, direction)).map(
    (direction) => ({ bit: ALWAYS, direction, body: circuits.true }),
  );
  return [...promised, ...endless].map((request, id) => ({ id, ...request }));
}

export function requestsAt(form: NormalForm, type: PointType, direction?: Direction): Request[] {
  return form.requests.filter(
    (request) =>
      (direction ?? request.direction) === request.direction && hasBit(type, request.bit),
  );
}

/** Every point has another on that side. */
export function isEndless(order: Order, direction: Direction): boolean {
  if (order === 'naturals') return direction === 'future';
  return order === 'integers' || order === 'rationals' || order === 'reals';
}

/** No infinite chain of points runs in that direction. */
export function isWellFounded(order: Order, direction: Direction): boolean {
  return order === 'finite' || (order === 'naturals' && direction === 'past');
}

export function isDense(order: Order): boolean {
  return order === 'dense' || order === 'rationals' || order === 'reals';
}

/** The two ends of an interval that goes from `near` in a direction. */
export function oriented<T>(direction: Direction, near: T, far: T): Record<End, T> {
  return direction === 'future' ? { left: near, right: far } : { left: far, right: near };
}
