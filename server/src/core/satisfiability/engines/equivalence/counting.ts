// Refutes by counting. A model is one path through the graph of windows, and each of its classes is a
// path through the graph of summaries. Both count every point once, so they agree on how many points
// each type has. If no flows in the two graphs agree, there is no model.

import type { Context } from '../../../contract/engine.js';
import type { Meter, Search } from '../../../contract/work.js';
import { hasNoIntegerSolution, hasNoNonNegativeSolution } from './equations.js';
import type { Equation } from './equations.js';
import { affordable } from './stock.js';
import type { Signature } from './stretch.js';
import { summaryGraph } from './summaries.js';
import { FINISH, START, windowGraph } from './windows.js';
import type { Arc } from './windows.js';
import { HIGHEST_STOCK, MOST_ENTRIES } from './tuning.js';

/** A narrow window is small, and often sees enough. */
export function* isRefutedByCounting(signature: Signature, context: Context): Search<boolean> {
  for (let width = 1; ; width = Math.min(2 * width, signature.longest)) {
    const windows = yield* windowGraph(signature, width, context);
    if (!windows) return false;
    if (yield* isRefutedWith(windows, signature, context)) return true;
    if (width === signature.longest) return false;
  }
}

function* isRefutedWith(
  given: readonly Arc[],
  signature: Signature,
  context: Context,
): Search<boolean> {
  if (given.length === 0) return true;
  const types = new Set(given.flatMap((arc) => arc.type ?? []));
  const graph = yield* summaryGraph(signature, [...types], context);
  if (!graph) return false;
  const summaries = merged(graph);
  let windows = merged(given);
  if (yield* haveNoCommonFlow(windows, summaries, context)) return true;
  for (let cap = 1; cap <= HIGHEST_STOCK; cap *= 2) {
    const kept = yield* affordable(windows, summaries, cap, context);
    if (!kept) return false;
    if (kept.length === windows.length) continue;
    windows = kept;
    if (kept.length === 0 || (yield* haveNoCommonFlow(kept, summaries, context))) return true;
  }
  return false;
}

function* haveNoCommonFlow(
  windows: readonly Arc[],
  summaries: readonly Arc[],
  meter: Meter,
): Search<boolean> {
  const equations = flowEquations(windows, summaries);
  if (!equations) return false;
  if (yield* hasNoIntegerSolution(equations, meter)) return true;
  return yield* hasNoNonNegativeSolution(equations, meter);
}

/** Merges states that have the same arcs, until no two do. The paths spell the same types. */
function merged(arcs: readonly Arc[]): readonly Arc[] {
  const leaving = new Map<number, Set<string>>();
  for (const { from, to, type } of arcs) {
    leaving.set(from, (leaving.get(from) ?? new Set<string>()).add(`${to} ${type}`));
  }
  const firstWith = new Map<string, number>();
  const names = new Map<number, number>();
  for (const [state, steps] of leaving) {
    const key = `${state === START} ${[...steps].sort().join()}`;
    names.set(state, firstWith.get(key) ?? state);
    if (!firstWith.has(key)) firstWith.set(key, state);
  }
  if (firstWith.size === leaving.size) return arcs;
  const kept = arcs.filter(({ from }) => names.get(from) === from);
  return merged(kept.map((arc) => ({ ...arc, to: names.get(arc.to) ?? arc.to })));
}

/** One unknown for each arc of both graphs; nothing if the system is too large. */
function flowEquations(windows: readonly Arc[], summaries: readonly Arc[]): Equation[] | undefined {
  const unknowns = windows.length + summaries.length;
  const equations = new Map<string, Equation>();
  const add = (name: string, column: number, coefficient: number): void => {
    const equation = equations.get(name) ?? new Float64Array(unknowns + 1);
    equations.set(name, equation);
    equation[column] += coefficient;
  };
  for (const [column, { from, to, type }] of [...windows, ...summaries].entries()) {
    const graph = column < windows.length ? 'window' : 'summary';
    if (from !== START) add(`${graph} ${from}`, column, -1);
    else if (graph === 'window') add('one model', column, 1);
    if (to !== FINISH) add(`${graph} ${to}`, column, 1);
    if (type !== undefined) add(`type ${type}`, column, graph === 'window' ? 1 : -1);
    if (equations.size * unknowns > MOST_ENTRIES) return undefined;
  }
  add('one model', unknowns, 1);
  return [...equations.values()];
}
