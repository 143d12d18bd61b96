// Decides A B Bi with `len` on the naturals. A model is a path of rows on which breakpoints recur:
// Miyano and Hayashi's construction, with the columns as the branches of an alternating automaton.

import type { Answer } from '../../../contract/engine.js';
import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { componentsOf, hasCycle } from '../../../kit/graph/components.js';
import { edgesOf } from '../../../kit/graph/edges.js';
import { claimsBelow } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import { anchoredFormula, withNeighbors } from '../../../logic/neighbors.js';
import { ColumnMoves } from './endless-moves.js';
import { EndlessReplay } from './endless-replay.js';
import { RowGraph } from './endless-rows.js';
import type { Row, RowStep } from './endless-rows.js';
import { ColumnSystem } from './system.js';
import { FIRST_ROWS } from './tuning.js';

/** Such requests are taken as met, so with them only a refutation counts. */
export function asksOfThePast({ formulas }: Problem, formula: Formula): boolean {
  return [...claimsBelow(formulas, [formula]).values()].some(
    (claim) => claim.kind === 'some' && ['Ai', 'Li'].includes(claim.relation),
  );
}

export function* searchEndless(problem: Problem, meter: Meter): Search<Answer> {
  const system = new ColumnSystem(problem, meter);
  yield* system.build(withNeighbors(problem, anchoredFormula(problem)));
  const moves = new ColumnMoves(system);
  yield* moves.build();
  const graph = new RowGraph(system, moves, meter);
  const { rows } = graph;
  const pending = [0];
  for (let batch = FIRST_ROWS; pending.length > 0; batch *= 2) {
    for (let count = 0; count < batch && pending.length > 0; count++) {
      const known = rows.length;
      const steps = yield* graph.expand(rows[pending.pop() as number]);
      const fresh = steps.map(({ target }) => target).filter((target) => target >= known);
      pending.push(...new Set(fresh.reverse()));
    }
    const entry = yield* recurringBreakpoint(rows, meter);
    if (entry === undefined) continue;
    if (system.requests.length > 0) return { verdict: 'unknown', reason: '' };
    const [stem, loop] = [pathBetween(rows, 0, entry), pathBetween(rows, entry, entry)];
    return {
      verdict: 'sat',
      witness: yield* new EndlessReplay(system, moves, stem, loop).model(rows),
    };
  }
  return { verdict: 'unsat' };
}

function* recurringBreakpoint(rows: readonly Row[], meter: Meter): Search<number | undefined> {
  const edges = edgesOf(rows.map(({ steps = [] }) => steps.map(({ target }) => target)));
  for (const members of yield* componentsOf(edges, meter)) {
    const breakpoint = members.toSorted().find((index) => rows[index].isBreakpoint);
    if (breakpoint !== undefined && hasCycle(edges, members)) return breakpoint;
  }
  return undefined;
}

/** A shortest path of at least one step. There is one. */
function pathBetween(rows: readonly Row[], source: number, target: number): RowStep[] {
  const arrivals = new Map<number, { readonly from: number; readonly step: RowStep }>();
  const queue = [source];
  for (const from of queue) {
    for (const step of rows[from].steps ?? []) {
      if (arrivals.has(step.target)) continue;
      arrivals.set(step.target, { from, step });
      queue.push(step.target);
    }
  }
  const path: RowStep[] = [];
  for (let arrival = arrivals.get(target); arrival; arrival = arrivals.get(arrival.from)) {
    path.push(arrival.step);
    if (arrival.from === source) break;
  }
  return path.reverse();
}
