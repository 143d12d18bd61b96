// Solves the entries of a ledger, and writes out those that were needed as a certificate, with its
// own numbers for statements, points and facts.

import type { Meter, Search } from '../../contract/work.js';
import { FIXED_POINTS } from '../../evidence/certificates/certificate.js';
import type {
  Definition,
  Fact,
  Literal,
  Mention,
  Origin,
} from '../../evidence/certificates/certificate.js';
import type { Point, Reason, Refutation, Step } from '../../evidence/certificates/certificate.js';
import type { Facts } from '../../evidence/certificates/facts.js';
import type { Statement, Use } from '../../evidence/certificates/statements.js';
import { resolve } from '../sat/resolution.js';
import type { Constraints, Inference } from '../sat/resolution.js';
import type { Entry, Ledger } from './ledger.js';

/** On a line, the solver does the arithmetic of distances. */
export function constraintsOf(facts: Facts): Constraints {
  return (reason) => {
    const distance = facts.linear ? facts.distance(reason) : undefined;
    return distance && { from: distance.to, to: distance.from, weight: -distance.steps, reason };
  };
}

export function refuteEntries(
  facts: Facts,
  entries: readonly Entry[],
  meter: Meter,
): Search<Inference[] | undefined> {
  const clauses = entries.map(({ clause }) => clause);
  return resolve(clauses, meter, constraintsOf(facts));
}

export function entriesUsed(entries: readonly Entry[], proof: readonly Inference[]): Entry[] {
  const indices = proof.flatMap((inference) =>
    inference.kind === 'input' ? [inference.index] : [],
  );
  return indices.sort((one, other) => one - other).map((index) => entries[index]);
}

/** `proof` refutes the ledger's entries. */
export function certificateOf(ledger: Ledger, proof: readonly Inference[]): Refutation {
  const writer = new Writer(ledger);
  const numbers = new Map<Inference, number>();
  const reasonOf = (inference: Inference): Reason => {
    if (inference.kind === 'cycle') return { rule: 'order' };
    if (inference.kind === 'input') return writer.reason(ledger.entries[inference.index].reason);
    return { rule: 'resolve', from: inference.from.map((one) => numbers.get(one) as number) };
  };
  const steps = proof.map((inference, index): Step => {
    numbers.set(inference, index + 1);
    return { ...reasonOf(inference), clause: inference.clause.map((one) => writer.literal(one)) };
  });
  const { statements, origins, facts } = writer;
  return { kind: 'refutation', statements, origins, facts, steps };
}

/** Numbers each thing when it is first mentioned, after all that it depends on. */
class Writer {
  readonly statements: Definition[] = [];
  readonly origins: Origin[] = [];
  readonly facts: Fact[] = [];
  private readonly statementNumbers = new Map<Statement, number>();
  private readonly factNumbers = new Map<Literal, number>();
  private readonly pointNumbers = new Map<Point, Point>();

  constructor(private readonly ledger: Ledger) {}

  reason(reason: Reason): Reason {
    if (reason.rule === 'shift') return { ...reason, point: this.point(reason.point) };
    if (!('fact' in reason)) return reason;
    const fact = this.literal(reason.fact);
    if (!('points' in reason)) return { ...reason, fact };
    return { ...reason, fact, points: reason.points.map((point) => this.point(point)) };
  }

  literal(literal: Literal): Literal {
    if (literal < 0) return -this.literal(-literal);
    let number = this.factNumbers.get(literal);
    if (number) return number;
    const fact = this.ledger.facts.about(literal);
    number = this.facts.push(
      fact.kind === 'order'
        ? { ...fact, from: this.point(fact.from), to: this.point(fact.to) }
        : {
            kind: 'claim',
            statement: this.statement(fact.statement),
            points: fact.points.map((point) => this.point(point)),
          },
    );
    this.factNumbers.set(literal, number);
    return number;
  }

  private point(point: Point): Point {
    const { origins } = this.ledger;
    const origin = origins.get(point);
    if (!origin) return point;
    if (!this.pointNumbers.has(point)) {
      this.origins.push(
        origin.kind === 'shift'
          ? { ...origin, from: this.point(origin.from) }
          : { ...origin, fact: this.literal(origin.fact) },
      );
      let sibling = point;
      while (origins.get(sibling - 1) === origin) sibling--;
      for (; origins.get(sibling) === origin; sibling++) {
        this.pointNumbers.set(sibling, FIXED_POINTS + this.pointNumbers.size);
      }
    }
    return this.pointNumbers.get(point) as Point;
  }

  /** A statement has a greater id than its parts, so they are written in the order of their ids. */
  private statement(root: Statement): number {
    const numbers = this.statementNumbers;
    const missing = new Set(numbers.has(root) ? [] : [root]);
    for (const { starOf, steps, parts } of missing) {
      const uses = starOf ? [starOf] : steps ? [] : parts;
      for (const { statement } of uses) if (!numbers.has(statement)) missing.add(statement);
    }
    for (const statement of [...missing].sort((one, other) => one.id - other.id)) {
      numbers.set(statement, this.statements.push(this.definition(statement)));
    }
    return numbers.get(root) as number;
  }

  private definition({ name, steps, starOf, arity, range, parts }: Statement): Definition {
    const mention = ({ statement, slots, positive }: Use): Mention => [
      (positive ? 1 : -1) * (this.statementNumbers.get(statement) as number),
      ...slots,
    ];
    if (name !== undefined) return { kind: 'atom', name, arity };
    if (steps) return { kind: 'length', steps };
    if (starOf) return { kind: 'star', body: mention(starOf) };
    return { kind: 'some', arity, range, parts: parts.map(mention) };
  }
}
