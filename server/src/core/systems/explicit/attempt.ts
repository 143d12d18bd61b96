// One way of searching for a goal. All ways give the same answer, but each is exponentially better
// than the others on some inputs, so they race.

import { upTo } from './automata/tables.js';
import type { Formula } from '../../logic/formula.js';
import { mirror } from '../../logic/mirror.js';
import { subformulasOf } from '../../logic/traverse.js';
import type { SystemSemantics } from '../../contract/problem.js';
import type { Meter, Search } from '../../contract/work.js';
import { Arena } from './arena.js';
import { assume } from './assumptions.js';
import type { Basis } from './basis.js';
import { Compiler } from './compiler.js';
import { keepFairPaths } from './fairness.js';
import type { Goal } from './goals.js';
import { reversed } from './graph.js';
import type { Structure } from './graph.js';
import { lassoThrough } from './lasso.js';
import type { Lasso } from './lasso.js';
import { shortestPath } from './shortest.js';
import type { Found } from './shortest.js';
import { MAX_ANCHORED_EDGES } from './tuning.js';

/**
 * `forwards` uses tables over colours. `backwards` does so on the reversed system, where suffixes
 * are cheap and prefixes dear. `anchored` uses tables along the paths of a small system.
 */
export type Strategy = 'forwards' | 'backwards' | 'anchored';
export const STRATEGIES: readonly Strategy[] = ['forwards', 'anchored', 'backwards'];

/** A path that meets a goal, in states of the system. */
export interface Sighting {
  readonly states: readonly number[];
  /** The position from which the goal's formula holds, if that is known. */
  readonly from: number;
  /** Under the trace semantics, an infinite path that starts with `states`. */
  readonly lasso?: Lasso;
  /** The search did not rule out a shorter path. */
  readonly mayBeLong?: boolean;
}

export interface Setting {
  readonly structure: Structure;
  readonly basis: Basis;
  readonly paths: SystemSemantics['paths'];
  readonly meter: Meter;
}

/** Whether the automaton of this subformula makes the arena grow. */
function refines(formula: Formula, paths: Setting['paths']): boolean {
  if (paths === 'states') return false;
  if (formula.kind === 'chop' && formula.operator === 'D') return true;
  const looksAhead = formula.kind === 'chop' && formula.operator === 'T';
  return paths === 'traces' && (looksAhead || formula.kind === 'diamond');
}

const ONE_WAY = ['inevitable', 'signal', 'amount', 'projection', 'exists'];

export function applies(strategy: Strategy, { structure, paths }: Setting, goal: Goal): boolean {
  if (strategy === 'forwards') return true;
  const parts = subformulasOf(goal.formula, goal.assumed);
  if (strategy === 'anchored') {
    // The word of a projection's cut points is no path.
    if (parts.some(({ kind }) => kind === 'projection')) return false;
    return structure.graph.size + structure.graph.targets.length <= MAX_ANCHORED_EDGES;
  }
  if (structure.twins) return false;
  const isOneWay = (part: Formula): boolean => ONE_WAY.includes(part.kind) || refines(part, paths);
  const hasSubsets = parts.some(({ kind }) => ['chop', 'star', 'pattern'].includes(kind));
  return hasSubsets && goal.assumed.length === 0 && !parts.some(isOneWay);
}

interface Bench {
  readonly arena: Arena;
  readonly compiler: Compiler;
}

export class Attempt {
  /** Kept from goal to goal while no goal changes the arena, so that automata are shared. */
  private bench?: Bench;
  private builtBefore = 0;

  constructor(
    readonly strategy: Strategy,
    private readonly setting: Setting,
  ) {}

  /** The work that the current goal has put into automata. */
  get built(): number {
    return (this.bench?.arena.workshop.built ?? 0) - this.builtBefore;
  }

  *find(goal: Goal, shorterThan: number): Search<Sighting | undefined> {
    const { paths, basis } = this.setting;
    const { arena, compiler } = (this.bench ??= yield* this.prepare());
    this.builtBefore = arena.workshop.built;
    const { graph } = arena;
    for (const formula of goal.assumed) yield* assume(formula, basis, { arena, compiler });
    const search = this.strategy === 'backwards' ? this.backwards : this.forwards;
    const found = yield* search.call(this, this.bench, goal, shorterThan);
    if (arena.graph !== graph) this.bench = undefined;
    if (!found) return undefined;
    const statesOf = (places: readonly number[]): number[] =>
      places.map((place) => arena.stateAt(place));
    const sighting = { states: statesOf(found.places), from: found.from };
    if (paths !== 'traces') return sighting;
    const { prefix, loop } = yield* this.inTimeOrder(arena, lassoThrough(arena, found.places));
    return { ...sighting, lasso: { prefix: statesOf(prefix), loop: statesOf(loop) } };
  }

  private *forwards(
    { arena, compiler }: Bench,
    goal: Goal,
    shorterThan: number,
  ): Search<Found | undefined> {
    const { formula, onset } = goal;
    return yield* compiler.pathOf(formula, () => ({
      onset,
      sources: arena.graph.initial,
      shorterThan,
    }));
  }

  private *backwards(
    { arena, compiler }: Bench,
    goal: Goal,
    shorterThan: number,
  ): Search<Found | undefined> {
    const { basis } = this.setting;
    const skipped = basis.atLeast(Number(goal.onset === 'later'));
    const whole = goal.onset === 'first' ? goal.formula : basis.chop('C', skipped, goal.formula);
    const automaton = yield* compiler.compile(mirror(basis.formulas, whole));
    const initial = new Set(arena.graph.initial);
    const isEnd = (place: number): boolean => initial.has(place);
    const sources = upTo(arena.graph.size);
    const quest = { automaton, onset: 'first', sources, isEnd, shorterThan } as const;
    const found = yield* shortestPath(arena, quest);
    return found && { places: found.places.reverse(), from: 0 };
  }

  /** Runs a search with the edges pointing forwards, whichever way the strategy reads them. */
  private *inTimeOrder<T>(arena: Arena, search: Search<T>): Search<T> {
    if (this.strategy !== 'backwards') return yield* search;
    const { graph } = arena;
    arena.graph = yield* reversed(graph, arena.workshop);
    const result = yield* search;
    arena.graph = graph;
    return result;
  }

  private *prepare(): Search<Bench> {
    const { structure, basis, paths, meter } = this.setting;
    const { strategy } = this;
    this.builtBefore = 0;
    const arena = new Arena(structure, meter, strategy === 'anchored');
    if (paths === 'traces') yield* keepFairPaths(arena);
    if (paths === 'tree') yield* arena.restrict(() => true);
    if (strategy === 'backwards') arena.graph = yield* reversed(arena.graph, meter);
    // Backwards, the formula has only operators that read as under the state semantics.
    const reading = strategy === 'backwards' ? 'states' : paths;
    const tables = strategy === 'anchored' ? 'anchored' : 'overColours';
    return { arena, compiler: new Compiler(arena, basis, reading, tables) };
  }
}
