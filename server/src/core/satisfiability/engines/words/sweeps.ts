// From spans to signals, by quantifying one endpoint away. Laws of relational composition do this
// for chops, disjunctions, invariants and short intervals, with one bit of state each; that covers
// all of linear temporal logic. Whatever is left gets an automaton, with one bit for each state.

import type { Meter, Search } from '../../../contract/work.js';
import { accepts } from './automata.js';
import type { Automaton } from './automata.js';
import { OFF, ON } from './circuit.js';
import type { Circuit, Direction, Signal } from './circuit.js';
import { Compiler } from './compiler.js';
import { ANY, NO_PARTS, NONE } from './spans.js';
import type { Parts, SpanId, Spans, LengthRange } from './spans.js';
import { TooLarge } from '../../../kit/too-large.js';
import { LONGEST_SHIFT, MONITORS, OPEN_SIZE, RULE_COST, SHORT } from './tuning.js';

/** What holds at all positions of an interval but the last, at all but the first, at the last. */
interface Invariant {
  readonly butLast: Signal;
  readonly butFirst: Signal;
  readonly atLast: Signal;
}

export class Sweeps {
  private readonly known = new Map<string, Signal>();
  private lazyCompiler?: Compiler;

  constructor(
    readonly spans: Spans,
    readonly circuit: Circuit,
    private readonly meter: Meter,
  ) {}

  /** The span holds on an interval from here, in that direction, to a position with `goal`. */
  *sweep(direction: Direction, span: SpanId, goal: Signal = ON): Search<Signal> {
    if (span === NONE || goal === OFF) return OFF;
    const key = `${direction}${span},${goal}`;
    let signal = this.known.get(key);
    if (signal) return signal;
    if (this.meter.spend(RULE_COST)) yield;
    const parts = this.spans.partsOf(span);
    const [near, far] = direction === 'next' ? [parts.start, parts.end] : [parts.end, parts.start];
    const inner = yield* this.sweepInner(direction, parts, this.circuit.and([goal, far]));
    this.known.set(key, (signal = this.circuit.and([near, inner])));
    return signal;
  }

  /** The span holds from here to `steps` further. Where the word ends sooner, any value will do. */
  *exactly(span: SpanId, steps: number): Search<Signal> {
    if (span < 0) return -(yield* this.exactly(-span, steps));
    const key = `${span},${steps}`;
    let signal = this.known.get(key);
    if (signal) return signal;
    if (this.meter.spend(RULE_COST)) yield;
    this.known.set(key, (signal = yield* this.unroll(span, steps)));
    return signal;
  }

  /**
   * An automaton that looks for the span anywhere, with one run instead of one from each start.
   * Nothing if it is much larger than the span's own.
   */
  *monitorOf(span: SpanId): Search<Automaton | undefined> {
    const { compiler, spans } = this;
    const { length } = yield* compiler.automatonOf(span);
    const monitor = yield* compiler.automatonOf(spans.chop(ANY, spans.chop(span, ANY)));
    return monitor.length > MONITORS.growth * length ? undefined : monitor;
  }

  /** The automaton accepts some interval from here. */
  *acceptance(automaton: Automaton): Search<Signal> {
    return (yield* this.compiler.runs.futures(automaton, ON)).here[0];
  }

  private get compiler(): Compiler {
    return (this.lazyCompiler ??= new Compiler(this.spans, this.circuit, this.meter, {
      openSize: OPEN_SIZE,
      simplify: (span) => this.withoutShortParts(span),
    }));
  }

  /** As `sweep`, leaving out the signals at the endpoints. */
  private *sweepInner(direction: Direction, parts: Parts, goal: Signal): Search<Signal> {
    const { spans, circuit } = this;
    const { min, max, rest } = parts;
    const found = rest.map((span) => this.invariantOf(span));
    const others = rest.filter((_, index) => !found[index]);
    if (others.length === 0) return this.walk(direction, parts, found as Invariant[], goal);
    const inner = spans.join({ ...parts, start: ON, end: ON });
    const signals: Signal[] = [];
    if (max <= SHORT) {
      for (let steps = min; steps <= max; steps++) {
        signals.push(this.jump(direction, yield* this.exactly(inner, steps), steps, goal));
      }
      return circuit.or(signals);
    }
    const node = spans.node(others[0]);
    if (others.length === 1 && others[0] < 0 && node.kind === 'and') {
      const shared = spans.join({ ...NO_PARTS, min, max, rest: rest.filter((_, at) => found[at]) });
      for (const operand of node.operands) {
        signals.push(yield* this.sweep(direction, spans.and([shared, -operand]), goal));
      }
      return circuit.or(signals);
    }
    if (inner === others[0] && inner > 0 && node.kind === 'C') {
      const [near, far] = direction === 'next' ? [node.left, node.right] : [node.right, node.left];
      return yield* this.sweep(direction, near, yield* this.sweep(direction, far, goal));
    }
    return yield* this.run(direction, inner, goal);
  }

  /** Reads "the interval cannot be cut at such a position" as an invariant. */
  invariantOf(span: SpanId): Invariant | undefined {
    const { spans } = this;
    const node = spans.node(span);
    if (span > 0 || node.kind !== 'C') return undefined;
    const [before, after] = [spans.partsOf(node.left), spans.partsOf(node.right)];
    const isOpen = ({ max, rest }: Parts): boolean => max === Infinity && rest.length === 0;
    if (!isOpen(before) || !isOpen(after) || before.min + after.min > 1) return undefined;
    const kept = -before.end;
    if (before.min === 1) return { butLast: ON, butFirst: kept, atLast: ON };
    return { butLast: kept, butFirst: ON, atLast: after.min === 0 ? kept : ON };
  }

  /** Walks to the goal in a number of steps within the window, keeping the invariants. */
  private walk(
    direction: Direction,
    window: LengthRange,
    found: readonly Invariant[],
    goal: Signal,
  ): Signal {
    const { circuit } = this;
    const [butLast, butFirst, atLast] = (['butLast', 'butFirst', 'atLast'] as const).map((where) =>
      circuit.and(found.map((invariant) => invariant[where])),
    );
    const isForwards = direction === 'next';
    const [leaving, entering] = isForwards ? [butLast, butFirst] : [butFirst, butLast];
    const target = isForwards ? circuit.and([goal, atLast]) : goal;
    const step = (signal: Signal): Signal =>
      circuit.and([leaving, circuit.shift(direction, circuit.and([entering, signal]))]);
    const steps = window.max === Infinity ? window.min : window.max;
    if (steps > LONGEST_SHIFT) throw new TooLarge('a length is too great to count step by step');
    let signal = target;
    if (window.max === Infinity) signal = circuit.reach(direction, target, leaving, entering);
    else
      for (let at = window.min; at < window.max; at++) signal = circuit.or([target, step(signal)]);
    for (let at = 0; at < window.min; at++) signal = step(signal);
    this.meter.spend(RULE_COST * steps);
    return isForwards ? signal : circuit.and([signal, atLast]);
  }

  /** The goal is exactly `steps` away, and the interval between has `fromStart` at its start. */
  private jump(direction: Direction, fromStart: Signal, steps: number, goal: Signal): Signal {
    const { circuit } = this;
    return direction === 'next'
      ? circuit.and([fromStart, circuit.shift(direction, goal, steps)])
      : circuit.shift(direction, circuit.and([fromStart, goal]), steps);
  }

  private *run(direction: Direction, span: SpanId, goal: Signal): Search<Signal> {
    const { runs } = this.compiler;
    const automaton = yield* this.compiler.automatonOf(span);
    if (direction === 'next') return (yield* runs.futures(automaton, goal)).here[0];
    const active = yield* runs.pasts(automaton, goal);
    const labelOf = (made: number): number => (accepts(made) ? 0 : -1);
    return (yield* runs.gather(active, (state) => automaton[state], labelOf)).get(0) ?? OFF;
  }

  private *unroll(span: SpanId, steps: number): Search<Signal> {
    const { spans, circuit } = this;
    const node = spans.node(span);
    const signals: Signal[] = [];
    switch (node.kind) {
      case 'start':
        return node.signal;
      case 'end':
        return circuit.shift('next', node.signal, steps);
      case 'length':
        return steps >= node.steps ? ON : OFF;
      case 'and':
        if (steps < node.parts.min || steps > node.parts.max) return OFF;
        for (const operand of node.operands) signals.push(yield* this.exactly(operand, steps));
        return circuit.and(signals);
      case 'iff':
        return circuit.iff(
          yield* this.exactly(node.left, steps),
          yield* this.exactly(node.right, steps),
        );
      case 'C':
        return yield* this.unrollCuts(node.left, node.right, 0, steps);
      case 'star':
        return steps === 0 ? ON : yield* this.unrollCuts(node.body, span, 1, steps);
      case 'D':
      case 'T':
        return yield* this.unrollExtension(node.kind, node.left, node.right, steps);
      case 'sum':
      case 'projection':
      case 'exists': {
        const { literal } = this.compiler;
        return yield* literal.runs.exactly(yield* literal.automatonOf(span), steps);
      }
    }
  }

  private *unrollCuts(left: SpanId, right: SpanId, first: number, steps: number): Search<Signal> {
    const signals: Signal[] = [];
    for (let cut = first; cut <= steps; cut++) {
      const before = yield* this.exactly(left, cut);
      if (before === OFF) continue;
      const after = yield* this.exactly(right, steps - cut);
      signals.push(this.jump('next', before, after === ON ? 0 : cut, after));
    }
    return this.circuit.or(signals);
  }

  /** Once the interval has a fixed length, the added piece is a fixed part of the whole. */
  private *unrollExtension(
    kind: 'D' | 'T',
    added: SpanId,
    whole: SpanId,
    steps: number,
  ): Search<Signal> {
    const { spans } = this;
    const own = spans.lengths(steps, steps);
    if (kind === 'T') return yield* this.sweep('next', spans.and([whole, spans.chop(own, added)]));
    const atEnd = yield* this.sweep('previous', spans.and([whole, spans.chop(added, own)]));
    return this.circuit.shift('next', atEnd, steps);
  }

  /** A conjunction that allows only short intervals is a signal at the start, for each length. */
  private *withoutShortParts(span: SpanId): Search<SpanId> {
    const { spans } = this;
    const { min, max, rest } = spans.partsOf(span);
    if (max > (min === max ? SHORT : 1) || rest.length === 0) return span;
    const cases: SpanId[] = [];
    for (let steps = min; steps <= max; steps++) {
      const holds = spans.at('start', yield* this.exactly(span, steps));
      cases.push(spans.and([spans.lengths(steps, steps), holds]));
    }
    return spans.or(cases);
  }
}
