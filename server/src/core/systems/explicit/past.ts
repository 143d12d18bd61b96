// D(lead, whole), and with it every modality that looks back: `whole` is continued from the states
// that it has reached on the earlier stretches which end here and on which `lead` holds.

import { REJECT, START, widest } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { Intersection } from './automata/boolean.js';
import { Continuation } from './automata/subsets.js';
import { ABSENT, sortDistinct, TupleTable } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { NO_NOTE } from './arena.js';
import type { Arena } from './arena.js';
import { Runs } from './runs.js';
import type { StateSets } from './runs.js';

/** From a state of both automata run together, that of `whole`, or `ABSENT` if `lead` rejects. */
type Handover = (state: number) => number;

export function handoverOf(both: Intersection, lead: Automaton): Handover {
  return (state) => {
    if (state === REJECT) return ABSENT;
    const [leadState, wholeState] = both.separate(state);
    return lead.accepts(leadState) ? wholeState : ABSENT;
  };
}

/** The state semantics: every path into a place is a past of it. */
function* branchingPast(arena: Arena, both: Automaton, handover: Handover): Search<StateSets> {
  const runs = yield* new Runs(arena, both, false).fromEverywhere();
  const handed: number[] = [];
  return yield* runs.gather((node) => {
    const state = runs.nodes.stateOf(node);
    return (handed[state] ??= handover(state));
  }, arena.structure.twins);
}

/** One history: a deterministic monitor carries all runs begun so far, which keeps the paths. */
function* linearPast(arena: Arena, both: Automaton, handover: Handover): Search<StateSets> {
  const monitors = new TupleTable();
  const notes = yield* arena.unfold((before, symbol) => {
    const runs = before === NO_NOTE ? [] : monitors.get(before);
    const moved = [...runs, START].map((run) => both.step(run, symbol));
    arena.workshop.charge(0.2 * moved.length, moved.length);
    return [monitors.idOf(widest(both, moved))];
  });
  const sets = new TupleTable();
  sets.idOf([]);
  const setOf: number[] = [];
  const handed = (note: number): number[] =>
    sortDistinct(monitors.get(note).map(handover)).filter((state) => state !== ABSENT);
  const colouring = yield* arena.distinguish(
    (place) => (setOf[notes[place]] ??= sets.idOf(handed(notes[place]))),
  );
  return { colouring, sets };
}

export function* lookingBack(
  arena: Arena,
  lead: Automaton,
  whole: Automaton,
  past: 'branching' | 'linear',
): Search<Automaton> {
  const both = new Intersection(arena.workshop, [lead, whole]);
  const handover = handoverOf(both, lead);
  const find = past === 'branching' ? branchingPast : linearPast;
  const { colouring, sets } = yield* find(arena, both, handover);
  return new Continuation(arena.workshop, whole, colouring, (colour) => sets.get(colour));
}
