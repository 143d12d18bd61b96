// For a certificate the refuter searches again, on the checker's statements instead of its own
// translation. So the two translations must agree on the verdict, and neither relies on the other.

import type { Problem } from '../../../contract/problem.js';
import type { Meter, Search } from '../../../contract/work.js';
import { SAME } from '../../../evidence/certificates/meaning.js';
import type { Meaning } from '../../../evidence/certificates/meaning.js';
import type { Statement, Use as StatementUse } from '../../../evidence/certificates/statements.js';
import { subformulasOf } from '../../../logic/traverse.js';
import { firstSlots } from './predicates.js';
import type { Predicate, Use } from './predicates.js';
import { Translation } from './translation.js';
import { FORMULA_COST } from './tuning.js';

export class Bridge extends Translation {
  private readonly predicateOf = new Map<Statement, Predicate>();
  private readonly statementOf = new Map<Predicate, Statement>();
  private countsLengths = false;

  constructor(
    problem: Problem,
    private readonly meaning: Meaning,
  ) {
    super(problem);
    this.exact = false;
  }

  override get hasLengths(): boolean {
    return this.countsLengths;
  }

  override *requirements(meter: Meter): Search<Use[]> {
    const { requirements } = this.problem;
    for (const formula of subformulasOf(requirements)) {
      this.imported(this.meaning.of(formula));
      if (meter.spend(FORMULA_COST)) yield;
    }
    return requirements.map((requirement) => this.imported(this.meaning.of(requirement)));
  }

  /** Also of the predicates that the refuter has made itself, for axioms and induction. */
  exported({ predicate, slots }: Use): StatementUse {
    const positive = predicate.kind === 'some' || predicate.kind === 'atom';
    const own = positive ? predicate : predicate.opposite;
    let statement = this.statementOf.get(own);
    if (!statement) {
      const range = own.range.map((tests) =>
        tests.map(({ low, high, value }) => [low, high, value] as const),
      );
      const parts = own.parts.map((part) => this.exported(part));
      statement = this.meaning.statements.some(own.arity, range, parts).statement;
      this.statementOf.set(own, statement);
    }
    return { statement, slots, positive };
  }

  private imported({ statement, slots, positive }: StatementUse): Use {
    const predicate = this.predicateOf.get(statement) ?? this.link(statement, this.make(statement));
    return { predicate: positive ? predicate : predicate.opposite, slots };
  }

  private link(statement: Statement, predicate: Predicate): Predicate {
    this.predicateOf.set(statement, predicate);
    this.statementOf.set(predicate, statement);
    return predicate;
  }

  private make(statement: Statement): Predicate {
    const { predicates } = this;
    const { name, arity, steps } = statement;
    const parts = (): Use[] => statement.parts.map((part) => this.imported(part));
    if (name !== undefined) {
      const { predicate } = predicates.atom(firstSlots(arity));
      if (name === SAME) this.same = predicate;
      return predicate;
    }
    if (statement.starOf) {
      return predicates.recursive((self) => {
        this.link(statement, self.predicate);
        return parts();
      }).predicate;
    }
    const range = statement.range.map((tests) =>
      tests.map(([low, high, value]) => ({ low, high, value })),
    );
    const { predicate } = predicates.some(arity, range, parts());
    if (steps && this.linear) {
      predicate.steps = predicate.opposite.steps = steps;
      this.countsLengths = true;
    }
    return predicate;
  }
}
