// Which engines to run on a problem, and on which relatives of it. A model over a narrower order is
// a model here too, and a refutation of a weaker problem refutes this one.

import { abstractionsOf } from '../../logic/abstraction/index.js';
import { withoutDeltas } from '../../logic/abstraction/deltas.js';
import { withExtremes } from '../../logic/abstraction/extremes.js';
import { halvesOf } from '../../logic/abstraction/future.js';
import { withoutSame } from '../../logic/abstraction/same.js';
import { canRead } from '../../logic/features.js';
import { operatorsOf } from '../../logic/operators.js';
import { inPlainHs } from '../../logic/plain-endpoints.js';
import type { Engine, Reach, Scope } from '../../contract/engine.js';
import { isWithin, ORDERS } from '../../contract/problem.js';
import type { Order, Problem } from '../../contract/problem.js';
import { scopeOf } from '../../contract/engine.js';
import type { Witness } from '../../evidence/witnesses/witness.js';

export interface Attempt {
  readonly engine: Engine;
  readonly problem: Problem;
  /** What the engine's answers are worth for the problem that was asked. */
  readonly scope: Scope;
  /** It implies the problem that was asked, and may be read on models on which that cannot. */
  readonly sufficient?: Problem;
  /** Its problem is close to the one that was asked, and it has good chances on it. */
  readonly isClose?: boolean;
}

export type Decision =
  | { readonly verdict: 'sat'; readonly engine: string; readonly witness: Witness }
  | { readonly verdict: 'unsat'; readonly engine: string; readonly core?: readonly number[] };

/** `open` if more work might decide it, and `hopeless` if every engine gave up. */
export type Ruling = Decision | { readonly verdict: 'open' } | { readonly verdict: 'hopeless' };

const ORDERS_WITH_A_START: readonly Order[] = ['finite', 'naturals', 'trees'];

/** An engine that does not read endpoint conditions gets the same problem in plain HS. */
export function directAttempts(problem: Problem, engines: readonly Engine[]): Attempt[] {
  return engines.flatMap((engine) => {
    const readable = canRead(engine, problem.formula) ? problem : inPlainHs(problem);
    const scope = scopeOf(engine, readable);
    return scope ? [{ engine, problem: readable, scope }] : [];
  });
}

/** For the engines that do not apply to the problem itself. */
export function indirectAttempts(asked: Problem, engines: readonly Engine[]): Attempt[] {
  const idle = engines.filter((engine) => directAttempts(asked, [engine]).length === 0);
  const problem = inPlainHs(asked);
  // Engines keep what they have worked out by the problem object, so all get the same ones.
  const [narrower, wider] = [overNarrower(problem), overWider(problem)];
  const attempts = idle.flatMap((engine) => [
    ...modelsOver(engine, narrower),
    ...refutationsOver(engine, wider),
  ]);
  const unused = idle.filter((engine) => !attempts.some((attempt) => attempt.engine === engine));
  for (const weaker of abstractionsOf(problem)) {
    for (const { engine, scope } of directAttempts(weaker, unused)) {
      if (scope.unsat === 'never') continue;
      attempts.push({ engine, problem: weaker, scope: { sat: 'never', unsat: 'sometimes' } });
    }
  }
  for (const near of [halvesOf(problem), withoutSame(problem) ?? []].flat()) {
    for (const { engine, problem: weaker, scope } of directAttempts(near, idle)) {
      if (scope.unsat !== 'always') continue;
      attempts.push({
        engine,
        problem: weaker,
        scope: { sat: 'never', unsat: 'sometimes' },
        isClose: true,
      });
    }
  }
  return [...attempts, ...aroundDeltas(problem, engines), ...atExtremes(problem, engines)];
}

function atExtremes(problem: Problem, engines: readonly Engine[]): Attempt[] {
  const refuters = engines.filter(({ id }) => id === 'refuter');
  const withLaws = refuters.length > 0 && withExtremes(problem);
  const scope = { sat: 'never', unsat: 'sometimes' } as const;
  // Intersecting says nothing of which interval comes first, so little else bounds such a walk.
  const isClose = operatorsOf(problem.formula).includes('I');
  return withLaws
    ? directAttempts(withLaws, refuters).map((attempt) => ({ ...attempt, scope, isClose }))
    : [];
}

function aroundDeltas(problem: Problem, engines: readonly Engine[]): Attempt[] {
  const bracket = withoutDeltas(problem);
  if (!bracket) return [];
  const { stronger, weaker } = bracket;
  return [...new Set([stronger, weaker])].flatMap((near) =>
    [...directAttempts(near, engines), ...indirectAttempts(near, engines)].flatMap((attempt) => {
      const worth = (answer: keyof Scope, source: Problem): Reach =>
        near === source && attempt.scope[answer] !== 'never' ? 'sometimes' : 'never';
      const scope = { sat: worth('sat', stronger), unsat: worth('unsat', weaker) };
      const isIdle = scope.sat === 'never' && scope.unsat === 'never';
      return isIdle ? [] : [{ ...attempt, scope, sufficient: stronger }];
    }),
  );
}

function overNarrower(problem: Problem): Problem[] {
  const orders = ORDERS.filter((order) => isWithin(order, problem.order));
  return orders.map((order) => (order === problem.order ? problem : { ...problem, order }));
}

function overWider(problem: Problem): Problem[] {
  if (problem.valuation !== 'free') return [];
  return ORDERS.filter((order) => isWithin(problem.order, order)).map((order) => {
    const initially = problem.initially && ORDERS_WITH_A_START.includes(order);
    const isSame = order === problem.order && initially === problem.initially;
    return isSame ? problem : { ...problem, order, initially };
  });
}

/** Over the widest of these classes in which the engine finds models. */
function modelsOver(engine: Engine, narrower: readonly Problem[]): Attempt[] {
  const relatives = narrower.filter((one) => (scopeOf(engine, one)?.sat ?? 'never') !== 'never');
  return relatives
    .filter((one) => !relatives.some((other) => other !== one && isWithin(one.order, other.order)))
    .map((problem) => ({ engine, problem, scope: { sat: 'sometimes', unsat: 'never' } }));
}

function refutationsOver(engine: Engine, wider: readonly Problem[]): Attempt[] {
  const relatives = wider.filter((one) => (scopeOf(engine, one)?.unsat ?? 'never') !== 'never');
  return relatives
    .filter((one) => !relatives.some((other) => other !== one && isWithin(other.order, one.order)))
    .map((problem) => ({ engine, problem, scope: { sat: 'never', unsat: 'sometimes' } }));
}

/** What the engines together can answer. */
export function jointScope(attempts: readonly Attempt[]): Scope {
  const best = (answer: keyof Scope): Scope['sat'] => {
    const reaches = attempts.map((attempt) => attempt.scope[answer]);
    return reaches.includes('always')
      ? 'always'
      : reaches.includes('sometimes')
        ? 'sometimes'
        : 'never';
  };
  return { sat: best('sat'), unsat: best('unsat') };
}
