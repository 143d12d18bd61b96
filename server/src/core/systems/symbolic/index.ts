// The symbolic engines. Both split the rules into goals, and report and confirm a counterexample, as
// the explicit model checker does; they differ from it only in how they meet a goal.

import type { Context } from '../../contract/engine.js';
import type { Remark, SystemAnswer } from '../../contract/result.js';
import type { Search } from '../../contract/work.js';
import { deadlockOf } from '../../evidence/witnesses/system/description.js';
import type { VariableSystem } from '../../evidence/witnesses/system/description.js';
import type { Valuation } from '../../evidence/witnesses/system/interpret.js';
import { ZERO } from '../../kit/bdd/nodes.js';
import type { Diagram } from '../../kit/bdd/nodes.js';
import { runWithin } from '../../kit/schedule/run.js';
import { Tally } from '../../kit/schedule/tally.js';
import { TooLarge } from '../../kit/too-large.js';
import { counted } from '../../kit/wording.js';
import type { Question } from '../claims.js';
import type { Terrain } from '../explicit/hunt.js';
import { mishapAt } from '../explicit/spaces/machine.js';
import { Judge, unknown } from '../explicit/verdict.js';
import { deadEndRemark, trackThrough } from '../steps.js';
import { DiagramFinder } from './finder.js';
import { reach } from './invariants.js';
import { Model } from './model.js';
import { PathFinder } from './paths.js';
import { Product } from './product.js';
import { SolverFinder } from './solver-finder.js';
import { DEAD_END_ALLOWANCE } from './tuning.js';
import { Valuations } from './valuations.js';

export type SymbolicQuestion = Question & { readonly system: VariableSystem };

function faultAt(
  system: VariableSystem,
  path: readonly Valuation[],
  isShortest: boolean,
): SystemAnswer {
  const reason = mishapAt(system, path[path.length - 1]);
  if (reason === undefined) throw new Error('nothing goes wrong in a state that was found faulty');
  const witness = {
    ...trackThrough(system, path),
    ...(!isShortest && { shortest: false as const }),
  };
  return { verdict: 'error', reason, witness };
}

function withRemarks(answer: SystemAnswer, more: readonly Remark[]): SystemAnswer {
  return more.length > 0 ? { ...answer, remarks: [...(answer.remarks ?? []), ...more] } : answer;
}

function* guarded(search: Search<SystemAnswer>): Search<SystemAnswer> {
  try {
    return yield* search;
  } catch (error) {
    if (error instanceof TooLarge) return unknown(error.message);
    if (error instanceof RangeError) return unknown('the system or the formula is too deep');
    throw error;
  }
}

export function checkByDiagrams(
  question: SymbolicQuestion,
  context: Context,
): Search<SystemAnswer> {
  return guarded(byDiagrams(question, context));
}

/** Decides invariants only, but finds faults whatever the formula. */
export function checkBySolver(question: SymbolicQuestion, context: Context): Search<SystemAnswer> {
  return guarded(bySolver(question, context));
}

function* byDiagrams(question: SymbolicQuestion, context: Context): Search<SystemAnswer> {
  const { system } = question;
  const tally = new Tally(context);
  const model = yield* Model.of(system, tally);
  const product = new Product(model, tally);
  const reachable = yield* product.reachedFrom(model.initial);
  const paths = new PathFinder(tally);
  function* pathTo(to: Diagram): Search<[Valuation[], boolean]> {
    const { states = [], isShortest = false } =
      (yield* paths.find(product, { from: model.initial, to })) ?? {};
    return [states.map((state) => model.valuesOf(state)), isShortest];
  }
  const faulty = yield* model.faulty(reachable, tally);
  if (faulty !== ZERO) return faultAt(system, ...(yield* pathTo(faulty)));
  const count = model.count(reachable);
  context.establish(`the system has ${counted(count, 'state')}`);

  const remarks: Remark[] = [];
  const deadEnds = yield* model.deadEnds(reachable, tally);
  if (deadEnds !== ZERO && !question.namesDeadlock) {
    remarks.push(deadEndRemark(system, (yield* pathTo(deadEnds))[0], model.count(deadEnds)));
  }
  const explored = { model, reachable, valuations: new Valuations(system), sweep: model.sweeper() };
  const terrain: Terrain = {
    depth: Infinity,
    tally,
    finder: (basis, semantics, meter) => new DiagramFinder(explored, basis, semantics, meter),
  };
  const answer = yield* new Judge(question, explored.valuations, terrain, context).verdict();
  return { ...withRemarks(answer, remarks), states: String(count) };
}

function* bySolver(question: SymbolicQuestion, context: Context): Search<SystemAnswer> {
  const { system } = question;
  const valuations = new Valuations(system);
  const terrain: Terrain = {
    depth: Infinity,
    tally: new Tally(context),
    finder: (basis, paths) => new SolverFinder(system, valuations, basis, paths, context),
  };
  const answer = yield* new Judge(question, valuations, terrain, context).verdict();
  if (answer.verdict === 'fails') return answer;
  const faults = yield* reach(system, { faults: true }, context);
  if ('path' in faults) return faultAt(system, faults.path, false);
  if (answer.verdict !== 'holds' || question.namesDeadlock) return answer;
  const dead = yield* runWithin(DEAD_END_ALLOWANCE, context, (inner) =>
    orNothing(reach(system, { condition: deadlockOf(system) }, inner)),
  );
  return withRemarks(answer, dead && 'path' in dead ? [deadEndRemark(system, dead.path)] : []);
}

function* orNothing<T>(search: Search<T>): Search<T | undefined> {
  try {
    return yield* search;
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
