// Clause learning that keeps the reasons for all that it learns, and so ends in a resolution proof
// of only the clauses that matter. CaDiCaL's build gives neither those reasons nor a hook for
// difference constraints. This solver is slower, and only redoes what a search has already refuted.

import type { Meter, Search } from '../../contract/work.js';
import { DifferenceGraph } from './difference-graph.js';
import type { Edge } from './difference-graph.js';
import { TRUE } from './solver.js';
import type { Literal } from './solver.js';

/** A clause that is given, or forbids a negative cycle, or follows by unit propagation. */
export type Inference = { readonly clause: readonly Literal[] } & (
  | { readonly kind: 'input'; readonly index: number }
  | { readonly kind: 'cycle' }
  | { readonly kind: 'resolvent'; readonly from: readonly Inference[] }
);

/** The constraint that a literal stands for, if any. Its negation stands for the opposite one. */
export type Constraints = (literal: Literal) => Edge | undefined;

interface Watched {
  /** The first two are watched. */
  readonly literals: Literal[];
  readonly inference: Inference;
}

const STEPS_PER_UNIT = 20;
const FIRST_RESTART = 100;
const RESTART_GROWTH = 1.3;

/** The inferences that refute the clauses, each after those it uses; nothing if they have a model. */
export function* resolve(
  clauses: readonly (readonly Literal[])[],
  meter: Meter,
  constraints: Constraints = () => undefined,
): Search<Inference[] | undefined> {
  const empty = yield* new Resolver(constraints).refute(clauses, meter);
  if (!empty) return undefined;
  const proof = new Set<Inference>();
  const stack = [empty];
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    const missing = top.kind === 'resolvent' ? top.from.filter((one) => !proof.has(one)) : [];
    if (missing.length === 0) proof.add(stack.pop() as Inference);
    for (const inference of missing.reverse()) stack.push(inference);
  }
  return [...proof];
}

/** What is kept for each variable that occurs. */
class Variable {
  /** The literal that is true, or 0. */
  value: Literal = 0;
  level = 0;
  reason?: Inference;
  /** At level 0: the clause that has only its true literal. */
  unit?: Inference;
  saved: Literal;
  readonly watchers: [Watched[], Watched[]] = [[], []];
  /** Its neighbours in the queue of decisions, at whose head are those of the latest conflicts. */
  older?: Variable;
  newer?: Variable;
  stamp = 0;

  constructor(
    readonly number: number,
    readonly edges: readonly [Edge, Edge] | undefined,
  ) {
    this.saved = -number;
  }
}

function sideOf(literal: Literal): 0 | 1 {
  return literal > 0 ? 0 : 1;
}

class Resolver {
  private readonly variables: Variable[] = [];
  private readonly graph = new DifferenceGraph();
  private readonly trail: Literal[] = [];
  /** The length of the trail before each decision. */
  private readonly decisions: number[] = [];
  private propagated = 0;
  private newest?: Variable;
  /** All newer variables are assigned. */
  private cursor?: Variable;
  private stamps = 0;
  private steps = 0;

  constructor(private readonly constraints: Constraints) {}

  *refute(clauses: readonly (readonly Literal[])[], meter: Meter): Search<Inference | undefined> {
    for (const [index, clause] of clauses.entries()) {
      const conflict = this.add({ kind: 'input', index, clause });
      if (conflict) return this.withoutFacts([], conflict);
      if (meter.spend(0.3)) yield;
    }
    for (let conflicts = 0, restart = FIRST_RESTART; ;) {
      const conflict = this.propagate();
      if (conflict && this.decisions.length === 0) return this.withoutFacts([], conflict);
      if (conflict) {
        this.learn(conflict);
        conflicts++;
      } else if (conflicts >= restart) {
        this.backtrack(0);
        [conflicts, restart] = [0, restart * RESTART_GROWTH];
      } else if (!this.decide()) return undefined;
      const work = (this.steps + this.graph.steps) / STEPS_PER_UNIT;
      this.steps = this.graph.steps = 0;
      if (meter.spend(work)) yield;
    }
  }

  private variable(literal: Literal): Variable {
    const number = Math.abs(literal);
    return this.variables[number] ?? this.create(number);
  }

  private create(number: number): Variable {
    const [edge, opposite] = [this.constraints(number), this.constraints(-number)];
    while (edge && this.graph.values.length <= Math.max(edge.from, edge.to)) this.graph.addPoint();
    while (this.variables.length < number) this.variables.push(undefined as never);
    const variable = (this.variables[number] = new Variable(
      number,
      edge && opposite && [edge, opposite],
    ));
    this.promote(variable);
    return variable;
  }

  /** Returns the clause if it is false already. */
  private add(inference: Inference): Inference | undefined {
    if (inference.clause.includes(TRUE)) return undefined;
    const literals = [...new Set(inference.clause)].filter((literal) => literal !== -TRUE);
    literals.forEach((literal) => this.variable(literal));
    if (literals.length > 1) this.watch({ literals, inference });
    else if (literals.length === 0 || this.isTrue(-literals[0])) return inference;
    else if (!this.isTrue(literals[0])) this.assign(literals[0], inference);
    return undefined;
  }

  private isTrue(literal: Literal): boolean {
    return this.variables[Math.abs(literal)].value === literal;
  }

  private watchersOf(literal: Literal): Watched[] {
    return this.variable(literal).watchers[sideOf(literal)];
  }

  private watch(watched: Watched): void {
    this.watchersOf(watched.literals[0]).push(watched);
    this.watchersOf(watched.literals[1]).push(watched);
  }

  private assign(literal: Literal, reason: Inference | undefined): void {
    const variable = this.variable(literal);
    if (reason && this.decisions.length === 0) variable.unit = this.withoutFacts([literal], reason);
    variable.value = variable.saved = literal;
    variable.level = this.decisions.length;
    variable.reason = reason;
    this.trail.push(literal);
  }

  /** What is left of a clause whose other literals are false at level 0. */
  private withoutFacts(clause: readonly Literal[], inference: Inference): Inference {
    const others = inference.clause.filter((one) => one !== -TRUE && !clause.includes(one));
    if (others.length === 0 && inference.clause.length === clause.length) return inference;
    const units = [...new Set(others)].map((literal) => this.variable(literal).unit as Inference);
    return { kind: 'resolvent', clause, from: [...units, inference] };
  }

  /** A constraint takes the side that the points are on already. False if all is assigned. */
  private decide(): boolean {
    while (this.cursor && this.cursor.value !== 0) this.cursor = this.cursor.older;
    if (!this.cursor) return false;
    const { number, edges, saved } = this.cursor;
    this.decisions.push(this.trail.length);
    this.assign(edges ? (this.graph.holds(edges[0]) ? number : -number) : saved, undefined);
    return true;
  }

  private propagate(): Inference | undefined {
    while (this.propagated < this.trail.length) {
      const literal = this.trail[this.propagated++];
      const edge = this.variable(literal).edges?.[sideOf(literal)];
      const cycle = edge && this.graph.push(edge);
      if (cycle) return { kind: 'cycle', clause: cycle.map((reason) => -reason) };
      const conflict = this.visitWatchers(-literal);
      if (conflict) return conflict;
    }
    return undefined;
  }

  private visitWatchers(falsified: Literal): Inference | undefined {
    const watchers = this.watchersOf(falsified);
    this.steps += 2 + watchers.length;
    for (let index = watchers.length - 1; index >= 0; index--) {
      const { literals, inference } = watchers[index];
      if (literals[0] === falsified) [literals[0], literals[1]] = [literals[1], falsified];
      if (this.isTrue(literals[0])) continue;
      let free = 2;
      while (free < literals.length && this.isTrue(-literals[free])) free++;
      if (free < literals.length) {
        [literals[1], literals[free]] = [literals[free], falsified];
        this.watchersOf(literals[1]).push(watchers[index]);
        watchers[index] = watchers[watchers.length - 1];
        watchers.pop();
      } else if (this.isTrue(-literals[0])) return inference;
      else this.assign(literals[0], inference);
    }
    return undefined;
  }

  /** Resolves back to the first unique implication point, and jumps back to assert it. */
  private learn(conflict: Inference): void {
    const seen = new Set<Variable>();
    const [units, used, earlier]: [Inference[], Inference[], Literal[]] = [[], [], []];
    let [pending, position] = [0, this.trail.length];
    for (let inference = conflict; ;) {
      used.push(inference);
      for (const literal of inference.clause) {
        if (literal === -TRUE || seen.has(this.variable(literal))) continue;
        const variable = this.variable(literal);
        seen.add(variable);
        if (variable.unit) units.push(variable.unit);
        else if (variable.level === this.decisions.length) pending++;
        else earlier.push(literal);
      }
      do position--;
      while (!seen.has(this.variable(this.trail[position])));
      if (--pending === 0) break;
      inference = this.variable(this.trail[position]).reason as Inference;
    }
    this.steps += 50 + 10 * seen.size;
    const levelOf = (literal: Literal): number => this.variable(literal).level;
    const clause = [-this.trail[position], ...earlier.sort((a, b) => levelOf(b) - levelOf(a))];
    const inference: Inference = { kind: 'resolvent', clause, from: [...units, ...used.reverse()] };
    for (const variable of [...seen].sort((a, b) => a.stamp - b.stamp)) this.promote(variable);
    this.backtrack(earlier.length > 0 ? levelOf(earlier[0]) : 0);
    if (earlier.length > 0) this.watch({ literals: [...clause], inference });
    this.assign(clause[0], inference);
  }

  private promote(variable: Variable): void {
    if (variable !== this.newest) {
      if (variable.older) variable.older.newer = variable.newer;
      if (variable.newer) variable.newer.older = variable.older;
      [variable.older, variable.newer] = [this.newest, undefined];
      if (this.newest) this.newest.newer = variable;
    }
    this.newest = this.cursor = variable;
    variable.stamp = ++this.stamps;
  }

  private backtrack(level: number): void {
    if (this.decisions.length <= level) return;
    const kept = this.decisions[level];
    for (let position = this.trail.length - 1; position >= kept; position--) {
      const literal = this.trail[position];
      const variable = this.variable(literal);
      variable.value = 0;
      if (variable.edges && position < this.propagated)
        this.graph.pop(variable.edges[sideOf(literal)]);
      if (!this.cursor || variable.stamp > this.cursor.stamp) this.cursor = variable;
    }
    this.trail.length = this.propagated = kept;
    this.decisions.length = level;
  }
}
