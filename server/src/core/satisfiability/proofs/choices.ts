// Recognises the statements that induction has brought into a proof, so that they can be told as
// "take the last such interval".

import type { Aim, Literal } from '../../evidence/certificates/certificate.js';
import type { Statement } from '../../evidence/certificates/statements.js';
import type { Ledger } from '../../kit/proof/ledger.js';

interface Choice {
  /** The existential whose witnesses it is about. */
  readonly among: Statement;
  readonly aims: readonly Aim[];
}

export class Choices {
  /** The statements that some witness is extreme. */
  readonly extremes = new Map<Statement, Choice>();
  /** The denials that the witnesses pass every point. */
  readonly endless = new Map<Statement, Choice>();
  private readonly rivals = new Set<Statement>();

  constructor(private readonly ledger: Ledger) {
    for (const { reason, clause } of ledger.entries) {
      if (reason.rule !== 'induction') continue;
      const choice = { among: ledger.claimOf(reason.fact).statement, aims: reason.aims };
      let { statement } = ledger.claimOf(clause[1]);
      if (statement.bound === 0) {
        this.endless.set(statement.parts[1].statement, choice);
        statement = statement.parts[0].statement;
      }
      if (ledger.meaning.semantics.order === 'reals') continue;
      this.extremes.set(statement, choice);
      this.rivals.add(statement.parts[statement.parts.length - 1].statement);
    }
  }

  /** Whether the literal says that a witness has no better one. */
  isUnrivalled(literal: Literal): boolean {
    const fact = this.ledger.facts.about(literal);
    return literal < 0 && fact.kind === 'claim' && this.rivals.has(fact.statement);
  }
}
