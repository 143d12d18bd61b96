// Counts, along the path of a model, how many classes stand at each summary: exactly up to a cap,
// and as "more" beyond it. This sees what the flow equations cannot, that a class is opened first
// and closed afterwards.

import type { Meter, Search } from '../../../contract/work.js';
import { MOST_STOCKS } from './tuning.js';
import { FINISH, leadingToFinish, START } from './windows.js';
import type { Arc } from './windows.js';

interface StockArc extends Arc {
  readonly source: Arc;
}

function grouped<Key>(arcs: readonly Arc[], keyOf: (arc: Arc) => Key): Map<Key, Arc[]> {
  const groups = new Map<Key, Arc[]>();
  for (const arc of arcs) if (!groups.get(keyOf(arc))?.push(arc)) groups.set(keyOf(arc), [arc]);
  return groups;
}

/** The arcs of windows on some path that the classes can keep up with; nothing if that is too large. */
export function* affordable(
  windows: readonly Arc[],
  summaries: readonly Arc[],
  cap: number,
  meter: Meter,
): Search<Arc[] | undefined> {
  const leaving = grouped(windows, ({ from }) => from);
  const joins = grouped(
    summaries.filter(({ to }) => to !== FINISH),
    ({ type }) => type,
  );
  // A class that nothing can join any more is complete, and need not be counted.
  const counted = [...new Set([...joins.values()].flat().map(({ from }) => from))].filter(
    (summary) => summary !== START,
  );
  const closable = new Set(summaries.flatMap(({ from, to }) => (to === FINISH ? from : [])));

  const afterJoin = (stock: readonly number[], { from, to }: Arc): (readonly number[])[] => {
    const [taken, put] = [counted.indexOf(from), counted.indexOf(to)];
    if (taken >= 0 && stock[taken] === 0) return [];
    const left = taken < 0 ? [stock] : [stock.with(taken, stock[taken] - 1)];
    if (taken >= 0 && stock[taken] > cap) left.push(stock);
    return put < 0 ? left : left.map((one) => one.with(put, Math.min(one[put] + 1, cap + 1)));
  };

  const states = [START, FINISH].map((window) => ({
    window,
    stock: counted.map(() => 0) as readonly number[],
  }));
  const numbers = new Map<string, number>();
  const arcs: StockArc[] = [];
  for (const [from, { window, stock }] of states.entries()) {
    for (const source of leaving.get(window) ?? []) {
      const ways = source.type === undefined ? undefined : (joins.get(source.type) ?? []);
      for (const next of ways?.flatMap((join) => afterJoin(stock, join)) ?? [stock]) {
        if (source.to === FINISH) {
          const isDone = counted.every(
            (summary, index) => next[index] === 0 || closable.has(summary),
          );
          if (isDone) arcs.push({ from, to: FINISH, source });
          continue;
        }
        const key = `${source.to} ${next.join()}`;
        if (!numbers.has(key))
          numbers.set(key, states.push({ window: source.to, stock: next }) - 1);
        arcs.push({ from, to: numbers.get(key) as number, source });
      }
      if (arcs.length > MOST_STOCKS) return undefined;
      if (meter.spend(1 + (ways?.length ?? 0))) yield;
    }
  }
  return [...new Set(leadingToFinish(arcs).map(({ source }) => source))];
}
