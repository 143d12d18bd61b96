// Finds times for the points of a network of conditions and resources.

import type { Meter, Search } from '../../../contract/work.js';
import { boundsOf, conjunctsIn, isQualitative } from './conditions.js';
import type { Bound, Condition, Conditions, Point } from './conditions.js';
import { Outright } from './outright.js';
import type { Tie } from './outright.js';
import { clashingPairs, impliedMachines, notAllAtOnce, overdrafts } from './resources.js';
import type { Resource, Use } from './resources.js';
import { DifferenceLogic } from './solver/difference-logic.js';
import { ORIGIN } from './solver/distances.js';
import type { Distances, Edge } from './solver/distances.js';
import type { Literal } from './solver/learner.js';
import type { Load } from './solver/overload.js';
import { FIRST, LAST } from './translation.js';
import type { Span } from './translation.js';
import { MOST_TASKS_PAIRED, STEPS_PER_UNIT } from './tuning.js';

export interface Network {
  readonly conditions: Conditions;
  readonly points: number;
  readonly spans: readonly Span[];
  readonly required: readonly Condition[];
  readonly resources: readonly Resource[];
}

/** By point. The first point of the model is at 0. */
export type Times = readonly number[];

export function holdsAt(times: Times, condition: Condition): boolean {
  if (condition.kind === 'bound')
    return times[condition.to] - times[condition.from] <= condition.most;
  const holds = (operand: Condition): boolean => holdsAt(times, operand);
  return condition.kind === 'and'
    ? condition.operands.every(holds)
    : condition.operands.some(holds);
}

export class Scheduler {
  private readonly gates = new Map<Condition, Literal>();

  private constructor(
    private readonly conditions: Conditions,
    private readonly ties: readonly Tie[],
    private readonly resources: readonly Resource[],
    private readonly logic: DifferenceLogic,
  ) {}

  /** With `willShorten`, the span may be limited later. */
  static *of(network: Network, meter: Meter, willShorten = false): Search<Scheduler> {
    const { conditions, points, required } = network;
    const onlyCompares = !willShorten && boundsOf(conditions.and(required)).every(isQualitative);
    const outright = new Outright(conditions, points, onlyCompares);
    yield* outright.take(required, meter);
    const simplify = outright.simplifier();
    const resources = network.resources.map(({ capacity, uses }) => ({
      capacity,
      uses: uses.map((use) => ({ ...use, isIdle: simplify(use.isIdle) })),
    }));
    const { ties, roots } = outright.ties();
    const logic = new DifferenceLogic(roots, onlyCompares);
    const scheduler = new Scheduler(conditions, ties, resources, logic);
    for (const bound of outright.bounds) {
      logic.require(scheduler.edgeFor(bound));
      if (meter.spend(1 + logic.takeSteps() / STEPS_PER_UNIT)) yield;
    }
    const pairs = resources
      .filter(({ uses }) => uses.length <= MOST_TASKS_PAIRED)
      .flatMap(clashingPairs);
    for (const choice of [
      ...outright.choices,
      ...pairs.map((uses) => notAllAtOnce(conditions, uses)),
    ]) {
      scheduler.demand(choice);
      if (meter.spend(4)) yield;
    }
    for (const resource of [
      ...resources,
      ...impliedMachines(conditions, outright.choices, network.spans),
    ]) {
      if (!onlyCompares) scheduler.watchLoad(resource, outright.distances, willShorten);
    }
    return scheduler;
  }

  /** No schedule within the limit is shorter, as far as is known without search. */
  get leastSpan(): number {
    const { distances, learner, workloads } = this.logic;
    learner.backtrackTo(0);
    const earliest = (root: Point): number => -distances.between(root, ORIGIN);
    const last = this.ties[LAST];
    const byLoad = workloads.map(({ capacity, loads }) => {
      const energy = loads.reduce((sum, load) => sum + load.energy, 0);
      const head = Math.min(...loads.map(({ start, lead }) => earliest(start) + lead));
      const tails = loads.map(
        ({ end, lag }) => last.offset - lag - distances.between(last.root, end),
      );
      return head + Math.ceil(energy / capacity) + Math.min(...tails);
    });
    return Math.max(earliest(last.root) + last.offset, ...byLoad);
  }

  limitSpan(most: number): void {
    this.logic.require(this.edgeFor({ kind: 'bound', from: FIRST, to: LAST, most }));
  }

  /** The earliest times for some way to make the choices. The next search starts near them. */
  *solve(meter: Meter): Search<Times | undefined> {
    const { logic, conditions } = this;
    while (yield* logic.learner.solve(meter)) {
      const ofRoots = logic.earliestTimes();
      const times = this.ties.map(({ root, offset }) => ofRoots[root] + offset);
      const happens = ({ isIdle }: Use): boolean => !holdsAt(times, isIdle);
      const clashes = this.resources.flatMap((resource) =>
        overdrafts(resource, (point) => times[point], happens),
      );
      if (clashes.length === 0) {
        logic.guide = ofRoots;
        return times;
      }
      for (const uses of clashes) {
        this.demand(notAllAtOnce(conditions, uses));
        if (meter.spend(2 * uses.length ** 2)) yield;
      }
    }
    return undefined;
  }

  private edgeFor({ from, to, most }: Bound): Edge {
    const [tail, head] = [this.ties[from], this.ties[to]];
    return { from: tail.root, to: head.root, most: most + tail.offset - head.offset };
  }

  private demand(condition: Condition, unless: readonly Literal[] = []): void {
    for (const part of conjunctsIn(condition)) {
      const options = part.kind === 'or' ? part.operands : [part];
      this.logic.learner.add([...unless, ...options.map((option) => this.literalFor(option))]);
    }
  }

  /** The literal implies the condition. Nothing is negated, so the converse is not needed. */
  private literalFor(condition: Condition): Literal {
    if (condition.kind === 'bound') return this.logic.literalFor(this.edgeFor(condition));
    let gate = this.gates.get(condition);
    if (gate === undefined) {
      this.gates.set(condition, (gate = this.logic.fresh()));
      this.demand(condition, [gate ^ 1]);
    }
    return gate;
  }

  private watchLoad({ capacity, uses }: Resource, known: Distances, willShorten: boolean): void {
    const loads = uses.flatMap(({ span, demand, isIdle }): Load[] => {
      const energy = -known.between(span[1], span[0]) * demand;
      if (isIdle !== this.conditions.false || energy <= 0) return [];
      const [start, end] = span.map((point) => this.ties[point]);
      return [{ start: start.root, lead: start.offset, end: end.root, lag: end.offset, energy }];
    });
    const total = loads.reduce((sum, { energy }) => sum + energy, 0);
    if (loads.length < 3 || capacity < 1 || !Number.isSafeInteger(total)) return;
    const anchor = willShorten ? ORIGIN : bestAnchor(loads, this.logic.distances);
    if (anchor !== undefined) this.logic.workloads.push({ anchor, capacity, loads });
  }
}

/** The point from which the most loads have a window, and of those the narrowest. */
function bestAnchor(loads: readonly Load[], distances: Distances): Point | undefined {
  let best: { anchor?: Point; count: number; width: number } = { count: 2, width: -Infinity };
  for (let anchor = 0; anchor < distances.points; anchor++) {
    const widths = loads
      .map(({ start, end }) => distances.between(start, anchor) + distances.between(anchor, end))
      .filter(Number.isFinite);
    const width = widths.reduce((sum, one) => sum + one, 0);
    const isBetter = widths.length === best.count ? width < best.width : widths.length > best.count;
    if (isBetter) best = { anchor, count: widths.length, width };
  }
  return best.anchor;
}
