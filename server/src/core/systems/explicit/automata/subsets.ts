// The automata that follow several runs at once: chop, star, patterns, and runs that began before
// the word did. Pieces of a chop share their end point, so the next run starts on the same symbol.

import type { Regex } from '../../../logic/formula.js';
import type { Colouring } from './alphabet.js';
import { ACCEPT, covers, LazyAutomaton, REJECT, START, widest } from './automaton.js';
import type { Automaton, Workshop } from './automaton.js';
import { jointColouring } from './boolean.js';
import { sortDistinct } from './tables.js';

function allCovered(automaton: Automaton, wide: number[], narrow: number[]): boolean {
  if (wide.length * narrow.length > 64) return false;
  return narrow.every((run) => wide.some((other) => covers(automaton, other, run)));
}

/** A state is the runs of `right`, followed by the state of `left`. */
export class Chop extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly left: Automaton,
    private readonly right: Automaton,
  ) {
    super(workshop, jointColouring(workshop, [left, right]));
  }

  protected advance(tuple: number[] = [START], symbol: number): number {
    const { left, right } = this;
    const first = left.step(tuple.pop() as number, symbol);
    if (left.accepts(first)) tuple.push(START);
    for (let index = 0; index < tuple.length; index++) {
      tuple[index] = right.step(tuple[index], symbol);
    }
    const runs = widest(right, tuple);
    if (runs[0] === ACCEPT) return ACCEPT;
    if (runs.length === 0 && first === REJECT) return REJECT;
    const accepting = runs.some((run) => right.accepts(run));
    runs.push(first);
    return this.stateOf(runs, accepting);
  }

  protected override tupleSubsumes(wide: number[], narrow: number[]): boolean {
    const firstCovered = covers(this.left, wide.pop() as number, narrow.pop() as number);
    return firstCovered && allCovered(this.right, wide, narrow);
  }
}

/** A state is the runs of the last piece, followed by whether a piece has just ended. */
export class Star extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly piece: Automaton,
  ) {
    super(workshop, piece.colouring);
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const { piece } = this;
    const moved = (tuple?.slice(0, -1) ?? []).map((run) => piece.step(run, symbol));
    const atCut = !tuple || moved.some((run) => piece.accepts(run));
    if (atCut) moved.push(piece.step(START, symbol));
    const runs = widest(piece, moved);
    if (runs[0] === ACCEPT) return ACCEPT;
    if (runs.length === 0 && !atCut) return REJECT;
    return this.stateOf([...runs, Number(atCut)], atCut);
  }
}

/** Continues the runs of `body` that are under way at the first symbol, and accepts if one does. */
export class Continuation extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly body: Automaton,
    private readonly history: Colouring,
    private readonly runsOf: (colour: number) => number[],
  ) {
    super(workshop, workshop.alphabet.joint([body.colouring, history]));
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const { body } = this;
    const moved = tuple?.map((run) => body.step(run, symbol));
    const runs = widest(body, moved ?? this.runsOf(this.history.of(symbol)));
    if (runs.length === 0) return REJECT;
    if (runs[0] === ACCEPT) return ACCEPT;
    const accepting = runs.some((run) => body.accepts(run));
    return this.stateOf(runs, accepting);
  }

  protected override tupleSubsumes(wide: number[], narrow: number[]): boolean {
    return allCovered(this.body, wide, narrow);
  }
}

/** Runs `body`, but lets the colour of the last symbol say which of its states accept. */
export class Reassessment extends LazyAutomaton {
  constructor(
    workshop: Workshop,
    private readonly body: Automaton,
    private readonly outlook: Colouring,
    private readonly approves: (colour: number, state: number) => boolean,
  ) {
    super(workshop, workshop.alphabet.joint([body.colouring, outlook]));
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const state = this.body.step(tuple?.[0] ?? START, symbol);
    if (state === REJECT) return REJECT;
    const accepting = this.approves(this.outlook.of(symbol), state);
    return this.stateOf([state, Number(accepting)], accepting);
  }
}

/**
 * A node of Thompson's automaton: it reads a symbol that passes its test, or has none and forks.
 */
interface Junction {
  readonly test?: Colouring;
  readonly next: number[];
}

const MATCHED = 0;

/** Adds the junctions of an expression that goes on to `exit`, and returns its entry. */
function wire(regex: Regex<Colouring>, exit: number, junctions: Junction[]): number {
  switch (regex.kind) {
    case 'empty':
      return exit;
    case 'test':
      return junctions.push({ test: regex.test, next: [exit] }) - 1;
    case 'sequence':
      return regex.parts.reduceRight((rest, part) => wire(part, rest, junctions), exit);
    case 'choice':
      return junctions.push({ next: regex.parts.map((part) => wire(part, exit, junctions)) }) - 1;
    case 'repeat': {
      const fork = junctions.push({ next: [exit] }) - 1;
      const body = wire(regex.body, fork, junctions);
      junctions[fork].next.push(body);
      return regex.atLeastOnce ? body : fork;
    }
  }
}

/** The words of a regular expression whose tests pass the symbols of colour 1. */
export class Matcher extends LazyAutomaton {
  private readonly junctions: Junction[];
  private readonly entry: number;

  constructor(workshop: Workshop, regex: Regex<Colouring>) {
    const junctions: Junction[] = [{ next: [] }];
    const entry = wire(regex, MATCHED, junctions);
    super(workshop, workshop.alphabet.joint(junctions.flatMap(({ test }) => test ?? [])));
    this.junctions = junctions;
    this.entry = entry;
  }

  protected advance(tuple: number[] | undefined, symbol: number): number {
    const passed = (tuple ?? this.closure([this.entry])).flatMap((index) => {
      const { test, next } = this.junctions[index];
      return test?.of(symbol) === 1 ? next : [];
    });
    const waiting = this.closure(passed);
    return waiting.length === 0 ? REJECT : this.stateOf(waiting, waiting[0] === MATCHED);
  }

  private closure(from: readonly number[]): number[] {
    const reached = new Set(from);
    for (const index of reached) {
      const { test, next } = this.junctions[index];
      if (!test) for (const other of next) reached.add(other);
    }
    this.workshop.charge(0.2 * reached.size);
    const stops = [...reached].filter((index) => index === MATCHED || this.junctions[index].test);
    return sortDistinct(stops);
  }
}
