// Type elimination, on demand from the goal. A type dies if no living type serves one of its
// requests; where the order is well founded, also if its requests can only be passed on for ever
// (the last point of such a type would have no server). Types die by whole cubes, taken from the
// solver's cores. No point of any model has a dead type; survival proves nothing.

import type { Context } from '../../../contract/engine.js';
import { hasBit, maskOf } from '../../../logic/promise-circuits.js';
import type { Label, PointType, Rule } from '../../../logic/promise-circuits.js';
import { DIRECTIONS, FAR, NEAR } from '../../../logic/promises.js';
import type { Direction } from '../../../logic/promises.js';
import { TRUE } from '../../../kit/sat/solver.js';
import type { Literal } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';
import type { InheritingSolver } from './inheritance.js';
import { cubeOf, Evaluation, firstLane, inCube, TypeTable } from './lanes.js';
import type { Cube, Endpoint, Lanes } from './lanes.js';
import { isWellFounded, oriented, requestsAt } from './normal-form.js';
import type { NormalForm, Request } from './normal-form.js';
import type { PairSolver } from './pair-solver.js';
import { MOST_ELIMINATION_TYPES } from './tuning.js';

/** The far end of an interval that serves a request, and the interval's label. */
export interface Server {
  readonly type: PointType;
  readonly label: Label;
}

/** A type whose requests in one direction are being followed. */
interface OpenType {
  readonly type: PointType;
  readonly open: Request[];
  /** Keeps servers out of the `blocked` cubes of this type and of those below it on the stack. */
  readonly guard: Literal;
  /** Cubes that are dead if the types on the stack are. */
  readonly blocked: Cube[];
}

/** The types whose requests in one direction have servers, as far as one pass knows. */
class Survivors {
  readonly table = new TypeTable();
  living: Lanes = 0n;
  private readonly lanes = new Map<PointType, number>();

  add(type: PointType): void {
    const lane = this.table.add(type);
    this.lanes.set(type, lane);
    this.living |= maskOf(lane);
  }

  has(type: PointType): boolean {
    const lane = this.lanes.get(type);
    return lane !== undefined && hasBit(this.living, lane);
  }
}

export class Elimination {
  readonly pairs: PairSolver;
  /** A type for each wanted promise that is in force, by its bit. */
  readonly roots = new Map<number, PointType>();
  private readonly pairRules: readonly Rule[];
  private readonly servers = new Map<PointType, Map<Request, Server>>();
  private survivors = { future: new Survivors(), past: new Survivors() };
  private reached = new Set<PointType>();
  private newlyDead: Cube[] = [];

  constructor(
    private readonly context: Context,
    private readonly form: NormalForm,
    { pairs, pairRules }: InheritingSolver,
  ) {
    this.pairs = pairs;
    this.pairRules = pairRules;
  }

  /** How many requests the surviving types have in all. */
  get size(): number {
    return [...this.reached].reduce((sum, type) => sum + (this.servers.get(type)?.size ?? 0), 0);
  }

  *run(): Search<'refuted' | 'survived' | 'too many types'> {
    do {
      yield* this.forgetDeadServers();
      if (!(yield* this.findRoots())) return 'refuted';
      this.survivors = { future: new Survivors(), past: new Survivors() };
      this.reached = new Set(this.roots.values());
      pass: for (const type of this.reached) {
        for (const direction of DIRECTIONS) {
          if (!(yield* this.follow(type, direction))) break pass;
        }
      }
      if (this.servers.size > MOST_ELIMINATION_TYPES) return 'too many types';
    } while (this.newlyDead.length > 0);
    return 'survived';
  }

  /** The promises of a type that matter to the intervals on one side of it. */
  facing(type: PointType, direction: Direction): Cube {
    return { ones: type, zeros: ~type & this.form.helpful[NEAR[direction]] };
  }

  /** The server that survived, or for a type that was not reached, any that is not known dead. */
  *serverOf(type: PointType, request: Request, guard = TRUE): Search<Server | undefined> {
    const known = this.servers.get(type) ?? new Map<Request, Server>();
    this.servers.set(type, known);
    if (this.context.spend(1)) yield;
    if (known.has(request)) return known.get(request);
    const { pairs } = this;
    const { direction } = request;
    const near = pairs.literalsOf(NEAR[direction], this.facing(type, direction));
    const pair = yield* pairs.pair([pairs.serves(request), ...near, guard]);
    if (!pair) return undefined;
    const server = this.preferSurvivor(type, request, pair[FAR[direction]], pair.label);
    known.set(request, server);
    return server;
  }

  private preferSurvivor(type: PointType, request: Request, far: PointType, label: Label): Server {
    const survivors = this.survivors[request.direction];
    if (survivors.has(far) || survivors.living === 0n) return { type: far, label };
    const { table, living } = survivors;
    const ends = oriented<Endpoint>(request.direction, type, (bit) => table.promising(bit));
    const evaluation = new Evaluation(this.context, label, ends);
    const fitting = living & evaluation.obeying(this.pairRules, request.body);
    return { type: fitting === 0n ? far : table.types[firstLane(fitting)], label };
  }

  /** Types for the goal and for the other wanted promises, which agree on the global promises. */
  private *findRoots(): Search<boolean> {
    const { pairs, form } = this;
    search: for (;;) {
      this.roots.clear();
      const goal = yield* pairs.point([pairs.promises.left[form.goal.bit]]);
      if (!goal) return false;
      const globals = cubeOf(goal.type, form.globalBits);
      for (const { guard, bit } of form.wanted) {
        if (!hasBit(goal.type, guard)) continue;
        const assumed = [pairs.promises.left[bit], ...pairs.literalsOf('left', globals)];
        const root = hasBit(goal.type, bit) ? goal : yield* pairs.point(assumed);
        if (!root) {
          const { ones, zeros } = pairs.core('left', globals);
          this.kill({ ones: ones | maskOf(guard), zeros });
          continue search;
        }
        this.roots.set(bit, root.type);
      }
      return true;
    }
  }

  /** Serves requests in one direction, depth first. Returns whether the type lives. */
  private *follow(root: PointType, direction: Direction): Search<boolean> {
    const survivors = this.survivors[direction];
    if (survivors.has(root)) return true;
    const stack = [this.enter(root, direction, TRUE)];
    const onStack = new Set([root]);
    while (stack.length > 0 && this.servers.size <= MOST_ELIMINATION_TYPES) {
      const frame = stack[stack.length - 1];
      const request = frame.open.at(-1);
      const server = request && (yield* this.serverOf(frame.type, request, frame.guard));
      if (!server) {
        stack.pop();
        onStack.delete(frame.type);
        if (request) this.fail(frame, request, stack.at(-1));
        else this.succeed(frame, direction);
        if (stack.length === 0) return !request;
      } else if (survivors.has(server.type)) {
        frame.open.pop();
        this.reached.add(server.type);
      } else if (onStack.has(server.type) || this.isNewlyDead(server.type)) {
        this.servers.get(frame.type)?.delete(request);
      } else {
        stack.push(this.enter(server.type, direction, frame.guard));
        onStack.add(server.type);
      }
    }
    return false;
  }

  private enter(type: PointType, direction: Direction, below: Literal): OpenType {
    const open = requestsAt(this.form, type, direction);
    this.context.spend(5 + this.form.requests.length / 10);
    if (open.length === 0 || !isWellFounded(this.form.order, direction)) {
      // A request may be passed round a cycle, so the type counts as living until it fails.
      this.survivors[direction].add(type);
      return { type, open, guard: TRUE, blocked: [] };
    }
    const guard = this.pairs.guard();
    this.pairs.solver.add([-guard, below]);
    this.pairs.exclude(FAR[direction], this.facing(type, direction), guard);
    return { type, open, guard, blocked: [] };
  }

  private succeed({ type, guard }: OpenType, direction: Direction): void {
    if (guard === TRUE) return;
    this.pairs.solver.add([-guard]);
    this.survivors[direction].add(type);
  }

  /** Draws the conclusion from the solver's refusal to serve the request. */
  private fail(frame: OpenType, request: Request, parent: OpenType | undefined): void {
    const { pairs } = this;
    const { direction } = request;
    const core = pairs.core(NEAR[direction], this.facing(frame.type, direction));
    const cube = { ones: core.ones | maskOf(request.bit), zeros: core.zeros };
    const restsOnStack = frame.guard !== TRUE && pairs.solver.failed(frame.guard);
    if (!restsOnStack) this.kill(cube);
    // The cube covers the one that the frame blocked, so what was blocked above it stays so.
    if (parent && frame.guard !== TRUE) {
      pairs.exclude(FAR[direction], cube, parent.guard);
      pairs.solver.add([-parent.guard, frame.guard]);
      for (const blocked of [cube, ...frame.blocked]) parent.blocked.push(blocked);
      this.context.spend(frame.blocked.length / 20);
    } else {
      for (const blocked of frame.blocked) this.kill(blocked);
      if (restsOnStack) this.kill(cube);
    }
    const served = parent?.open.at(-1);
    if (parent && served) this.servers.get(parent.type)?.delete(served);
  }

  private kill(cube: Cube): void {
    this.pairs.eliminate(cube);
    this.newlyDead.push(cube);
    for (const survivors of Object.values(this.survivors)) {
      survivors.living &= ~survivors.table.within(cube);
    }
    this.context.spend(10);
  }

  private isNewlyDead(type: PointType): boolean {
    this.context.spend(this.newlyDead.length / 20);
    return this.newlyDead.some((cube) => inCube(type, cube));
  }

  private *forgetDeadServers(): Search<void> {
    for (const known of this.servers.values()) {
      for (const [request, { type }] of known) if (this.isNewlyDead(type)) known.delete(request);
      if (this.context.spend(0.2)) yield;
    }
    this.newlyDead = [];
  }
}
