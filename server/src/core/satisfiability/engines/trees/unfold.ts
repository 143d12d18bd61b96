// Turns a winning strategy into a witness. A kind of point is a position; a kind of interval is a
// position with the thread of one ancestor. An unfinished thread lies within one of the position's
// own and meets what that one meets, so it too has nothing due at the next breakpoint.

import type { Context } from '../../../contract/engine.js';
import { hasBit, isSubset, maskOf } from '../../../logic/promise-circuits.js';
import type { PointType } from '../../../logic/promise-circuits.js';
import type {
  TreeInterval,
  TreePlace,
  TreePoint,
  TreeWitness,
} from '../../../evidence/witnesses/tree/witness.js';
import type { Search } from '../../../contract/work.js';
import type { GameEdge, Position } from './game.js';
import { IntervalLabels } from './labels.js';
import type { Obligations, Thread } from './obligations.js';
import { MOST_LINKS } from './tuning.js';

/** An interval from an ancestor with this thread to a point of this position. */
interface Arrival {
  readonly position: Position;
  readonly thread: Thread;
}

export class Unfolding {
  private readonly labels: IntervalLabels;
  /** The kind of point of each position, and those of the intervals that end in it. */
  private readonly kinds = new Map<Position, { point: number; intervals: Map<string, number> }>();
  private readonly arrivals: Arrival[] = [];
  private links = 0;

  constructor(
    private readonly context: Context,
    private readonly obligations: Obligations,
    private readonly strict: boolean,
  ) {
    this.labels = new IntervalLabels(context, obligations);
  }

  /** Nothing if the witness would take too much memory. */
  *witnessOf(root: Position): Search<TreeWitness | undefined> {
    const { context, labels, obligations } = this;
    yield* labels.clauses.load();
    this.kindsAt(root);
    const points: TreePoint[] = [];
    for (const { move, edges } of this.kinds.keys()) {
      const steps = edges.map((edge) => this.kindOf(this.firstStep(move.type, edge)));
      points.push(this.strict ? { steps } : { steps, letters: yield* labels.ofPoint(move.type) });
      if (context.spend(2 + 2 * edges.length)) yield;
    }
    const promiseBits = maskOf(obligations.count) - 1n;
    const intervals: TreeInterval[] = [];
    for (const arrival of this.arrivals) {
      const { position, thread } = arrival;
      const kept = (thread & promiseBits & ~obligations.eventual) | this.metOn(arrival);
      intervals.push({
        end: this.kindsAt(position).point,
        letters: yield* labels.ofInterval(kept, position.move.type),
        longer: position.edges.map((edge) => this.kindOf(this.prolonged(arrival, edge))),
      });
      if (this.links > MOST_LINKS) return undefined;
      if (context.spend(3 + 2 * position.edges.length)) yield;
    }
    return { kind: 'tree', points, intervals, at: this.placeOfGoal() };
  }

  private firstStep(type: PointType, edge: GameEdge): Arrival {
    const focus = typeof edge.focus === 'number' ? maskOf(edge.focus) : 0n;
    return this.along(edge, this.obligations.threadOf(type) | focus);
  }

  private prolonged(arrival: Arrival, edge: GameEdge): Arrival {
    const { obligations } = this;
    const thread = obligations.after(arrival.thread, this.metOn(arrival));
    return this.along(edge, edge.focus === 'inherited' ? thread : obligations.unfocused(thread));
  }

  private along({ target, isBreakpoint }: GameEdge, thread: Thread): Arrival {
    if (!target) throw new Error('the strategy has an open edge');
    return { position: target, thread: isBreakpoint ? this.obligations.allDue(thread) : thread };
  }

  private metOn({ position: { demand, move }, thread }: Arrival): PointType {
    if (this.obligations.isFinished(thread)) return 0n;
    return thread & move.met[demand.threads.findIndex((own) => isSubset(thread, own))];
  }

  private kindsAt(position: Position): { point: number; intervals: Map<string, number> } {
    let kinds = this.kinds.get(position);
    if (!kinds)
      this.kinds.set(position, (kinds = { point: this.kinds.size, intervals: new Map() }));
    return kinds;
  }

  private kindOf(arrival: Arrival): number {
    const { intervals } = this.kindsAt(arrival.position);
    const key = arrival.thread.toString(32);
    let kind = intervals.get(key);
    if (kind === undefined) intervals.set(key, (kind = this.arrivals.push(arrival) - 1));
    this.links++;
    return kind;
  }

  /** Follows the branch of the first point that promises the formula, until it is met. */
  private placeOfGoal(): TreePlace {
    const { proper, point } = this.obligations.goal;
    for (const [{ move, edges }, { point: from }] of this.kinds) {
      if (hasBit(move.type, point)) return { from };
      let edge = edges.find(({ focus }) => focus === proper);
      let arrival: Arrival | undefined;
      while (edge) {
        arrival = arrival ? this.prolonged(arrival, edge) : this.firstStep(move.type, edge);
        if (hasBit(this.metOn(arrival), proper)) return { from, interval: this.kindOf(arrival) };
        edge = arrival.position.edges.find(({ focus }) => focus === 'inherited');
      }
    }
    throw new Error('the strategy does not reach the goal');
  }
}
