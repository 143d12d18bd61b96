// Collects the instances of rules from which a refutation is to be made. An engine says only which
// witnesses and instances its search needed; the clauses are written here, and the connectives,
// lengths and ends of the order are taken care of. Nothing here is trusted: the checker has the last word.

import { FIXED_POINTS } from '../../evidence/certificates/certificate.js';
import type {
  Aim,
  Literal,
  Origin,
  Point,
  Reason,
} from '../../evidence/certificates/certificate.js';
import { classFacts, shiftFacts } from '../../evidence/certificates/check.js';
import { Facts, TRUE } from '../../evidence/certificates/facts.js';
import type { Claim } from '../../evidence/certificates/facts.js';
import {
  breaksEquality,
  breaksEquivalence,
  breaksOrder,
} from '../../evidence/certificates/lemmas.js';
import type { Meaning } from '../../evidence/certificates/meaning.js';
import { principleOf } from '../../evidence/certificates/principles.js';
import type { Statement } from '../../evidence/certificates/statements.js';
import type { Formula } from '../../logic/formula.js';

/** A step of a certificate, in the numbers of `Facts`. */
export interface Entry {
  readonly reason: Reason;
  readonly clause: readonly Literal[];
  /** The literal that the entry unfolds. The clause has its negation. */
  readonly guard?: Literal;
}

const MOST_EQUALITIES = 20_000;

export class Ledger {
  readonly facts: Facts;
  readonly entries: Entry[] = [];
  /** Of each point that is not fixed. The points of one witness share theirs. */
  readonly origins = new Map<Point, Origin>();
  private readonly opened = new Set<Literal>();
  private readonly waiting: Literal[] = [];
  /** The points that each witness, shift or instance was entered with. */
  private readonly done = new Map<string, readonly Point[]>();

  constructor(readonly meaning: Meaning) {
    this.facts = new Facts(meaning);
  }

  give(premise: Formula): void {
    const literal = this.facts.claim(this.meaning.of(premise), this.facts.goal);
    this.add({ rule: 'given' }, undefined, [literal]);
  }

  /** The points that bear out a true existential. */
  witness(fact: Literal): readonly Point[] {
    const key = `witness ${fact}`;
    const known = this.done.get(key);
    if (known) return known;
    const { statement, points: own } = this.claimOf(fact);
    const origin: Origin = { kind: 'witness', fact };
    const points = Array.from({ length: statement.bound }, () => this.fresh(origin));
    this.done.set(key, points);
    for (const ways of this.conditions(fact, [...own, ...points])) {
      this.add({ rule: 'some', fact, points }, fact, ways);
    }
    return points;
  }

  /** What the witness of an existential bears out holds under other names of its points too. */
  rename(fact: Literal, points: readonly Point[]): void {
    const { statement, points: own } = this.claimOf(fact);
    for (const part of statement.parts) {
      const [named, renamed] = [this.witness(fact), points].map((bound) =>
        this.facts.claim(part, [...own, ...bound]),
      );
      if (named !== renamed) this.identify(named, renamed);
      this.open(renamed);
    }
  }

  /** Applies the denial of an existential to points. */
  instance(fact: Literal, points: readonly Point[]): void {
    const key = `instance ${fact} ${points.join()}`;
    if (this.done.has(key)) return;
    this.done.set(key, points);
    let clauses: Literal[][] = [[]];
    for (const ways of this.conditions(fact, [...this.claimOf(fact).points, ...points])) {
      const possible = ways.includes(TRUE) ? [TRUE] : ways.filter((way) => way !== -TRUE);
      clauses = clauses.flatMap((clause) => possible.map((way) => [...clause, -way]));
    }
    for (const clause of clauses) this.add({ rule: 'every', fact, points }, -fact, clause);
  }

  /** Returns what the principle concludes from the existential. */
  induce(fact: Literal, aims: readonly Aim[]): Literal {
    const { statement, points } = this.claimOf(fact);
    const { semantics, statements } = this.meaning;
    const principle = principleOf(semantics.order, statements, statement, aims);
    if (!principle) throw new Error('an induction is used that the order class does not have');
    const conclusion = this.facts.claim(principle, points);
    this.add({ rule: 'induction', fact, aims }, fact, [conclusion]);
    return conclusion;
  }

  shifted(from: Point, steps: number): Point {
    if (steps === 0) return from;
    const key = `shift ${from} ${steps}`;
    const known = this.done.get(key);
    if (known) return known[0];
    const point = this.fresh({ kind: 'shift', from, steps });
    this.done.set(key, [point]);
    const [room, ...bounds] = shiftFacts(this.facts, from, steps, point);
    for (const bound of bounds) this.add({ rule: 'shift', point }, undefined, [-room, bound]);
    return point;
  }

  /** No atom is affirmed and denied of equal points. It stops short where there are too many. */
  identifyAtoms(): void {
    const atoms = new Map<Statement, Literal[]>();
    for (const literal of this.unfolded()) {
      const fact = this.facts.about(literal);
      if (fact.kind !== 'claim' || fact.statement.name === undefined) continue;
      if (!atoms.get(fact.statement)?.push(literal)) atoms.set(fact.statement, [literal]);
    }
    const end = this.entries.length + MOST_EQUALITIES;
    for (const literals of atoms.values()) {
      const denials = literals.filter((literal) => literal < 0);
      for (const affirmed of literals.filter((literal) => literal > 0)) {
        if (this.entries.length > end) return;
        for (const denial of denials) if (denial !== -affirmed) this.identify(affirmed, -denial);
      }
    }
  }

  private identify(affirmed: Literal, denied: Literal): void {
    const [ones, others] = [this.claimOf(affirmed).points, this.claimOf(denied).points];
    const apart = ones.flatMap((one, slot) => [
      -this.facts.atLeast(one, others[slot]),
      -this.facts.atLeast(others[slot], one),
    ]);
    this.lemma([-affirmed, denied, ...apart]);
  }

  /** Off a line, where the solver knows nothing of the order. */
  makeTransitive(points: readonly Point[]): void {
    const atMost = (low: Point, high: Point): Literal => this.facts.atLeast(low, high);
    for (const low of points) {
      for (const middle of points) {
        for (const high of points) {
          if (new Set([low, middle, high]).size < 3) continue;
          this.lemma([-atMost(low, middle), -atMost(middle, high), atMost(low, high)]);
        }
      }
    }
  }

  /** Enters the clause if it is a law of equality, or of an order that is no line. */
  lemma(literals: readonly Literal[]): void {
    const { facts } = this;
    const clause = [...new Set(literals)].filter((literal) => literal !== -TRUE);
    const assumed = new Set([TRUE, ...clause.map((literal) => -literal)]);
    let rule: 'equal' | 'same' | 'order' | undefined;
    if (breaksEquality(facts, assumed)) rule = 'equal';
    else if (breaksEquivalence(facts, assumed)) rule = 'same';
    else if (!facts.linear && breaksOrder(facts, assumed)) rule = 'order';
    if (rule && !clause.includes(TRUE)) this.entries.push({ reason: { rule }, clause });
  }

  /** Says that a literal may come to be true, so that its connectives are to be unfolded. */
  open(literal: Literal): void {
    if (this.opened.has(literal)) return;
    this.opened.add(literal);
    this.waiting.push(literal);
  }

  /** The claims that may come to be true or false, with all their connectives unfolded. */
  private unfolded(): ReadonlySet<Literal> {
    for (const literal of this.waiting) this.unfold(literal);
    this.waiting.length = 0;
    return this.opened;
  }

  /** Adds what the order class says of the points. Nothing is entered after this. */
  close(): void {
    const points = Array(FIXED_POINTS + this.origins.size).keys();
    for (const fact of classFacts(this.facts, points))
      this.add({ rule: 'class' }, undefined, [fact]);
    this.unfolded();
  }

  claimOf(literal: Literal): Claim {
    const fact = this.facts.about(literal);
    if (fact.kind !== 'claim') throw new Error('a comparison of points is taken for a claim');
    return fact;
  }

  private unfold(literal: Literal): void {
    const fact = this.facts.about(literal);
    if (fact.kind !== 'claim' || fact.statement.name !== undefined) return;
    const { statement, points } = fact;
    if (statement.steps !== undefined && this.facts.linear) {
      const distance = this.facts.atLeast(points[0], points[1], statement.steps);
      const reason = { rule: 'length', fact: Math.abs(literal) } as const;
      this.add(reason, literal, [Math.sign(literal) * distance]);
    } else if (statement.bound === 0 && literal > 0) this.witness(literal);
    else if (statement.bound === 0) this.instance(-literal, []);
  }

  /** The statement holds if each list has a true literal. */
  private conditions(fact: Literal, tuple: readonly Point[]): Literal[][] {
    const { range, parts } = this.claimOf(fact).statement;
    return [
      ...range.map((tests) => tests.map((test) => this.facts.test(test, tuple))),
      ...parts.map((part) => [this.facts.claim(part, tuple)]),
    ];
  }

  private fresh(origin: Origin): Point {
    const point = FIXED_POINTS + this.origins.size;
    this.origins.set(point, origin);
    return point;
  }

  private add(reason: Reason, guard: Literal | undefined, options: readonly Literal[]): void {
    const literals = new Set(guard === undefined ? options : [-guard, ...options]);
    literals.delete(-TRUE);
    if (literals.has(TRUE) || options.some((option) => literals.has(-option))) return;
    this.entries.push({ reason, guard, clause: [...literals] });
    for (const option of options) this.open(option);
  }
}
