// What is left of a formula after a stretch of a path has been read: its derivative, in the sense
// of Brzozowski. Equal terms are one object and conjunctions are flat sets, so a formula has only
// finitely many of them, and a search over paths ends.

import type { Formula, FormulaOf } from '../../../logic/formula.js';

type Body =
  | { readonly kind: 'true' }
  /** The letter has held so far. */
  | { readonly kind: 'letter'; readonly name: string }
  /** At least this many steps must still come. */
  | { readonly kind: 'steps'; readonly count: number }
  /** The pattern has just matched its test at this position. */
  | { readonly kind: 'position'; readonly pattern: FormulaOf<'pattern'>; readonly index: number }
  | { readonly kind: 'not'; readonly body: Term }
  | { readonly kind: 'all'; readonly parts: readonly Term[] }
  | { readonly kind: 'iff'; readonly left: Term; readonly right: Term }
  /** At some later point `first` holds, and `sequel` holds from there. */
  | { readonly kind: 'then'; readonly first: Term; readonly sequel: Formula }
  /** Never true itself, but a search begins the formula at each point that this reaches. */
  | { readonly kind: 'onwards'; readonly formula: Formula }
  /** A T or an A<A>, with what is left of the operand that covers the whole. */
  | { readonly kind: 'ahead'; readonly whole: Term; readonly formula: Formula }
  /** Both operands of a D, read from one point of the past. */
  | { readonly kind: 'pair'; readonly lead: Term; readonly whole: Term }
  /** The sum so far, and the intervals that have begun and may yet be counted. */
  | {
      readonly kind: 'sum';
      readonly formula: FormulaOf<'amount'>;
      readonly total: number;
      readonly runs: readonly Run[];
    }
  /** A projection in the middle of a piece. `outer` has read the cut points so far. */
  | {
      readonly kind: 'cuts';
      readonly piece: Term;
      readonly outer: Term;
      readonly formula: FormulaOf<'projection'>;
    }
  /** What is left of a quantifier's body, for any choice of the values so far. */
  | { readonly kind: 'exists'; readonly name: string; readonly body: Term };

/** Each time that the term is true, the sum grows by the weight. */
export interface Run {
  readonly term: Term;
  readonly weight: number;
}

export type Term = Body & {
  readonly id: number;
  /** Its truth and its next term depend on labels alone. */
  readonly isLocal: boolean;
};

export class Terms {
  /** The parts of all terms, as a measure of time and memory. */
  weight = 0;
  private readonly byKey = new Map<string, Term>();
  private readonly negations: (Term | undefined)[] = [];
  private readonly unions: (Map<Term, Term> | undefined)[] = [];
  private count = 0;

  readonly true = this.make('true', { kind: 'true' }, true);
  readonly false = this.not(this.true);
  readonly point = this.not(this.steps(1));

  constant(value: boolean): Term {
    return value ? this.true : this.false;
  }

  letter(name: string): Term {
    return this.make(`'${name}`, { kind: 'letter', name }, true);
  }

  steps(count: number): Term {
    return count <= 0 ? this.true : this.make(`+${count}`, { kind: 'steps', count }, true);
  }

  position(pattern: FormulaOf<'pattern'>, index: number): Term {
    return this.make(`@${pattern.id},${index}`, { kind: 'position', pattern, index }, true);
  }

  not(body: Term): Term {
    if (body.kind === 'not') return body.body;
    return (this.negations[body.id] ??= this.create({ kind: 'not', body }, body.isLocal));
  }

  all(terms: readonly Term[]): Term {
    const distinct = new Set<Term>();
    for (const term of terms) {
      if (term === this.false) return term;
      if (term.kind === 'all') term.parts.forEach((part) => distinct.add(part));
      else if (term !== this.true) distinct.add(term);
    }
    const parts = [...distinct].sort((first, second) => first.id - second.id);
    if (parts.length <= 1) return parts[0] ?? this.true;
    const isLocal = parts.every((part) => part.isLocal);
    return this.make(`&${parts.map((part) => part.id).join()}`, { kind: 'all', parts }, isLocal);
  }

  any(terms: readonly Term[]): Term {
    return this.not(this.all(terms.map((term) => this.not(term))));
  }

  /** `any` of two terms, remembered. */
  either(first: Term, second: Term): Term {
    const unions = (this.unions[first.id] ??= new Map<Term, Term>());
    if (!unions.has(second)) unions.set(second, this.any([first, second]));
    return unions.get(second) as Term;
  }

  /** The inverse of `any`. */
  alternatives(term: Term): readonly Term[] {
    if (term === this.false) return [];
    if (term.kind !== 'not' || term.body.kind !== 'all') return [term];
    return term.body.parts.map((part) => this.not(part));
  }

  iff(left: Term, right: Term): Term {
    if (left.kind === 'not') return this.not(this.iff(left.body, right));
    if (right.kind === 'not') return this.not(this.iff(left, right.body));
    if (left === this.true || right === this.true) return this.all([left, right]);
    const isLocal = left.isLocal && right.isLocal;
    return this.make(`=${left.id},${right.id}`, { kind: 'iff', left, right }, isLocal);
  }

  then(first: Term, sequel: Formula, isSequelLocal: boolean): Term {
    if (first === this.false) return first;
    const isLocal = first.isLocal && isSequelLocal;
    return this.make(`;${first.id},${sequel.id}`, { kind: 'then', first, sequel }, isLocal);
  }

  onwards(formula: Formula): Term {
    return this.make(`~${formula.id}`, { kind: 'onwards', formula }, false);
  }

  ahead(whole: Term, formula: Formula): Term {
    if (whole === this.false) return whole;
    return this.make(`>${whole.id},${formula.id}`, { kind: 'ahead', whole, formula }, false);
  }

  pair(lead: Term, whole: Term): Term {
    if (lead === this.false || whole === this.false) return this.false;
    const isLocal = lead.isLocal && whole.isLocal;
    return this.make(`<${lead.id},${whole.id}`, { kind: 'pair', lead, whole }, isLocal);
  }

  sum(formula: FormulaOf<'amount'>, total: number, open: readonly Run[], isLocal: boolean): Term {
    const runs = open.toSorted((first, second) => first.term.id - second.term.id);
    const key = `#${formula.id},${total},${runs.map(({ term, weight }) => [term.id, weight]).join()}`;
    return this.make(key, { kind: 'sum', formula, total, runs }, isLocal);
  }

  cuts(piece: Term, outer: Term, formula: FormulaOf<'projection'>): Term {
    if (piece === this.false || outer === this.false) return this.false;
    const key = `|${piece.id},${outer.id},${formula.id}`;
    return this.make(key, { kind: 'cuts', piece, outer, formula }, true);
  }

  exists(name: string, body: Term): Term {
    if (body === this.true || body === this.false) return body;
    return this.make(`?${body.id},${name}`, { kind: 'exists', name, body }, true);
  }

  private make(key: string, body: Body, isLocal: boolean): Term {
    let term = this.byKey.get(key);
    if (!term) this.byKey.set(key, (term = this.create(body, isLocal)));
    return term;
  }

  private create(body: Body, isLocal: boolean): Term {
    this.weight += 1 + (body.kind === 'all' ? body.parts.length / 16 : 0);
    return Object.assign(body, { id: this.count++, isLocal });
  }
}
