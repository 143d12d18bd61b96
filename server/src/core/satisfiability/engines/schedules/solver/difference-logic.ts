// Bounds on differences as a theory: a literal may stand for an edge, and the distances say which
// other such literals follow.

import type { Point } from '../conditions.js';
import { Distances, ORIGIN } from './distances.js';
import type { Edge } from './distances.js';
import { FALSE, Learner, TRUE } from './learner.js';
import type { Causes, Literal, Theory } from './learner.js';
import { overloadOf } from './overload.js';
import type { Workload } from './overload.js';

const END_OF_LIST = 0;

export class DifferenceLogic implements Theory {
  readonly distances: Distances;
  readonly learner: Learner = new Learner(this);
  readonly workloads: Workload[] = [];
  /** Times near which to look first. */
  guide?: readonly number[];
  private readonly edges: (Edge | undefined)[] = [undefined, undefined];
  /** An edge that no clause asks for may be false without its opposite being imposed. */
  private readonly isWanted: boolean[] = [false, false];
  private readonly impliedAt: number[] = [0];
  private readonly byKey = new Map<string, Literal>();
  private readonly firstOnCell: Int32Array;
  private readonly nextOnCell: Literal[] = [END_OF_LIST, END_OF_LIST];
  private readonly leaving: Literal[][];
  private readonly entering: Literal[][];
  private readonly given: Edge[] = [];
  private readonly levelTimes: number[] = [];
  private hasLatestTimes = false;
  private checkedAt = -1;

  constructor(
    readonly points: number,
    private readonly isQualitative: boolean,
  ) {
    this.distances = new Distances(points, isQualitative ? -1 : -Infinity);
    this.firstOnCell = new Int32Array(points * points);
    this.leaving = Array.from({ length: points }, () => []);
    this.entering = Array.from({ length: points }, () => []);
  }

  /** Imposes an edge for good. */
  require(edge: Edge): void {
    this.learner.backtrackTo(0);
    this.given.push(edge);
    if (this.impose(edge, TRUE)) this.learner.add([]);
  }

  /** A literal that imposes the edge when it is true. */
  literalFor(edge: Edge): Literal {
    this.learner.backtrackTo(0);
    const { from, to, most } = edge;
    if (this.distances.between(from, to) <= most) return TRUE;
    if (this.distances.between(to, from) + most < 0) return FALSE;
    const literal = this.byKey.get(`${from},${to},${most}`) ?? this.create(edge);
    // It was made true when that imposed nothing.
    if (!this.isWanted[literal] && this.learner.values[literal] > 0) this.require(edge);
    this.isWanted[literal] = true;
    return literal;
  }

  /** A literal that stands for no edge. */
  fresh(): Literal {
    this.edges.push(undefined, undefined);
    this.isWanted.push(false, false);
    this.nextOnCell.push(END_OF_LIST, END_OF_LIST);
    this.impliedAt.push(0);
    return this.learner.fresh();
  }

  /** The earliest times that the imposed edges allow, with the origin at 0. */
  earliestTimes(): number[] {
    const { values } = this.learner;
    const pushes: Edge[][] = Array.from({ length: this.points }, () => []);
    const imposed = this.edges.filter(
      (_, literal) => this.isWanted[literal] && values[literal] > 0,
    );
    for (const edge of [...this.given, ...(imposed as Edge[])]) pushes[edge.to].push(edge);
    const times = pushes.map((_, point) => Math.max(0, this.earliest(point)));
    const moved = new Set(pushes.keys());
    for (const point of moved) {
      moved.delete(point);
      this.distances.steps += 4 + pushes[point].length;
      for (const { from, most } of pushes[point]) {
        if (times[from] >= times[point] - most) continue;
        times[from] = times[point] - most;
        moved.add(from);
      }
    }
    return times.map((time) => time - times[ORIGIN]);
  }

  assert(literal: Literal): Causes | undefined {
    return this.isWanted[literal] ? this.impose(this.edges[literal] as Edge, literal) : undefined;
  }

  check(): Causes | undefined {
    const { distances } = this;
    if (this.checkedAt === distances.time) return undefined;
    for (const workload of this.workloads) {
      const windows = overloadOf(workload, distances);
      if (windows) return windows.flatMap((edge) => this.causesOf(edge, distances.time));
    }
    this.checkedAt = distances.time;
    return undefined;
  }

  explain(implied: Literal): Causes {
    return this.causesOf(this.edges[implied] as Edge, this.impliedAt[implied >> 1]);
  }

  prefer(variable: number): Literal | undefined {
    const edge = this.edges[2 * variable];
    if (!edge) return undefined;
    const { guide } = this;
    if (guide) return 2 * variable + (guide[edge.to] - guide[edge.from] <= edge.most ? 0 : 1);
    if (this.isQualitative || this.learner.conflicts > 0) return undefined;
    // At first, whatever can start earlier goes first.
    const lead = this.earliest(edge.from) - this.earliest(edge.to);
    return 2 * variable + (lead >= Math.min(0, -edge.most) ? 0 : 1);
  }

  openLevel(): void {
    this.levelTimes.push(this.distances.time);
  }

  backtrackTo(level: number): void {
    this.distances.undoTo(this.levelTimes[level]);
    this.levelTimes.length = level;
    this.checkedAt = -1;
  }

  takeSteps(): number {
    const { steps } = this.distances;
    this.distances.steps = 0;
    return steps;
  }

  private earliest(point: Point): number {
    return -this.distances.between(point, ORIGIN);
  }

  private create(edge: Edge): Literal {
    const positive = this.fresh();
    const opposite = { from: edge.to, to: edge.from, most: -edge.most - 1 };
    [edge, opposite].forEach(({ from, to, most }, sign) => {
      const literal = positive + sign;
      this.edges[literal] = { from, to, most };
      this.byKey.set(`${from},${to},${most}`, literal);
      this.nextOnCell[literal] = this.firstOnCell[from * this.points + to];
      this.firstOnCell[from * this.points + to] = literal;
      this.leaving[from].push(literal);
      this.entering[to].push(literal);
    });
    return positive;
  }

  private causesOf(edge: Edge, time: number): Literal[] {
    const causes: Literal[] = [];
    this.distances.explain(edge, time, this.edges, causes);
    return causes;
  }

  private impose(edge: Edge, literal: Literal): Causes | undefined {
    const { distances } = this;
    if (distances.between(edge.to, edge.from) + edge.most < 0) {
      const opposite = { from: edge.to, to: edge.from, most: -edge.most - 1 };
      return [literal, ...this.causesOf(opposite, distances.time)];
    }
    const before = distances.time;
    distances.add(edge, literal);
    for (let change = before; change < distances.time; change++) {
      this.implyFrom(distances.changedCell[change]);
    }
    if (this.learner.level === 0) {
      distances.commit();
      this.checkedAt = -1;
    }
    return undefined;
  }

  private implyFrom(cell: number): void {
    const { points, nextOnCell } = this;
    for (let literal = this.firstOnCell[cell]; literal; literal = nextOnCell[literal]) {
      this.implyIfDue(literal);
    }
    if (cell < points) {
      this.hasLatestTimes = true;
      this.implyThroughOrigin(this.entering[cell]);
    } else if (this.hasLatestTimes && cell % points === ORIGIN) {
      this.implyThroughOrigin(this.leaving[cell / points]);
    }
  }

  private implyThroughOrigin(literals: readonly Literal[]): void {
    this.distances.steps += literals.length;
    for (const literal of literals) this.implyIfDue(literal);
  }

  private implyIfDue(literal: Literal): void {
    if (this.learner.values[literal] !== 0) return;
    const { from, to, most } = this.edges[literal] as Edge;
    if (this.distances.between(from, to) > most) return;
    this.impliedAt[literal >> 1] = this.distances.time;
    this.learner.imply(literal);
  }
}
