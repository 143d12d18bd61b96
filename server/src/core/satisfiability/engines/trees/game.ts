// The Büchi game that decides BTNL. Builder answers a demand with a point, and Spoiler picks one
// of its branches. A branch with nothing due is a breakpoint, where all that is open becomes due.
// Builder wins if every cycle has a breakpoint, so that no path, not even one that turns off again
// and again, postpones anything for ever. Positions are made on demand, from the root.

import type { Context } from '../../../contract/engine.js';
import { maskOf } from '../../../logic/promise-circuits.js';
import { TooLarge } from '../../../kit/too-large.js';
import { counted } from '../../../kit/wording.js';
import type { Search } from '../../../contract/work.js';
import { covers, demandOf, reduced } from './demand.js';
import type { ChildDemand, Demand, BuilderMove } from './demand.js';
import { generalised } from './generalise.js';
import { Moves } from './moves.js';
import type { Refusal, Reply } from './moves.js';
import type { Obligations } from './obligations.js';
import { Suspects } from './suspects.js';
import { MOST_CLAUSES, MOST_THREADS } from './tuning.js';

/** A demand with a move. From it, every path of edges comes to a leaf or a breakpoint. */
export interface Position {
  readonly demand: Demand;
  readonly move: BuilderMove;
  readonly edges: readonly GameEdge[];
}

export interface GameEdge {
  readonly focus: ChildDemand['focus'];
  readonly isBreakpoint: boolean;
  readonly demand: Demand;
  /** A position whose demand covers this one. A breakpoint gets it later than other edges. */
  target?: Position;
}

/** A demand on the stack of the search for a breakpoint. */
interface StackedDemand {
  readonly demand: Demand;
  attempt?: Position;
}

export class Game {
  private readonly moves: Moves;
  /** By demand. The targets of a position's edges come before it, except those of breakpoints. */
  private readonly positions = new Map<string, Position>();
  /** How many threads were ever put in positions and lost demands, as a measure of memory. */
  private threads = 0;

  constructor(
    private readonly context: Context,
    private readonly obligations: Obligations,
  ) {
    this.moves = new Moves(context, obligations);
  }

  /** The root of a winning strategy, in which every edge has a target. */
  *play(): Search<Position | 'lost'> {
    const start = demandOf([maskOf(this.obligations.start)]);
    for (;;) {
      const root = yield* this.positionFor(start);
      if (root === 'lost') return root;
      const outcome = yield* this.complete(root);
      if (outcome === 'won') {
        this.moves.dispose();
        return root;
      }
      const lost = counted(this.moves.lostCount, 'combination');
      this.context.establish(`${lost} of obligations that no subtree meets`);
    }
  }

  /** Gives targets to the edges below the root. Going deep first finds large demands early. */
  private *complete(root: Position): Search<'won' | 'revised'> {
    const seen = new Set([root]);
    const agenda = root.edges.map((edge) => ({ edge, owner: root }));
    for (let next = agenda.pop(); next; next = agenda.pop()) {
      const { edge, owner } = next;
      const target = edge.target ?? (yield* this.positionFor(edge.demand));
      if (target === 'lost') {
        yield* this.withdraw(owner);
        return 'revised';
      }
      edge.target = target;
      if (this.context.spend(0.3)) yield;
      if (seen.has(target)) continue;
      seen.add(target);
      for (const below of target.edges) agenda.push({ edge: below, owner: target });
    }
    return 'won';
  }

  /** Drops a position, and those whose way to a breakpoint led through it. */
  private *withdraw(position: Position): Search<void> {
    const dropped = new Set<Position | undefined>([position]);
    for (const [key, other] of this.positions) {
      const leansOnIt = other.edges.some((edge) => !edge.isBreakpoint && dropped.has(edge.target));
      if (leansOnIt) dropped.add(other);
      if (dropped.has(other)) this.positions.delete(key);
    }
    for (const { edges } of this.positions.values()) {
      for (const edge of edges) if (dropped.has(edge.target)) edge.target = undefined;
      if (this.context.spend(0.2 * edges.length)) yield;
    }
  }

  private *positionFor(demand: Demand): Search<Position | 'lost'> {
    if (this.moves.isLost(demand)) return 'lost';
    return (yield* this.covering(demand)) ?? (yield* this.reachBreakpoints(demand));
  }

  private *covering(demand: Demand): Search<Position | undefined> {
    if (this.context.spend(2 + demand.threads.length)) yield;
    const equal = this.positions.get(keyOf(demand));
    if (equal) return equal;
    for (const position of this.positions.values()) {
      if (covers(position.demand, demand)) return position;
      if (this.context.spend(0.05 + demand.threads.length / 50)) yield;
    }
    return undefined;
  }

  /**
   * Searches depth first for moves that meet all that is due. The demands on the stack are
   * suspects, since coming back to one of them gains nothing.
   */
  private *reachBreakpoints(first: Demand): Search<Position | 'lost'> {
    const { context, moves, obligations } = this;
    const suspects = new Suspects();
    const stack: StackedDemand[] = [];
    const enter = (demand: Demand): void => {
      if (obligations.dueIn(demand.union) !== 0n) suspects.add(demand, maskOf(stack.length));
      stack.push({ demand });
    };
    enter(first);
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      if (this.threads > MOST_THREADS || moves.clauseCount > MOST_CLAUSES) {
        throw new TooLarge('the game on trees takes too much memory');
      }
      const { demand, attempt } = frame;
      const edge = attempt?.edges.find(({ isBreakpoint, target }) => !isBreakpoint && !target);
      if (edge) {
        edge.target = yield* this.covering(edge.demand);
        if (!edge.target) enter(edge.demand);
      } else if (attempt) {
        this.positions.set(keyOf(demand), attempt);
        stack.pop();
        if (stack.length === 0) return attempt;
        suspects.acquit(stack.length);
      } else {
        const outcome = yield* moves.find(demand, suspects.all, true);
        if ('branches' in outcome) frame.attempt = this.positionOf(demand, outcome);
        else {
          stack.pop();
          yield* this.learn(outcome, suspects, stack.length);
          // The move that led here has to be chosen again.
          delete stack.at(-1)?.attempt;
        }
      }
      if (context.spend(1)) yield;
    }
    return 'lost';
  }

  private *learn(refusal: Refusal, suspects: Suspects, depth: number): Search<void> {
    const { moves, obligations } = this;
    const grounds = suspects.groundsOf(refusal.restsOn) & ~maskOf(depth);
    for (const demand of suspects.convict(depth, grounds)) this.lose(demand);
    const trusted = suspects.restingOn(grounds);
    const core = yield* generalised(moves, obligations, refusal.core, trusted);
    if (grounds === 0n) this.lose(core);
    else suspects.add(core, grounds);
  }

  private positionOf(demand: Demand, { type, met, branches }: Reply): Position {
    const { obligations } = this;
    const edges = branches.map(({ threads, union, focus }): GameEdge => {
      this.threads += 2 + threads.length;
      const isBreakpoint = obligations.dueIn(union) === 0n;
      const marked = isBreakpoint ? threads.map((thread) => obligations.allDue(thread)) : threads;
      return { focus, isBreakpoint, demand: demandOf(marked) };
    });
    return { demand, move: { type, met }, edges };
  }

  /** What is due only keeps the books: it has no bearing on whether a subtree meets a demand. */
  private lose({ threads }: Demand): void {
    const { moves, obligations } = this;
    const lost = reduced(threads.map((thread) => obligations.noneDue(thread)));
    moves.lose(lost);
    this.threads += 2 + threads.length;
  }
}

function keyOf({ threads }: Demand): string {
  return threads.map((thread) => thread.toString(32)).join();
}
