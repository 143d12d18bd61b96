// What a small set of relations can still say about a modality outside it, on a linear order: where
// the target starts and where it ends. Every formula made here follows from the modality.

import type { Formula, Shape } from '../formula.js';
import type { Formulas } from '../formulas.js';
import { RELATIONS } from '../relations.js';
import type { AllenRelation, Relation } from '../relations.js';

/** The relations that look at one endpoint. Those of the right end are their mirror images. */
interface End {
  /** To the intervals that touch this end from outside, and back. */
  readonly outwards: Relation;
  readonly inwards: Relation;
  /** From an interval that touches this end, to those that lie beyond the end. */
  readonly past: Relation;
  /** To the shorter and the longer intervals with this end. */
  readonly shorter: Relation;
  readonly longer: Relation;
}

const LEFT: End = { outwards: 'Ai', inwards: 'A', past: 'L', shorter: 'B', longer: 'Bi' };
const RIGHT: End = { outwards: 'A', inwards: 'Ai', past: 'Li', shorter: 'E', longer: 'Ei' };

/** How an endpoint of the target lies to the same endpoint of the current interval. */
type Move = 'out' | 'stay' | 'in';

const MOVES: Partial<Record<AllenRelation, readonly [Move, Move]>> = {
  B: ['stay', 'in'],
  Bi: ['stay', 'out'],
  E: ['in', 'stay'],
  Ei: ['out', 'stay'],
  D: ['in', 'in'],
  Di: ['out', 'out'],
  O: ['in', 'out'],
  Oi: ['out', 'in'],
};

export class Consequences {
  constructor(
    private readonly formulas: Formulas,
    private readonly strict: boolean,
    private readonly relations: readonly Relation[],
  ) {}

  /** A formula of the fragment that follows from the node, given that its operands are in it. */
  upper(shape: Shape<Formula>): Formula {
    const { formulas } = this;
    if (shape.kind === 'length') return this.proper(formulas.true);
    if (shape.kind === 'diamond' || shape.kind === 'placed') {
      return this.reached(shape.relation, shape.body);
    }
    if (shape.kind !== 'chop') return formulas.true;
    const { operator, left, right } = shape;
    const [toLeft, toRight] = ({ C: ['B', 'E'], D: ['Ai', 'Ei'], T: ['A', 'Bi'] } as const)[
      operator
    ];
    // Without strictness a piece may be the current interval itself.
    const piece = (relation: Relation, body: Formula): Formula =>
      formulas.or([this.reached(relation, body), this.strict ? formulas.false : body]);
    return formulas.and([piece(toLeft, left), piece(toRight, right)]);
  }

  /** A formula of the fragment from which the node follows. */
  lower(shape: Shape<Formula>): Formula {
    const { formulas } = this;
    if (shape.kind === 'same' && !this.strict) return formulas.point;
    if (shape.kind === 'star') return shape.body;
    if (shape.kind !== 'diamond' || shape.delta) return formulas.false;
    const { relation, body } = shape;
    const narrower = this.relations.filter((kept) => this.isWithin(kept, relation));
    const here = relation === 'G' ? [body] : [];
    return formulas.or([...here, ...narrower.map((kept) => formulas.diamond(kept, body))]);
  }

  /** Non-strictly, `A` and `Ai` lead from a point to itself, which `I` does not. */
  private isWithin(narrow: Relation, wide: Relation): boolean {
    const { parts } = RELATIONS[narrow];
    const isReflexive = narrow !== 'I' && (parts.includes('A') || parts.includes('Ai'));
    if (wide === 'I' && isReflexive && !this.strict) return false;
    return parts.every((part) => RELATIONS[wide].parts.includes(part));
  }

  private reached(relation: Relation, body: Formula): Formula {
    const { formulas, relations } = this;
    if (relations.includes(relation)) return formulas.diamond(relation, body);
    const wider = relations.find((kept) => this.isWithin(relation, kept));
    const somewhere = wider ? formulas.diamond(wider, body) : formulas.true;
    if (!relations.includes('A')) return somewhere;
    const { parts } = RELATIONS[relation];
    if (parts.length > 1) return formulas.or(parts.map((part) => this.reached(part, body)));
    const [start, end] = MOVES[parts[0]] as readonly [Move, Move];
    return formulas.and([this.endpoint(LEFT, start, body), this.endpoint(RIGHT, end, body)]);
  }

  /** The target's endpoint has made this move; inwards, it has not passed the other endpoint. */
  private endpoint(end: End, move: Move, body: Formula): Formula {
    const { formulas } = this;
    if (move === 'stay') return this.sharing(end, body);
    if (move === 'out') return formulas.diamond(end.outwards, this.proper(this.sharing(end, body)));
    if (this.relations.includes(end.shorter)) {
      const atOtherEnd = this.proper(formulas.diamond(end.inwards, body));
      const inside = formulas.diamond(end.shorter, atOtherEnd);
      return this.strict ? inside : formulas.or([inside, atOtherEnd]);
    }
    const hasRoom = formulas.diamond(end.outwards, formulas.true);
    return this.fromOutside(end, end.past, body, hasRoom);
  }

  /** Some interval with this endpoint satisfies the body. */
  private sharing(end: End, body: Formula): Formula {
    const { formulas } = this;
    if (this.relations.includes(end.longer)) {
      const others = [end.shorter, end.longer].map((relation) => formulas.diamond(relation, body));
      return formulas.or([body, ...others]);
    }
    return this.fromOutside(end, end.inwards, body, formulas.box(end.outwards, formulas.false));
  }

  /** Looks back from a neighbour. At the edge of a strict model there is none, and `G` helps. */
  private fromOutside(end: End, relation: Relation, body: Formula, ifAtEdge: Formula): Formula {
    const { formulas } = this;
    const viaNeighbour = formulas.diamond(end.outwards, formulas.diamond(relation, body));
    if (!this.strict) return viaNeighbour;
    const atEdge = formulas.box(end.outwards, formulas.false);
    const anywhere = formulas.diamond('G', formulas.and([body, ifAtEdge]));
    return formulas.or([viaNeighbour, formulas.and([atEdge, anywhere])]);
  }

  private proper(formula: Formula): Formula {
    const { formulas } = this;
    return this.strict ? formula : formulas.and([formula, formulas.not(formulas.point)]);
  }
}
