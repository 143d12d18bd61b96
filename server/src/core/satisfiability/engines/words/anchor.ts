// Spans on the intervals that have one endpoint at a fixed position, the anchor. A span is then a
// signal of the other endpoint, and connectives act on signals. So the requirements of a spec each
// keep their own state, and their product is never built.

import type { Search } from '../../../contract/work.js';
import { ON } from './circuit.js';
import type { Direction, Signal } from './circuit.js';
import type { Endpoint, SpanId } from './spans.js';
import type { Sweeps } from './sweeps.js';
import { SHORT, UNARY_STEPS } from './tuning.js';

export class Anchor {
  private readonly known = new Map<SpanId, Signal>();
  private readonly towards: Direction;
  private readonly away: Direction;
  /** The number of steps since the anchor, lowest bit first. */
  private readonly bits: Signal[] = [];

  /** `here` is on at the anchor alone, and `within` wherever the other endpoint may lie. */
  constructor(
    private readonly sweeps: Sweeps,
    private readonly side: Endpoint,
    private readonly here: Signal,
    private readonly within: Signal,
  ) {
    this.towards = side === 'start' ? 'previous' : 'next';
    this.away = side === 'start' ? 'next' : 'previous';
  }

  /** The span holds between the anchor and here. */
  *reaches(span: SpanId): Search<Signal> {
    return this.sweeps.circuit.and([this.within, yield* this.holds(span)]);
  }

  /** As `reaches`, with any value on the wrong side of the anchor. */
  private *holds(span: SpanId): Search<Signal> {
    if (span < 0) return -(yield* this.holds(-span));
    let signal = this.known.get(span);
    if (!signal) this.known.set(span, (signal = yield* this.build(span)));
    return signal;
  }

  private *build(span: SpanId): Search<Signal> {
    const { sweeps, side, here, towards, away } = this;
    const { circuit } = sweeps;
    const node = sweeps.spans.node(span);
    switch (node.kind) {
      case 'start':
      case 'end':
        if (node.kind !== side) return node.signal;
        return circuit.reach(towards, circuit.and([here, node.signal]));
      case 'length':
        return this.hasGone(node.steps);
      case 'and': {
        if (node.parts.max <= SHORT) return yield* sweeps.sweep(towards, span, here);
        const signals: Signal[] = [];
        for (const operand of node.operands) signals.push(yield* this.holds(operand));
        return circuit.and(signals);
      }
      case 'iff':
        return circuit.iff(yield* this.holds(node.left), yield* this.holds(node.right));
      case 'C': {
        const [fixed, free] = side === 'start' ? [node.left, node.right] : [node.right, node.left];
        return yield* sweeps.sweep(towards, free, yield* this.reaches(fixed));
      }
      case 'T':
      case 'D':
        // Either the whole shares the anchor, or the added piece does.
        return (node.kind === 'T') === (side === 'start')
          ? yield* sweeps.sweep(away, node.left, yield* this.holds(node.right))
          : yield* sweeps.sweep(towards, node.right, yield* sweeps.sweep(away, node.left, here));
      case 'star':
      case 'sum':
      case 'projection':
      case 'exists':
        return yield* sweeps.sweep(towards, span, here);
    }
  }

  private hasGone(steps: number): Signal {
    const { circuit } = this.sweeps;
    if (steps <= UNARY_STEPS || this.side === 'end')
      return circuit.shift(this.towards, this.within, steps);
    const digits = [...steps.toString(2)].reverse();
    while (this.bits.length < digits.length) {
      const carry = circuit.and([ON, this.within, ...this.bits]);
      const bit = circuit.openShift('previous');
      this.bits.push(circuit.define(bit, -circuit.iff(bit, carry)));
    }
    // A count first has all the set bits of `steps` when it equals `steps`, so clear bits need no test.
    return circuit.once(circuit.and(this.bits.filter((_, index) => digits[index] === '1')));
  }
}
