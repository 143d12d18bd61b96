// Steps through a system by hand: from an initial state, or on from a state of the check's own path.

import { counted } from '../../../core/kit/wording.js';
import { replay } from '../../../core/systems/simulation.js';
import { outcomesOf, Walker } from '../../../core/systems/walker.js';
import type { Visit, Way } from '../../../core/systems/walker.js';
import { labelsShown, shownPath } from '../../../picture/sketches/path.js';
import { describeStep } from '../../../picture/text/path.js';
import type { Block, Line, TableRow, ViewState } from '../blocks.js';
import { Refused } from '../refused.js';
import type { View } from './view.js';

type Pick = readonly [way: number, outcome: number];

/** The first `kept` states of the check's path, and the steps chosen after them. */
type Place = {
  readonly kept: number;
  readonly picks: readonly Pick[];
  /** Of the list of next steps. */
  readonly page?: number;
};

const ROWS_A_PAGE = 40;
/** Of a longer path, this many states before the current one are listed. */
const STATES_SHOWN = 60;
const VALUES_IN_A_ROW = 3;

function placeIn(state: ViewState | undefined, saved: number): Place {
  if (state === undefined) return { kept: saved, picks: [] };
  const isCount = (value: unknown): boolean =>
    Number.isSafeInteger(value) && (value as number) >= 0;
  const { kept, picks, page = 0 } = (state ?? {}) as Place;
  const isPick = (pick: unknown): boolean =>
    Array.isArray(pick) && pick.length === 2 && pick.every(isCount);
  if (
    isCount(kept) &&
    kept <= saved &&
    isCount(page) &&
    Array.isArray(picks) &&
    picks.every(isPick)
  ) {
    return { kept, picks, page };
  }
  throw new Refused('There is no such state to explore from.');
}

function lineOf({ state, step }: Visit): Line {
  const labels = labelsShown(step);
  const described = { text: describeStep({ ...step, state }), style: 'code' } as const;
  return labels.length > 0
    ? [described, { text: `  { ${labels.join(', ')} }`, style: 'faint' }]
    : described;
}

function pathBlock(
  visits: readonly Visit[],
  saved: readonly Visit[],
  { kept, picks }: Place,
): Block {
  // While nothing is chosen, the rest of the check's path stays in view, to go forwards again.
  const listed = picks.length === 0 && kept > 0 ? saved : visits;
  const first = Math.max(0, visits.length - STATES_SHOWN);
  const items = listed.slice(first, visits.length + STATES_SHOWN).map((visit, offset) => {
    const count = first + offset + 1;
    const goTo =
      listed === saved || count <= kept
        ? { kept: count, picks: [] }
        : { kept, picks: picks.slice(0, count - kept) };
    return {
      label: `${count - 1}.`,
      goTo,
      line: lineOf(visit),
      depth: 0,
      isCurrent: count === visits.length,
    };
  });
  return { kind: 'steps', items };
}

function variablesBlock(walker: Walker, visit: Visit): Block[] {
  const changed = visit.step.action === undefined ? {} : (visit.step.changes ?? {});
  const cells = walker.variablesAt(visit).map(([name, value]): Line => ({
    text: `${name} = ${value}`,
    style: Object.hasOwn(changed, name) ? 'strong' : undefined,
  }));
  const rows: TableRow[] = [];
  while (cells.length > 0) rows.push({ cells: cells.splice(0, VALUES_IN_A_ROW) });
  return rows.length > 0 ? [{ kind: 'table', head: [], rows }] : [];
}

/** The outcomes of all ways in one list, of which only a page is made. */
function* outcomesFrom(ways: readonly Way[], skipped: number): Generator<Pick> {
  for (const [index, way] of ways.entries()) {
    const count = outcomesOf(way);
    for (let outcome = skipped; outcome < count; outcome++) yield [index, outcome];
    skipped = Math.max(0, skipped - count);
  }
}

function nextBlocks(walker: Walker, last: Visit | undefined, place: Place): Block[] {
  const { kept, picks, page = 0 } = place;
  const ways = walker.waysFrom(last);
  const rows: TableRow[] = [];
  for (const pick of outcomesFrom(ways, page * ROWS_A_PAGE)) {
    if (rows.length === ROWS_A_PAGE) break;
    const { step } = walker.takeNumbered(last, ways[pick[0]], pick[1]);
    const changes = Object.entries(step.changes ?? {}).map(([name, value]) => `${name} = ${value}`);
    const button = { text: ways[pick[0]].name, goTo: { kept, picks: [...picks, pick] } };
    rows.push({
      cells: [button, { text: changes.join(', '), style: 'code' }, labelsShown(step).join(', ')],
    });
  }
  const fault = last && walker.faultAt(last);
  const problem =
    fault ?? (ways.length === 0 ? 'No step is possible: this is a dead end' : undefined);
  const blocks: Block[] = [
    { kind: 'heading', text: last ? 'Choose the next step' : 'Choose an initial state' },
  ];
  if (problem) blocks.push({ kind: 'paragraph', line: { text: `${problem}.`, style: 'fail' } });
  if (rows.length > 0)
    blocks.push({ kind: 'table', head: ['Step', 'Changes', 'Labels after it'], rows });
  const total = ways.reduce((sum, way) => sum + outcomesOf(way), 0);
  if (total <= ROWS_A_PAGE) return blocks;
  const turn = (to: number): Place | undefined =>
    to >= 0 && to * ROWS_A_PAGE < total ? { ...place, page: to } : undefined;
  const count = Number.isSafeInteger(total) ? counted(total, 'choice') : 'very many choices';
  return [
    ...blocks,
    { kind: 'paragraph', line: `From number ${page * ROWS_A_PAGE + 1} of ${count}.` },
    {
      kind: 'buttons',
      choices: [
        { text: 'Earlier choices', goTo: turn(page - 1) },
        { text: 'More choices', goTo: turn(page + 1) },
      ],
    },
  ];
}

export const exploreView: View = {
  id: 'explore',
  title: 'Explore the system',
  offer: ({ check, result }) =>
    check.task?.kind !== 'system' ? undefined : result.witness ? 'folded' : 'open',
  show({ checked: { result }, task }, state) {
    if (task.kind !== 'system') return [];
    const walker = new Walker(task.system);
    const { witness } = result;
    const path =
      witness?.kind === 'track' || witness?.kind === 'lasso' ? shownPath(witness) : undefined;
    const saved = path ? replay(walker, path).visits.slice(0, path.steps.length) : [];
    const starts = walker.waysFrom();
    const start: Place = {
      kept: 0,
      picks: starts.length === 1 && outcomesOf(starts[0]) === 1 ? [[0, 0]] : [],
    };
    const place = state === undefined && saved.length === 0 ? start : placeIn(state, saved.length);
    const { kept, picks } = place;
    const visits = saved.slice(0, kept);
    for (const [index, outcome] of picks) {
      const way = walker.waysFrom(visits.at(-1)).at(index);
      if (!way || outcome >= outcomesOf(way)) throw new Refused('The system has no such step.');
      visits.push(walker.takeNumbered(visits.at(-1), way, outcome));
    }
    const last = visits.at(-1);
    const back = picks.length > 0 ? { kept, picks: picks.slice(0, -1) } : { kept: kept - 1, picks };
    const choices = [
      { text: 'Back', goTo: visits.length > start.picks.length ? back : undefined },
      { text: 'Start again', goTo: start },
      ...(saved.length > 0
        ? [{ text: "The check's path", goTo: { kept: saved.length, picks: [] } }]
        : []),
    ];
    if (!last) return [{ kind: 'buttons', choices }, ...nextBlocks(walker, last, place)];
    return [
      { kind: 'buttons', choices },
      ...nextBlocks(walker, last, place),
      { kind: 'heading', text: `State ${visits.length - 1}` },
      { kind: 'paragraph', line: `Labels: ${labelsShown(last.step).join(', ') || 'none'}.` },
      ...variablesBlock(walker, last),
      { kind: 'heading', text: 'The path. Press a number to go on from there' },
      pathBlock(visits, saved, place),
    ];
  },
};
