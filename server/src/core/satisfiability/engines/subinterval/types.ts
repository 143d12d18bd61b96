// The types of the sub-interval logics, kept inside a solver. A type gives a truth value to each letter
// and diamond. Its requests are the diamond arguments that hold on some part of the interval, and it
// observes those that hold on the interval itself. Requests are numbered, and sets of them are lists.

import type { Context } from '../../../contract/engine.js';
import type { Formula, Shape } from '../../../logic/formula.js';
import { among, BOOLEAN_KINDS } from '../../../logic/features.js';
import { fold } from '../../../logic/traverse.js';
import type { Problem } from '../../../contract/problem.js';
import { andGate, iffGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';
import type { Search } from '../../../contract/work.js';

/** Ascending. */
export type RequestList = readonly number[];

export interface IntervalType {
  readonly letters: readonly string[];
  readonly isPoint: boolean;
  readonly requests: RequestList;
  readonly observed: RequestList;
}

export class Types {
  readonly solver: Solver;
  readonly point: Literal;
  readonly requested: Literal[] = [];
  readonly observed: Literal[] = [];
  /** Requested or observed, and so requested by every interval around this one. */
  readonly shown: Literal[] = [];
  readonly all: RequestList;
  readonly literalOf: (formula: Formula) => Literal;
  private readonly letters = new Map<string, Literal>();

  constructor(problem: Problem, context: Context) {
    const solver = (this.solver = context.solver({ eliminate: false }));
    this.point = problem.strict ? FALSE : solver.variable();
    this.literalOf = fold<Literal>(problem.requirements, (shape) => this.gateOf(shape));
    this.all = [...this.requested.keys()];
  }

  private gateOf(part: Shape<Literal>): Literal {
    const { solver } = this;
    const formula = among(part, [...BOOLEAN_KINDS, 'length', 'diamond']);
    switch (formula.kind) {
      case 'true':
        return TRUE;
      case 'point':
        return this.point;
      // On a dense order, an interval that is no point is longer than any number of steps.
      case 'length':
        return -this.point;
      case 'letter':
        return this.letters.set(formula.name, solver.variable()).get(formula.name) as Literal;
      case 'not':
        return -formula.body;
      case 'and':
        return andGate(solver, formula.operands);
      case 'iff':
        return iffGate(solver, formula.left, formula.right);
      case 'diamond':
        return this.addRequest(formula.body);
    }
  }

  outside(requests: RequestList): number[] {
    const inside = new Set(requests);
    return this.all.filter((request) => !inside.has(request));
  }

  /** Assumptions for a type that can lie in an interval with just these requests. */
  fitting(requests: RequestList): Literal[] {
    return this.outside(requests).map((request) => -this.shown[request]);
  }

  /** Assumptions for a proper type that fits these requests and has them all. */
  reflexive(requests: RequestList): Literal[] {
    return [-this.point, ...this.fitting(requests), ...requests.map((one) => this.requested[one])];
  }

  /** After a failed query: the requests outside the set whose absence was to blame. */
  missed(requests: RequestList): number[] {
    return this.outside(requests).filter((request) => this.solver.failed(-this.shown[request]));
  }

  *find(assumptions: readonly Literal[]): Search<IntervalType | undefined> {
    const { solver } = this;
    if (!(yield* solver.solve(assumptions))) return undefined;
    return {
      letters: [...this.letters].filter(([, letter]) => solver.value(letter)).map(([name]) => name),
      isPoint: solver.value(this.point),
      requests: this.all.filter((request) => solver.value(this.requested[request])),
      observed: this.all.filter((request) => solver.value(this.observed[request])),
    };
  }

  private addRequest(argument: Literal): Literal {
    const diamond = this.solver.variable();
    this.solver.add([-this.point, -diamond]);
    this.requested.push(diamond);
    this.observed.push(argument);
    this.shown.push(orGate(this.solver, [diamond, argument]));
    return diamond;
  }
}
