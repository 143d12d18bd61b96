// The reader of each kind of witness, made from its sketch and its evaluator.

import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import { FiniteEvaluator } from '../../core/evidence/witnesses/finite/evaluate.js';
import { positions } from '../../core/evidence/witnesses/finite/rows.js';
import type { FiniteWitness } from '../../core/evidence/witnesses/finite/witness.js';
import { PartialEvaluator } from '../../core/evidence/witnesses/partial/evaluate.js';
import { pathsOf } from '../../core/evidence/witnesses/partial/order.js';
import type { PartialWitness } from '../../core/evidence/witnesses/partial/witness.js';
import { truthInPeriodic } from '../../core/evidence/witnesses/periodic/evaluate.js';
import { truthInRows } from '../../core/evidence/witnesses/rows/evaluate.js';
import { truthInWord } from '../../core/evidence/witnesses/word/evaluate.js';
import { truthOnPath } from '../../core/evidence/witnesses/system/truth.js';
import type { Counterexample, Witness } from '../../core/evidence/witnesses/witness.js';
import { problemOf } from '../../core/contract/problem.js';
import type { Problem, SystemProblem } from '../../core/contract/problem.js';
import type { Task } from '../../core/contract/task.js';
import { clockOf } from '../../picture/clock.js';
import type { LineSketch } from '../../picture/sketch.js';
import { isContinued, shownPath } from '../../picture/sketches/path.js';
import { shownSamples, sketchPeriodic } from '../../picture/sketches/periodic.js';
import { sketchRows } from '../../picture/sketches/rows.js';
import { sketchWord } from '../../picture/sketches/word.js';
import type { Reader } from './reader-contract.js';
import { timedReader } from './timed-reader.js';
import { treeReader } from './tree-reader.js';

/** Positions of a lasso go on for this many more turns of its loop than are drawn. */
const EXTRA_TURNS = 2;

function numbered(count: number, origin = 0): string[] {
  return Array.from({ length: count }, (_, point) => String(origin + point));
}

function stepsBetween([x, y]: Interval): number {
  return y - x;
}

/** Nothing if the picture has no points. `roots` are the task's, in the store `formulas`. */
export function readerOf(
  witness: Witness | Counterexample,
  task: Task,
  formulas: Formulas,
  roots: readonly Formula[],
): Reader | undefined {
  const isPath = witness.kind === 'track' || witness.kind === 'lasso';
  if (task.kind === 'system') {
    // A claim has no subformulas to step through.
    if (task.claim) return undefined;
    const { system, semantics } = task;
    const problem = { formulas, formula: formulas.and(roots), system, ...semantics };
    return isPath ? pathReader(witness, problem) : undefined;
  }
  const problem = problemOf(formulas, roots, { order: 'finite', ...task.semantics });
  if (isPath) return undefined;
  return timedReader(witness, problem, clockOf(task)) ?? modelReader(witness, problem);
}

function modelReader(witness: Witness, problem: Problem): Reader | undefined {
  switch (witness.kind) {
    case 'finite':
      return finiteReader(witness, problem);
    case 'partial':
      return partialReader(witness, problem);
    case 'periodic':
      return sampleReader(
        sketchPeriodic(witness),
        truthInPeriodic(witness, problem, shownSamples(witness)),
      );
    case 'rows':
      return sampleReader(sketchRows(witness), truthInRows(witness, problem), stepsBetween);
    case 'word':
      return sampleReader(sketchWord(witness), truthInWord(witness, problem), stepsBetween);
    case 'tree':
      return treeReader(witness, problem.strict);
    case 'repeating':
    case 'shuffled':
    case 'sparse':
    case 'subinterval':
      return undefined;
  }
}

function finiteReader(witness: FiniteWitness, { strict, valuation }: Problem): Reader {
  const evaluator = new FiniteEvaluator(witness, strict, valuation);
  return {
    points: numbered(witness.points, witness.origin),
    at: () => witness.at,
    truth: (formula, interval) => evaluator.holds(formula, interval),
    isWhole: true,
    lengthOf: stepsBetween,
    endsOf: (formula, start) => positions(evaluator.rowsOf(formula)[start]),
  };
}

function partialReader(witness: PartialWitness, { strict }: Problem): Reader | undefined {
  const paths = pathsOf(witness);
  if (!paths) return undefined;
  const evaluator = new PartialEvaluator(witness, paths, strict);
  return {
    points: numbered(witness.points),
    at: () => witness.at,
    truth: (formula, interval) => evaluator.holds(formula, interval),
    isWhole: true,
    precedes: (x, y) => paths[x][y] !== undefined,
  };
}

function sampleReader(
  { points, at }: LineSketch,
  truth: Reader['truth'],
  lengthOf?: Reader['lengthOf'],
): Reader {
  return { points, at: () => at, truth, isWhole: false, lengthOf };
}

function pathReader(witness: Counterexample, problem: SystemProblem): Reader {
  const path = shownPath(witness);
  const drawnAs = [...path.steps.keys()];
  const loop = path.kind === 'lasso' ? drawnAs.slice(path.prefix.length) : [];
  for (let turn = 0; turn < EXTRA_TURNS; turn++) loop.forEach((point) => drawnAs.push(point));
  const count = drawnAs.length;
  const truth = truthOnPath(path, problem);
  const at = (): Interval => {
    // The offence itself, wherever the formula is false there: a box that fails does so on any interval.
    if (path.focus && truth(problem.formula, path.focus) === false) return path.focus;
    if (witness.kind === 'track') {
      if (isContinued(witness)) return [0, witness.states.length - 1];
      return path.focus ?? [0, count - 1];
    }
    const first = Number(problem.strict);
    for (let end = first; end < count && !problem.initially; end++) {
      if (truth(problem.formula, [0, end]) !== true) return [0, end];
    }
    return [0, first];
  };
  return { points: numbered(count), drawnAs, at, truth, isWhole: false, lengthOf: stepsBetween };
}
