// The future of one trace, without complementing an automaton on infinite words. Each place guesses
// which probes will accept. A broken "never" ends the path, and a fairness set makes each "some
// day" come true. So on the fair paths all guesses are right, and every trace keeps a fair path.

import type { Colouring } from './automata/alphabet.js';
import { covers, narrowest, REJECT, START, widest } from './automata/automaton.js';
import type { Automaton } from './automata/automaton.js';
import { ABSENT, sortDistinct, TupleTable } from './automata/tables.js';
import type { Search } from '../../contract/work.js';
import { NO_NOTE } from './arena.js';
import type { Arena } from './arena.js';
import { keepFairPaths, requireFair } from './fairness.js';
import { launchEverywhere } from './future.js';
import type { Probe } from './future.js';
import type { StateSets } from './runs.js';
import { TooLarge } from '../../kit/too-large.js';
import { MAX_GUESSES } from './tuning.js';

/** What a place guesses, as sets of states. */
interface Guess {
  /** States of the probe that will accept at a later place. */
  readonly promised: readonly number[];
  /** States of the probe that never will. */
  readonly denied: readonly number[];
  /** The states of `whole` whose probe succeeds. */
  readonly successes: readonly number[];
}

// A note is five sets: the runs of `whole` begun so far, the three of a guess, and the promises
// that are still open from the last time when none was.
const [LIVE, PROMISED, DENIED, SUCCESSES, OWED] = [0, 1, 2, 3, 4];

class Prophet {
  readonly sets = new TupleTable();
  readonly notes = new TupleTable();
  readonly empty = this.sets.idOf([]);

  /** `possible` and `certain` hold the states that accept later on some and on every path. */
  constructor(
    private readonly arena: Arena,
    private readonly probe: Probe,
    private readonly possible: StateSets,
    private readonly certain: StateSets,
  ) {}

  notesAfter(before: number, symbol: number): number[] {
    const { automaton, whole } = this.probe;
    const setOf = (part: number): number[] =>
      before === NO_NOTE ? [] : this.sets.get(this.notes.at(before, part));
    const moved = (part: number): number[] =>
      setOf(part).map((state) => automaton.step(state, symbol));
    const isKept = (state: number): boolean =>
      automaton.accepts(state) || contains(this.certain, symbol, state);
    const isOpen = (state: number): boolean => contains(this.possible, symbol, state);

    const denied = moved(DENIED);
    const promised = moved(PROMISED).filter((state) => !isKept(state));
    const owed = moved(OWED).filter((state) => !isKept(state));
    if (denied.some(isKept) || !promised.every(isOpen) || !owed.every(isOpen)) return [];
    if (promised.some((state) => denied.some((other) => covers(automaton, other, state))))
      return [];

    const runs = [...setOf(LIVE), START].map((state) => whole.step(state, symbol));
    const live = sortDistinct(runs.filter((state) => state !== REJECT));
    let guesses: Guess[] = [{ promised, denied: denied.filter(isOpen), successes: [] }];
    for (const state of live) {
      guesses = guesses.flatMap((guess) => this.extended(guess, state, symbol));
      if (guesses.length > MAX_GUESSES)
        throw new TooLarge('the guess at the rest of a trace outgrew the limit on memory');
    }
    const startsAfresh = setOf(OWED).length === 0;
    return guesses.map((guess) => this.noteOf(live, guess, startsAfresh ? guess.promised : owed));
  }

  /** The ways to go on with a guess, by deciding the fate of one more state of `whole`. */
  private extended(guess: Guess, state: number, symbol: number): Guess[] {
    const { automaton, atOnce } = this.probe;
    const { promised, denied } = guess;
    this.arena.workshop.charge(1 + 0.1 * (promised.length + denied.length));
    const launched = this.probe.launch(state, symbol);
    const successes = [...guess.successes, state];
    if ((atOnce && automaton.accepts(launched)) || contains(this.certain, symbol, launched)) {
      return [{ promised, denied, successes }];
    }
    if (!contains(this.possible, symbol, launched)) return [guess];
    if (denied.some((other) => covers(automaton, other, launched))) return [guess];
    if (promised.some((other) => covers(automaton, launched, other))) {
      return [{ promised, denied, successes }];
    }
    return [
      { promised: [...promised, launched], denied, successes },
      { ...guess, denied: [...denied, launched] },
    ];
  }

  private noteOf(live: readonly number[], guess: Guess, owed: readonly number[]): number {
    const { automaton } = this.probe;
    // An open promise may be dropped only for another open one that implies it. If a newer promise
    // could replace it, it could be put off for ever.
    const promised = narrowest(automaton, guess.promised);
    const denied = widest(automaton, guess.denied);
    const parts = [live, promised, denied, guess.successes, narrowest(automaton, owed)];
    this.arena.workshop.charge(2, 12 + promised.length + denied.length + live.length);
    return this.notes.idOf(parts.map((part) => this.sets.idOf(part)));
  }
}

function contains({ colouring, sets }: StateSets, symbol: number, state: number): boolean {
  return sets.has(colouring.of(symbol), state);
}

/** The states of `whole` that succeed at each place, on the trace that the place belongs to. */
export function* linearFuture(arena: Arena, probe: Probe): Search<StateSets> {
  const { probes } = yield* launchEverywhere(arena, probe);
  const marked = (marks: Uint8Array): Search<StateSets> =>
    probes.gather((node) => (marks[node] === 1 ? probes.nodes.stateOf(node) : ABSENT));
  const possible = yield* marked(yield* probes.acceptingLater('some'));
  const certain = yield* marked(yield* probes.acceptingLater('every'));

  const prophet = new Prophet(arena, probe, possible, certain);
  const notes = yield* arena.unfold((before, symbol) => prophet.notesAfter(before, symbol));
  const colouring = yield* arena.distinguish((place) => prophet.notes.at(notes[place], SUCCESSES));
  yield* requireFair(arena, (place) => prophet.notes.at(notes[place], OWED) === prophet.empty);
  return { colouring, sets: prophet.sets };
}

// A note is twice the state of the watcher, plus one while its acceptance is awaited.
const FULFILLED = 2 * START;

function watching(watcher: Automaton, before: number, symbol: number): number[] {
  if (before === FULFILLED) return [FULFILLED];
  const awaited = before & 1;
  const state = watcher.step(before >> 1, symbol);
  if (watcher.accepts(state)) return awaited ? [FULFILLED] : [];
  return [2 * state + awaited];
}

function firstNotes(watcher: Automaton, symbol: number, guesses: readonly number[]): number[] {
  const state = watcher.step(START, symbol);
  if (!watcher.accepts(state)) return guesses.map((awaited) => 2 * state + awaited);
  return guesses.includes(1) ? [FULFILLED] : [];
}

/** Gives the colour 1 to all places of the traces on which the watcher accepts some prefix. */
export function* guessWhetherEver(arena: Arena, watcher: Automaton): Search<Colouring> {
  const notes = yield* arena.unfold((before, symbol) =>
    before === NO_NOTE ? firstNotes(watcher, symbol, [0, 1]) : watching(watcher, before, symbol),
  );
  const colouring = yield* arena.distinguish((place) =>
    notes[place] === FULFILLED ? 1 : notes[place] & 1,
  );
  yield* requireFair(arena, (place) => (notes[place] & 1) === 0);
  return colouring;
}

/** Keeps only the traces on which the watcher accepts no prefix. */
export function* assumeNever(arena: Arena, watcher: Automaton): Search<void> {
  yield* arena.unfold((before, symbol) =>
    before === NO_NOTE ? firstNotes(watcher, symbol, [0]) : watching(watcher, before, symbol),
  );
  yield* keepFairPaths(arena);
}
