// Spans that stay true on a shortened interval, as homogeneous letters do. Where any target of
// such a span will do, so will a shortest one, and no automaton has to follow its letters.

import type { Relation } from '../../../logic/relations.js';
import type { SpanId, Spans } from './spans.js';
import { SHORT } from './tuning.js';

const PREFIXES = 1;
const SUFFIXES = 2;
const EITHER = PREFIXES | SUFFIXES;

/** Whether a prefix or a suffix of an interval in this relation is in that relation too. */
const TARGETS: Partial<Record<Relation, number>> = {
  A: PREFIXES,
  B: PREFIXES,
  Ai: SUFFIXES,
  E: SUFFIXES,
  L: EITHER,
  Li: EITHER,
  D: EITHER,
  Dp: EITHER,
  G: EITHER,
};

export class Heredity {
  private readonly known = new Map<SpanId, number>();

  constructor(private readonly spans: Spans) {}

  /** A span that has a target in this relation exactly when the given one has. */
  shortest(relation: Relation, target: SpanId): SpanId {
    const { spans } = this;
    const parts = spans.partsOf(target);
    if (parts.rest.length === 0 || parts.min > SHORT || parts.min === parts.max) return target;
    const heirs = this.heirsOf(spans.join({ ...parts, min: 0 })) & (TARGETS[relation] ?? 0);
    return heirs === 0 ? target : spans.join({ ...parts, max: parts.min });
  }

  /** A span with the same star: a piece that may be shortened at will falls into single steps. */
  pieces(piece: SpanId): SpanId {
    const { spans } = this;
    const parts = spans.partsOf(piece);
    if (parts.rest.length === 0 || parts.min > 1 || parts.max <= 1) return piece;
    const heirs = this.heirsOf(spans.join({ ...parts, min: 0 }));
    return heirs === EITHER ? spans.join({ ...parts, min: 1, max: 1 }) : piece;
  }

  /** The parts of an interval on which the span is sure to hold as well. */
  private heirsOf(span: SpanId): number {
    let heirs = this.known.get(span);
    if (heirs === undefined) this.known.set(span, (heirs = this.workOut(span)));
    return heirs;
  }

  private workOut(span: SpanId): number {
    const node = this.spans.node(span);
    const sign = Math.sign(span);
    switch (node.kind) {
      case 'start':
        return PREFIXES;
      case 'end':
        return SUFFIXES;
      case 'length':
        return sign < 0 ? EITHER : 0;
      case 'and':
        return node.operands.reduce((all, operand) => all & this.heirsOf(sign * operand), EITHER);
      case 'C':
        // A chop survives growth on one side if its piece on that side does.
        if (sign > 0) return 0;
        return (this.heirsOf(-node.right) & PREFIXES) | (this.heirsOf(-node.left) & SUFFIXES);
      case 'D':
      case 'T':
      case 'iff':
      case 'star':
      case 'projection':
      case 'exists':
        return 0;
      case 'sum':
        return sign < 0 && node.slack === undefined ? EITHER : 0;
    }
  }
}
