// Turns a path into a counterexample that a person can follow: names, steps, and the stretch that
// breaks the rule.

import type { Formula, FormulaOf } from '../../logic/formula.js';
import { related } from '../../logic/relations.js';
import type { Relation } from '../../logic/relations.js';
import { conjunctsOf } from '../../logic/traverse.js';
import type { Interval } from '../../evidence/witnesses/confirmation.js';
import { PathTruth } from '../../evidence/witnesses/system/truth.js';
import type { LassoWitness, Step, TrackWitness } from '../../evidence/witnesses/system/witness.js';
import type { SystemProblem } from '../../contract/problem.js';
import type { Search } from '../../contract/work.js';
import type { Sighting } from './attempt.js';
import { Hunt } from './hunt.js';
import type { Terrain } from './hunt.js';
import { tidied } from './lasso.js';
import type { Lasso } from './lasso.js';
import type { States } from './spaces/space.js';
import { fairTurns, stepBetween } from '../steps.js';
import { EXPLANATION_ALLOWANCE } from './tuning.js';

type Box = FormulaOf<'diamond'>;

const INSIDE: readonly Relation[] = ['E', 'D', 'Dp', 'B'];
const AHEAD: readonly Relation[] = ['A', 'L'];

export class Reporter {
  constructor(
    private readonly problem: SystemProblem,
    private readonly space: States,
    private readonly terrain: Pick<Terrain, 'tally'>,
  ) {}

  *track(states: readonly number[]): Search<TrackWitness> {
    const { names, steps } = yield* this.describe(states);
    return { kind: 'track', states: names, steps };
  }

  /** Where actions are fair, the loop may go round several times, to name each of them. */
  *lasso(path: Lasso): Search<LassoWitness> {
    const { system } = this.problem;
    const plain = yield* this.plainLasso(path);
    if (system.kind === 'explicit' || !system.actions.some(({ fairness }) => fairness))
      return plain;
    const loop = path.loop.map((state) => this.space.valuesOf(state));
    const turns = fairTurns(system, loop).map((action, turn) =>
      stepBetween(system, loop[turn % loop.length], loop[(turn + 1) % loop.length], action),
    );
    return {
      ...plain,
      loop: turns.map((_, turn) => plain.loop[turn % loop.length]),
      steps: [...plain.steps.slice(0, path.prefix.length + 1), ...turns.slice(0, -1)],
      closing: turns.at(-1),
    };
  }

  private *plainLasso({ prefix, loop }: Lasso): Search<LassoWitness> {
    const { names, steps } = yield* this.describe([...prefix, ...loop]);
    const parts = { prefix: names.slice(0, prefix.length), loop: names.slice(prefix.length) };
    const closing = this.space.stepInto(loop[0], loop[loop.length - 1]);
    return { kind: 'lasso', ...parts, steps, ...(closing.action !== undefined && { closing }) };
  }

  private *describe(states: readonly number[]): Search<{ names: string[]; steps: Step[] }> {
    const [names, steps]: [string[], Step[]] = [[], []];
    for (const [position, state] of states.entries()) {
      names.push(this.space.nameOf(state));
      steps.push(this.space.stepInto(state, states[position - 1]));
      if (this.terrain.tally.spend(this.problem.system.kind === 'explicit' ? 0.1 : 5)) yield;
    }
    return { names, steps };
  }
}

/** The box that a rule demands in the end, as the diamond that its failure makes true. */
function boxOf(problem: SystemProblem, rule: Formula): { box: Box; isBare: boolean } | undefined {
  const conjuncts = conjunctsOf(problem.formulas.not(rule));
  const isBare = conjuncts.length === 1;
  const isShown = ({ relation, delta }: Box): boolean =>
    !delta &&
    (relation === 'G' || INSIDE.includes(relation) || (isBare && AHEAD.includes(relation)));
  const box = conjuncts
    .filter((conjunct) => conjunct.kind === 'diamond')
    .filter(isShown)
    .sort((first, second) => second.id - first.id)[0];
  return box && { box, isBare };
}

/** The stretches up to `last`: first those from the likely start, then the late and short ones. */
function* stretches(from: number, last: number): Generator<Interval> {
  for (let end = from; end <= last; end++) yield [from, end];
  for (let end = last; end >= 0; end--) {
    for (let start = end; start >= 0; start--) if (start !== from) yield [start, end];
  }
}

export class Explainer extends Reporter {
  constructor(
    private readonly asked: SystemProblem,
    space: States,
    private readonly ground: Terrain,
    private readonly hunt: Hunt,
  ) {
    super(asked, space, ground);
  }

  *counterexample(sighting: Sighting, rule: Formula): Search<TrackWitness | LassoWitness> {
    const broken = boxOf(this.asked, rule);
    if (sighting.lasso) {
      const lasso = yield* this.lasso(tidied(sighting.lasso));
      if (!broken || !(broken.isBare || broken.box.relation === 'G')) return lasso;
      const fits = (stretch: Interval): boolean => this.fitsTrace(broken.box.relation, stretch);
      const focus = yield* this.focus(lasso, sighting, broken.box.body, fits);
      return focus ? { ...(yield* this.lasso(tidied(sighting.lasso, focus[1]))), focus } : lasso;
    }
    const track = yield* this.track(sighting.states);
    if (!broken) return track;
    const { relation, body } = broken.box;
    if (this.asked.paths === 'traces') {
      const fits = (stretch: Interval): boolean => this.fitsTrace(relation, stretch);
      const focus = yield* this.focus(track, sighting, body, fits);
      return focus ? { ...track, focus } : track;
    }
    if (!INSIDE.includes(relation)) return yield* this.explained(track, broken.box, broken.isBare);
    const y = sighting.states.length - 1;
    const fits = ([u, v]: Interval): boolean => related(relation, { x: 0, y, u, v });
    const focus = yield* this.focus(track, sighting, body, fits);
    return focus ? { ...track, focus } : track;
  }

  /** Whether some interval that the rule is read on has the stretch as a target. */
  private fitsTrace(relation: Relation, [u, v]: Interval): boolean {
    const first = Number(this.asked.strict);
    const ends = this.asked.initially ? [first] : [u - 1, u, v, v + 1];
    return ends.some((y) => y >= first && related(relation, { x: 0, y, u, v }));
  }

  /** Adds the path to a stretch that breaks a box which looks beyond the counterexample. */
  private *explained(track: TrackWitness, box: Box, isBare: boolean): Search<TrackWitness> {
    const { asked, ground } = this;
    const skipped = box.relation === 'G' ? 0 : Number(asked.strict) + Number(box.relation === 'L');
    const search = this.sightingOf(box, skipped);
    const found = (yield* ground.tally.within(
      2 * ground.tally.spent + EXPLANATION_ALLOWANCE,
      search,
    ))?.value;
    if (!found) return track;
    const path = yield* this.track(found.sighting.states);
    const focus = yield* this.focus(path, found.sighting, box.body, ([start]) => start >= skipped);
    if (!focus) return track;
    if (found.isInitial) {
      const isAsShort =
        box.relation === 'G' && isBare && path.states.length === track.states.length;
      if (isAsShort) return { ...path, focus };
      const isPrefix = path.states.every((name, position) => name === track.states[position]);
      if (isPrefix) return { ...track, focus };
    }
    return { ...track, explanation: { ...path, focus } };
  }

  private *sightingOf(
    box: Box,
    skipped: number,
  ): Search<{ sighting: Sighting; isInitial: boolean } | undefined> {
    const { asked, ground } = this;
    const { sighting } = yield* this.hunt.pathEndingIn(box.body, skipped);
    if (sighting) return { sighting, isInitial: true };
    const mayBeUnreachable = asked.paths === 'states' && asked.system.kind === 'explicit';
    if (!mayBeUnreachable || !ground.fromAnywhere) return undefined;
    const anywhere = new Hunt(asked, ground.fromAnywhere());
    const unreachable = (yield* anywhere.path(box.body)).sighting;
    return unreachable && { sighting: unreachable, isInitial: false };
  }

  /** A stretch of the witness that fits and on which `offence` holds. */
  private *focus(
    witness: TrackWitness | LassoWitness,
    { from, states }: Sighting,
    offence: Formula,
    fits: (stretch: Interval) => boolean,
  ): Search<Interval | undefined> {
    const { tally } = this.ground;
    const truth = new PathTruth(witness, this.asked);
    function* scan(): Search<Interval | undefined> {
      for (const stretch of stretches(from, states.length - 1)) {
        if (fits(stretch) && (yield* truth.of(offence, stretch, tally))) return stretch;
        if (tally.spend(0.5)) yield;
      }
      return undefined;
    }
    return (yield* tally.within(EXPLANATION_ALLOWANCE + 20 * states.length, scan()))?.value;
  }
}
