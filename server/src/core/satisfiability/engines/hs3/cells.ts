// Encodes claims on a list of intervals, each as a literal that implies it. Modalities are the caller's.

import type { Claim, ModalClaim } from '../../../logic/claims.js';
import type { Formula } from '../../../logic/formula.js';
import { POSITIVE } from '../../../logic/traverse.js';
import { andGate, orGate } from '../../../kit/sat/gates.js';
import { FALSE, TRUE } from '../../../kit/sat/solver.js';
import type { Literal, Solver } from '../../../kit/sat/solver.js';

export class WindowCells {
  readonly letters = new Map<Formula, Literal[]>();
  private readonly truths = new Map<Formula, readonly Literal[]>();

  /** `arePoints` has an entry for each interval. */
  constructor(
    private readonly solver: Solver,
    private readonly arePoints: readonly boolean[],
  ) {}

  truthOf(formula: Formula): readonly Literal[] {
    return this.truths.get(formula) as Literal[];
  }

  set(formula: Formula, literals: readonly Literal[]): void {
    this.truths.set(formula, literals);
  }

  /** The claim's parts have been encoded. */
  encode(claim: Exclude<Claim, ModalClaim>): Literal[] {
    if (claim.kind === 'atom') {
      return this.atomOf(claim.atom).map((literal) => (claim.positive ? literal : -literal));
    }
    const gate = claim.kind === 'all' ? andGate : orGate;
    const parts = claim.parts.map((part) => this.truthOf(part));
    return this.arePoints.map((_, cell) =>
      gate(
        this.solver,
        parts.map((part) => part[cell]),
        POSITIVE,
      ),
    );
  }

  private atomOf(atom: Formula): Literal[] {
    if (atom.kind === 'point') return this.arePoints.map((isPoint) => (isPoint ? TRUE : FALSE));
    const literals = this.letters.get(atom) ?? this.arePoints.map(() => this.solver.variable());
    this.letters.set(atom, literals);
    return literals;
  }
}
