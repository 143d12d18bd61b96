// The minimal automaton of a span. What a span asks of the word outside its interval arrives as
// signals at its endpoints, so automata read only the interval, and negation just flips them.

import { Diagrams } from '../../../kit/bdd/diagrams.js';
import { leaf } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Meter, Search } from '../../../contract/work.js';
import { accepts, complement, counter, move, Product, sinkOf, targetOf } from './automata.js';
import type { Automaton, Workshop } from './automata.js';
import { OFF, ON } from './circuit.js';
import type { Circuit, Signal } from './circuit.js';
import { minimise, quotient } from './minimise.js';
import { Runs } from './runs.js';
import { ANY } from './spans.js';
import type { SpanId, Spans } from './spans.js';
import { chopOf, continuationOf, hiding, projectionOf, starOf } from './subsets.js';
import { sumOf } from './sums.js';

export interface CompilerOptions {
  /** The largest signal whose letters the automata read themselves. */
  readonly openSize: number;
  /** An equivalent span whose automaton is easier to build. */
  simplify?(span: SpanId): Search<SpanId>;
}

const LITERAL: CompilerOptions = { openSize: Number.MAX_SAFE_INTEGER };

export class Compiler implements Workshop {
  readonly diagrams: Diagrams;
  readonly runs: Runs;
  private readonly known = new Map<SpanId, Automaton>([[ANY, counter(0)]]);

  constructor(
    private readonly spans: Spans,
    private readonly circuit: Circuit,
    readonly meter: Meter,
    private readonly options: CompilerOptions,
    private twin?: Compiler,
  ) {
    this.diagrams = twin?.diagrams ?? new Diagrams();
    this.runs = new Runs(this, circuit, options.openSize, twin?.runs);
  }

  /**
   * A compiler on the same diagrams whose automata read every letter themselves. A projection and a
   * quantifier need that, since they show their operand another word.
   */
  get literal(): Compiler {
    if (this.options === LITERAL) return this;
    return (this.twin ??= new Compiler(this.spans, this.circuit, this.meter, LITERAL, this));
  }

  *automatonOf(span: SpanId): Search<Automaton> {
    let automaton = this.known.get(span);
    if (automaton) return automaton;
    if (span < 0) {
      automaton = yield* complement(this, yield* this.automatonOf(-span));
    } else {
      const simpler = this.options.simplify ? yield* this.options.simplify(span) : span;
      automaton = yield* simpler === span ? this.build(span) : this.automatonOf(simpler);
    }
    this.known.set(span, automaton);
    return automaton;
  }

  private *build(span: SpanId): Search<Automaton> {
    const node = this.spans.node(span);
    switch (node.kind) {
      case 'start':
      case 'end':
        return yield* this.endpoint(node.kind, node.signal);
      case 'length':
        return counter(node.steps);
      case 'star':
        return yield* starOf(this, yield* this.automatonOf(node.body));
      case 'and':
        return yield* this.conjunction(node.operands);
      case 'sum': {
        const counted: Automaton[] = [];
        for (const term of node.terms) counted.push(yield* this.literal.automatonOf(term.span));
        return yield* sumOf(this, node, counted);
      }
      case 'projection': {
        const piece = yield* this.literal.automatonOf(node.left);
        return yield* projectionOf(this, piece, yield* this.literal.automatonOf(node.right));
      }
      case 'exists': {
        const body = yield* this.literal.automatonOf(node.body);
        return yield* hiding(this, body, this.runs.levelOf(node.input));
      }
      case 'C':
      case 'D':
      case 'T':
      case 'iff':
        break;
    }
    const left = yield* this.automatonOf(node.left);
    const right = yield* this.automatonOf(node.right);
    if (node.kind === 'iff') return yield* this.product(left, right, 'iff');
    if (node.kind === 'C') return yield* chopOf(this, left, right);
    return yield* node.kind === 'T' ? this.rightwards(left, right) : this.leftwards(left, right);
  }

  private *endpoint(kind: 'start' | 'end', signal: Signal): Search<Automaton> {
    const guard = yield* this.guardOf(signal);
    const [yes, no] = kind === 'end' ? [0, 0] : [1, 2];
    const [taken, refused] = [leaf(move(yes, true)), leaf(move(no, false))];
    const first = this.diagrams.ite(guard, taken, refused);
    return kind === 'end' ? [first] : yield* minimise(this, [first, taken, refused]);
  }

  private *conjunction(operands: readonly SpanId[]): Search<Automaton> {
    const factors: Automaton[] = [];
    for (const operand of operands) factors.push(yield* this.automatonOf(operand));
    factors.sort((first, second) => first.length - second.length);
    let all = factors[0];
    for (const factor of factors.slice(1)) all = yield* this.product(all, factor, 'and');
    return all;
  }

  private *product(left: Automaton, right: Automaton, operator: 'and' | 'iff'): Search<Automaton> {
    const product = new Product(left, right, operator);
    product.state(0, 0);
    return yield* minimise(this, yield* product.rows(this));
  }

  /** T: runs `whole`, and accepts where it can go on to accept along with a new run of `added`. */
  private *rightwards(added: Automaton, whole: Automaton): Search<Automaton> {
    const { diagrams, circuit, runs } = this;
    const firstTargets = [...new Set(diagrams.valuesOf(added[0]).map(targetOf))];
    const product = new Product(added, whole, 'and');
    const pairs = whole.flatMap((_, state) => firstTargets.map((own) => product.state(own, state)));
    const { automaton, roots } = yield* quotient(this, yield* product.rows(this), pairs);
    const { later } = yield* runs.futures(automaton, ON);
    const outcome = (made: number, own: number): Signal => {
      const pair = targetOf(made) * firstTargets.length + firstTargets.indexOf(targetOf(own));
      return circuit.or([accepts(made) && accepts(own) ? ON : OFF, later[roots[pair]]]);
    };
    const decide = (made: number): Diagram => {
      const read = diagrams.mapper((own) => runs.guardOf(outcome(made, own)));
      const target = targetOf(made);
      return diagrams.ite(read(added[0]), leaf(move(target, true)), leaf(move(target, false)));
    };
    const remark = diagrams.mapper(decide);
    const rows: Diagram[] = [];
    for (const row of whole) rows.push(yield* diagrams.metered(this.meter, () => remark(row)));
    return yield* minimise(this, rows);
  }

  /** D: continues the runs of `whole` that began with a run of `added` that accepts here. */
  private *leftwards(added: Automaton, whole: Automaton): Search<Automaton> {
    const product = new Product(added, whole, 'and');
    product.state(0, 0);
    const active = yield* this.runs.pasts(yield* product.rows(this), ON);
    const useless = move(sinkOf(whole, false), false);
    const handOver = this.diagrams.combiner((own, made) =>
      accepts(own) && made !== useless ? made + 1 : 0,
    );
    const rowOf = (state: number): Diagram => {
      const [own, other] = product.pairOf(state);
      return handOver(added[own], whole[other]);
    };
    const guards = new Map<number, Diagram>();
    for (const [made, signal] of yield* this.runs.gather(active, rowOf, (value) => value - 1)) {
      guards.set(made, yield* this.guardOf(signal));
    }
    return yield* continuationOf(this, whole, guards);
  }

  private guardOf(signal: Signal): Search<Diagram> {
    return this.diagrams.metered(this.meter, () => this.runs.guardOf(signal));
  }
}
