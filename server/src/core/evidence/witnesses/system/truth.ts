// The truth of formulas on the stretches of a counterexample. What looks only inside a short path
// is evaluated directly, as in a finite model; everything else by derivatives.

import type { Formula } from '../../../logic/formula.js';
import { Formulas } from '../../../logic/formulas.js';
import { looksOnlyInside } from '../../../logic/inward.js';
import { plainOnPaths } from '../../../logic/on-paths.js';
import { operatorsOf } from '../../../logic/operators.js';
import type { SystemProblem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import type { Interval } from '../confirmation.js';
import { FiniteEvaluator } from '../finite/evaluate.js';
import type { Point } from './derivatives.js';
import { Evaluator } from './evaluate.js';
import type { World } from './evaluate.js';
import { kripkeOf, lassoKripke } from './kripke.js';
import type { NamedKripke } from './kripke.js';
import { lastingLabels, Scenery } from './scenery.js';
import { spellOut } from './spell-out.js';
import type { Reading } from './spell-out.js';
import type { LassoWitness, Step, TrackWitness } from './witness.js';

type Path = TrackWitness | LassoWitness;

/** Direct evaluation takes time that is quadratic or cubic in the number of points. */
const MAX_DIRECT_POINTS = 300;
const MAX_STATES_FOR_LASTING = 2_000;
const HORIZONS = [4, 16, 64, 256, 1024, 4096];

export function namesOf(witness: Path): readonly string[] {
  return witness.kind === 'track' ? witness.states : [...witness.prefix, ...witness.loop];
}

/** The states of a path, as far as its steps are steps of the system. */
export function* follow(kripke: NamedKripke, witness: Path, meter: Meter): Search<number[]> {
  const states: number[] = [];
  for (const [position, name] of namesOf(witness).entries()) {
    const step = witness.steps[position] as Step | undefined;
    const state = step && kripke.enter(name, step, states.at(-1));
    if (state === undefined) break;
    states.push(state);
    if (meter.spend(step?.changes ? 4 : 0.2)) yield;
  }
  return states;
}

/** Trusts the labels in the steps of the witness, which `confirmCounterexample` checks first. */
export class PathTruth {
  private readonly formulas = new Formulas();
  private readonly readings = new Map<Formula, Reading[]>();
  private readonly isInward = new Map<Formula, boolean>();
  private direct?: FiniteEvaluator;
  private evaluator?: Evaluator;
  private states: readonly number[] = [];
  private readonly points: Point[] = [];

  constructor(
    private readonly witness: Path,
    private readonly problem: SystemProblem,
  ) {}

  /** Nothing if that is no interval of the path, or if the answer is out of reach. */
  *of(formula: Formula, [from, to]: Interval, meter: Meter): Search<boolean | undefined> {
    const { witness, problem } = this;
    const isInterval = from >= 0 && (problem.strict ? from < to : from <= to);
    if (!isInterval || (witness.kind === 'track' && to >= witness.steps.length)) return undefined;
    if (!this.isInward.has(formula)) this.isInward.set(formula, looksOnlyInside(formula));
    const isShort = witness.steps.length <= MAX_DIRECT_POINTS && to < witness.steps.length;
    if (isShort && this.isInward.get(formula)) return this.directly().holds(formula, [from, to]);
    return yield* this.decide(formula, to, meter, (evaluator, spelt) =>
      evaluator.holds(spelt, this.points, from, to),
    );
  }

  /** Whether the formula holds on some interval from the first position of a lasso. */
  fromStart(formula: Formula, meter: Meter): Search<boolean | undefined> {
    const { formulas, strict } = this.problem;
    const admitted = formulas.and([formulas.length('>=', Number(strict)), formula]);
    return this.decide(admitted, 0, meter, (evaluator, spelt) =>
      evaluator.holdsFrom(spelt, this.points[0]),
    );
  }

  private directly(): FiniteEvaluator {
    const word = this.witness.steps.map(({ labels }) => labels);
    const model = { points: word.length, letters: {}, word };
    return (this.direct ??= new FiniteEvaluator(model, this.problem.strict, 'homogeneous'));
  }

  private *decide(
    formula: Formula,
    last: number,
    meter: Meter,
    ask: (evaluator: Evaluator, spelt: Formula) => boolean,
  ): Search<boolean | undefined> {
    const evaluator = (this.evaluator ??= yield* this.prepare(meter));
    if (!this.extendTo(last, evaluator)) return undefined;
    const plain = plainOnPaths(this.problem, formula);
    if (operatorsOf(plain).includes('endpoints')) return undefined;
    const readings = this.readings.get(formula) ?? [];
    this.readings.set(formula, readings);
    for (const [index, horizon] of HORIZONS.entries()) {
      readings[index] ??= spellOut(this.formulas, plain, this.problem.strict, horizon);
      const { low, high } = readings[index];
      const surely = yield* evaluator.effort.answer(() => ask(evaluator, low), meter);
      if (surely !== false || low === high) return surely;
      const possibly = yield* evaluator.effort.answer(() => ask(evaluator, high), meter);
      if (possibly !== true) return possibly;
    }
    return undefined;
  }

  private extendTo(last: number, evaluator: Evaluator): boolean {
    const { witness, points, states } = this;
    for (let position = points.length; position <= last; position++) {
      const isRepeated = witness.kind === 'lasso' && position >= states.length;
      const state = isRepeated ? points[position - witness.loop.length].state : states[position];
      if (state === undefined) return false;
      points.push(evaluator.pointAfter(points.at(-1), state));
    }
    return true;
  }

  private *prepare(meter: Meter): Search<Evaluator> {
    const { witness } = this;
    if (witness.kind === 'lasso' || this.problem.paths === 'traces') {
      const loopStart = witness.kind === 'lasso' ? witness.prefix.length : undefined;
      const kripke = lassoKripke(witness.steps, loopStart);
      this.states = [...witness.steps.keys()];
      const scenery = new Scenery(kripke);
      return new Evaluator({ kripke, scenery, hasOnePast: true, roots: () => [0] });
    }
    const kripke = kripkeOf(this.problem.system);
    const evaluator = new Evaluator(this.worldOf(kripke));
    this.states = yield* follow(kripke, witness, meter);
    if (witness.explanation?.focus) {
      const points: Point[] = [];
      for (const state of yield* follow(kripke, witness.explanation, meter)) {
        points.push(evaluator.pointAfter(points.at(-1), state));
      }
      const [from, to] = witness.explanation.focus;
      evaluator.hint = points.slice(from, to + 1);
    }
    return evaluator;
  }

  private worldOf(kripke: NamedKripke): World {
    const { system, paths } = this.problem;
    const isExplicit = system.kind === 'explicit';
    const isSmall = isExplicit && system.states.length <= MAX_STATES_FOR_LASTING;
    const scenery = new Scenery(kripke, isSmall ? lastingLabels(kripke) : undefined);
    const hasUnreachable = isExplicit && paths === 'states';
    const roots = (): Iterable<number> =>
      hasUnreachable ? kripke.states() : kripke.initialStates();
    return { kripke, scenery, hasOnePast: paths !== 'states', roots };
  }
}

/** The work that one question of `truthOnPath` may take. */
const ALLOWANCE = 1_000_000;

/**
 * The truth of any formula of the problem's store on a stretch of a counterexample, or of its
 * `explanation`. Positions of a lasso may go on round its loop. There is no answer for what is no
 * interval, or would take more than about a second.
 */
export function truthOnPath(
  witness: Path,
  problem: SystemProblem,
): (formula: Formula, interval: Interval) => boolean | undefined {
  let truth = new PathTruth(witness, problem);
  return (formula, interval) => {
    let spent = 0;
    const meter = { spend: (units: number): boolean => (spent += units) > ALLOWANCE };
    try {
      const step = truth.of(formula, interval, meter).next();
      return step.done ? step.value : undefined;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // The stack ran out, perhaps in the middle of a change to what is remembered.
      truth = new PathTruth(witness, problem);
      return undefined;
    }
  };
}
