// Which endpoint of the marked interval to anchor for a span. Both choices are right; the estimate
// only steers towards the one that leaves less to automata, which may grow without bound.

import type { Endpoint, SpanId } from './spans.js';
import type { Sweeps } from './sweeps.js';
import { SHORT, UNARY_STEPS } from './tuning.js';

type Use = Endpoint | 'sweep' | 'automaton';

export class Sides {
  private readonly known = new Map<string, number>();

  constructor(private readonly sweeps: Sweeps) {}

  /**
   * A tie goes to the end. Signals then look ahead, so a word that breaks a requirement is dropped
   * at that position, and not when it reaches the end.
   */
  bestFor(span: SpanId): Endpoint {
    return this.cost('start', span) < this.cost('end', span) ? 'start' : 'end';
  }

  needsAutomaton(swept: SpanId): boolean {
    return this.cost('sweep', swept) > 0;
  }

  /** About the number of operators that this use of the span puts into automata. */
  private cost(use: Use, span: SpanId): number {
    const key = use + span;
    let cost = this.known.get(key);
    if (cost !== undefined) return cost;
    cost = use === 'sweep' ? this.ofSweep(span) : this.ofNode(use, span);
    this.known.set(key, cost);
    return cost;
  }

  private ofNode(use: Exclude<Use, 'sweep'>, span: SpanId): number {
    const node = this.sweeps.spans.node(span);
    const own = use === 'automaton' ? 1 : 0;
    switch (node.kind) {
      case 'start':
      case 'end':
        return 0;
      case 'length':
        return use === 'start' || node.steps <= UNARY_STEPS ? 0 : node.steps;
      case 'and':
        return own + (own === 0 && node.parts.max <= SHORT ? 0 : this.total(use, node.operands));
      case 'star':
      case 'exists':
        return 1 + this.cost('automaton', node.body);
      case 'sum':
        return 1 + Math.abs(node.atLeast);
      case 'projection':
        return 1 + this.total('automaton', [node.left, node.right]);
      case 'C':
      case 'D':
      case 'T':
      case 'iff':
        break;
    }
    const { kind, left, right } = node;
    if (use === 'automaton' || kind === 'iff') return own + this.total(use, [left, right]);
    if (kind === 'C' && use === 'start') return this.cost(use, left) + this.cost('sweep', right);
    const isAnchored = kind === 'C' || (kind === 'T') === (use === 'start');
    return this.cost('sweep', left) + this.cost(isAnchored ? use : 'sweep', right);
  }

  /** Follows the laws that `Sweeps` applies. */
  private ofSweep(span: SpanId): number {
    const { sweeps } = this;
    const { max, rest } = sweeps.spans.partsOf(span);
    const others = rest.filter((part) => !sweeps.invariantOf(part));
    if (max <= SHORT || others.length === 0) return 0;
    const node = sweeps.spans.node(others[0]);
    if (others.length === 1 && others[0] < 0 && node.kind === 'and') {
      return this.total(
        'sweep',
        node.operands.map((operand) => -operand),
      );
    }
    const isChop = rest.length === 1 && rest[0] > 0 && node.kind === 'C';
    return isChop ? this.total('sweep', [node.left, node.right]) : this.cost('automaton', span);
  }

  private total(use: Use, spans: readonly SpanId[]): number {
    return spans.reduce((sum, span) => sum + this.cost(use, span), 0);
  }
}
