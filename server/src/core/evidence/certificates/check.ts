// Confirms a refutation. Suppose that the formula had a model. Give each point a place, in the order
// of their origins, and read each fact as its truth there. Every rule below then yields only true
// clauses. The last clause is empty, so there is no model.

import type { Problem } from '../../contract/problem.js';
import { conjunctsOf } from '../../logic/traverse.js';
import { demand, FIRST, FIXED_POINTS, flawIn, LAST } from './certificate.js';
import type { Definition, Literal, Mention, Origin, Point } from './certificate.js';
import type { Reason, Refutation } from './certificate.js';
import { Facts, TRUE } from './facts.js';
import type { Claim } from './facts.js';
import { breaksEquality, breaksEquivalence, breaksOrder } from './lemmas.js';
import { Meaning } from './meaning.js';
import { axiomsOf, hasFirst, hasLast, principleOf } from './principles.js';
import { not, X, Y } from './statements.js';
import type { Statement, Use } from './statements.js';

/** Why the certificate does not refute the problem, or nothing if it does. */
export function flawOf(certificate: Refutation, problem: Problem): string | undefined {
  return flawIn(() => new Checker(certificate, problem).run());
}

/** What holds in every model of the class: of the goal interval, and of the given points. */
export function classFacts(facts: Facts, points: Iterable<Point>): Literal[] {
  const { meaning, goal } = facts;
  const { order, strict } = meaning.semantics;
  const known = axiomsOf(order, meaning.statements).map((axiom) => facts.claim(axiom, []));
  known.push(...meaning.interval(X, Y).map(([test]) => facts.test(test, goal)));
  if (goal[0] === FIRST && strict) known.push(-facts.claim(meaning.statements.length(2), goal));
  for (const point of points) {
    if (hasFirst(order)) known.push(facts.atLeast(FIRST, point));
    if (hasLast(order)) known.push(facts.atLeast(point, LAST));
  }
  return known;
}

/** That the order reaches so far from a point, and then the two bounds on the shifted point. */
export function shiftFacts(facts: Facts, from: Point, steps: number, point: Point): Literal[] {
  const { order } = facts.meaning.semantics;
  demand(facts.meaning.countsSteps, 'a point is shifted on an order without steps');
  let room = TRUE;
  if (steps > 0 && hasLast(order)) room = facts.atLeast(from, LAST, steps);
  if (steps < 0 && hasFirst(order)) room = facts.atLeast(FIRST, from, -steps);
  return [room, facts.atLeast(from, point, steps), facts.atLeast(point, from, -steps)];
}

function entry<T>(list: readonly T[], number: number, what: string): T {
  demand(number >= 1 && number <= list.length, `there is no ${what} ${number}`);
  return list[number - 1];
}

class Checker {
  private readonly facts: Facts;
  private readonly statements: Statement[] = [];
  /** Ours for each fact of the certificate. */
  private readonly literals: Literal[] = [];
  /** For each point that is not fixed, its origin and the first point that this gave. */
  private readonly origins = new Map<Point, readonly [Origin, Point]>();
  private readonly clauses: (readonly Literal[])[] = [];
  private readonly given: ReadonlySet<Literal>;
  private ofClass: ReadonlySet<Literal> = new Set();

  constructor(
    private readonly certificate: Refutation,
    problem: Problem,
  ) {
    const meaning = new Meaning(problem);
    const facts = (this.facts = new Facts(meaning));
    const conjuncts = problem.requirements.flatMap((requirement) => conjunctsOf(requirement));
    meaning.learn(conjuncts);
    this.given = new Set(conjuncts.map((one) => facts.claim(meaning.of(one), facts.goal)));
  }

  run(): void {
    const { statements, origins, facts, steps } = this.certificate;
    for (const definition of statements) this.statements.push(this.define(definition));
    for (const fact of facts) {
      if (fact.kind === 'order') {
        this.literals.push(this.facts.atLeast(fact.from, fact.to, fact.steps));
      } else {
        const use = this.use([fact.statement, ...fact.points.keys()]);
        this.literals.push(this.facts.claim(use, fact.points));
      }
    }
    for (const origin of origins) this.name(origin);
    // A point without an origin is just some point of the model.
    this.ofClass = new Set(classFacts(this.facts, Array(FIXED_POINTS + this.origins.size).keys()));
    for (const [index, step] of steps.entries()) {
      const clause = step.clause.map((literal) => this.literal(literal));
      const assumed = new Set([TRUE, ...clause.map((literal) => -literal)]);
      demand(this.follows(step, assumed), `step ${index + 1} breaks the rule "${step.rule}"`);
      this.clauses.push(clause);
    }
    demand(this.clauses.at(-1)?.length === 0, 'the last step is no contradiction');
  }

  private define(definition: Definition): Statement {
    const { statements } = this.facts.meaning;
    switch (definition.kind) {
      case 'atom':
        return statements.atom(definition.name, [...Array(definition.arity).keys()]).statement;
      case 'length':
        demand(definition.steps >= 2, 'a length is below 2');
        return statements.length(definition.steps).statement;
      case 'star': {
        const body = this.use(definition.body);
        demand(!body.slots.some((slot) => slot > Y), 'a star has more than two arguments');
        return statements.star(body).statement;
      }
      case 'some': {
        const { arity, range } = definition;
        const parts = definition.parts.map((part) => this.use(part));
        const compared = range.flat().flatMap(([low, high]) => [low, high]);
        const slots = new Set([...compared, ...parts.flatMap((part) => part.slots)]);
        const isDense = arity <= slots.size && [...slots].every((slot) => slot < slots.size);
        demand(isDense, `statement ${this.statements.length + 1} leaves out a slot`);
        return statements.some(arity, range, parts).statement;
      }
    }
  }

  private use([number, ...slots]: Mention): Use {
    const statement = entry(this.statements, Math.abs(number), 'statement');
    demand(slots.length === statement.arity, `statement ${Math.abs(number)} has other arguments`);
    return { statement, slots, positive: number > 0 };
  }

  private literal(literal: Literal): Literal {
    return Math.sign(literal) * entry(this.literals, Math.abs(literal), 'fact');
  }

  /** The fact with this number, which must be about a statement that is no atom. */
  private claim(number: number): Claim & { readonly literal: Literal } {
    const literal = entry(this.literals, number, 'fact');
    const fact = this.facts.about(literal);
    demand(
      fact.kind === 'claim' && fact.statement.name === undefined,
      `fact ${number} has no parts`,
    );
    return { ...fact, literal };
  }

  private name(origin: Origin): void {
    const next = FIXED_POINTS + this.origins.size;
    const claim = origin.kind === 'witness' ? this.claim(origin.fact) : undefined;
    const sources = origin.kind === 'shift' ? [origin.from] : (claim?.points ?? []);
    demand(!sources.some((point) => point >= next), `point ${next} depends on a later one`);
    for (let count = 0; count < (claim?.statement.bound ?? 1); count++) {
      this.origins.set(next + count, [origin, next]);
    }
  }

  /** Whether the rule rules out that all of `assumed` is true. */
  private follows(reason: Reason, assumed: Set<Literal>): boolean {
    const { facts } = this;
    switch (reason.rule) {
      case 'given':
        return [...assumed].some((literal) => this.given.has(-literal));
      case 'class':
        return [...assumed].some((literal) => this.ofClass.has(-literal));
      case 'order':
        return breaksOrder(facts, assumed);
      case 'equal':
        return breaksEquality(facts, assumed);
      case 'same':
        return breaksEquivalence(facts, assumed);
      case 'shift': {
        const [origin] = this.origins.get(reason.point) ?? [];
        if (origin?.kind !== 'shift') return false;
        const [room, ...bounds] = shiftFacts(facts, origin.from, origin.steps, reason.point);
        return assumed.has(room) && bounds.some((bound) => assumed.has(-bound));
      }
      case 'length': {
        const { statement, points, literal } = this.claim(reason.fact);
        if (statement.steps === undefined) return false;
        const distance = facts.atLeast(points[0], points[1], statement.steps);
        return [1, -1].some((sign) => assumed.has(sign * literal) && assumed.has(-sign * distance));
      }
      case 'some':
      case 'every':
        return this.isInstance(reason, assumed);
      case 'induction': {
        const { statement, points, literal } = this.claim(reason.fact);
        const { semantics, statements } = facts.meaning;
        const principle = principleOf(semantics.order, statements, statement, reason.aims);
        return (
          !!principle && assumed.has(literal) && assumed.has(facts.claim(not(principle), points))
        );
      }
      case 'resolve':
        return this.propagates(reason.from, assumed);
    }
  }

  /**
   * `every`: a statement is true if any points bear it out. `some`: if it is true, its own
   * witnesses do.
   */
  private isInstance(reason: Reason & { rule: 'some' | 'every' }, assumed: Set<Literal>): boolean {
    const { statement, points, literal } = this.claim(reason.fact);
    if (reason.points.length !== statement.bound) return false;
    const tuple = [...points, ...reason.points];
    const conditions = [
      ...statement.range.map((tests) => tests.map((test) => this.facts.test(test, tuple))),
      ...statement.parts.map((part) => [this.facts.claim(part, tuple)]),
    ];
    if (reason.rule === 'every') {
      return (
        assumed.has(-literal) && conditions.every((ways) => ways.some((way) => assumed.has(way)))
      );
    }
    const areOwn = reason.points.every((point, index) => {
      const [origin, first] = this.origins.get(point) ?? [];
      return (
        origin?.kind === 'witness' &&
        origin.fact === reason.fact &&
        first === reason.points[0] &&
        point === first + index
      );
    });
    return (
      areOwn &&
      assumed.has(literal) &&
      conditions.some((ways) => ways.every((way) => assumed.has(-way)))
    );
  }

  /** Each of the steps has one literal left, which is then true, and the last has none. */
  private propagates(numbers: readonly number[], assumed: Set<Literal>): boolean {
    for (const [index, number] of numbers.entries()) {
      const clause = entry(this.clauses, number, 'earlier step');
      const open = new Set(clause.filter((literal) => !assumed.has(-literal)));
      if (open.size !== 1) return open.size === 0 && index === numbers.length - 1;
      assumed.add([...open][0]);
    }
    return false;
  }
}
