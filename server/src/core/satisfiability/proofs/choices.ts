// Recognises the statements that induction has brought into a proof, so that they can be told as
// "take the last such interval".

import type { Aim, Literal } from '../../evidence/certificates/certificate.js';
import type { Statement } from '../../evidence/certificates/statements.js';
import type { Ledger } from '../../kit/proof/ledger.js';

export class Choices {
  /** Of each statement that some witness is extreme. */
  readonly aims = new Map<Statement, readonly Aim[]>();
  /** Of each denial that the witnesses pass every point. */
  readonly endless = new Map<Statement, Aim>();
  private readonly rivals = new Set<Statement>();

  constructor(private readonly ledger: Ledger) {
    for (const { reason, clause } of ledger.entries) {
      if (reason.rule !== 'induction') continue;
      let { statement } = ledger.claimOf(clause[1]);
      if (statement.bound === 0) {
        this.endless.set(statement.parts[1].statement, reason.aims[0]);
        statement = statement.parts[0].statement;
      }
      if (ledger.meaning.semantics.order === 'reals') continue;
      this.aims.set(statement, reason.aims);
      this.rivals.add(statement.parts[statement.parts.length - 1].statement);
    }
  }

  /** Whether the literal says that a witness has no better one. */
  isUnrivalled(literal: Literal): boolean {
    const fact = this.ledger.facts.about(literal);
    return literal < 0 && fact.kind === 'claim' && this.rivals.has(fact.statement);
  }
}
