// The premises of the rules that a system is checked against. A formula of the core has no `->`, so
// only the text can say which of its parts a user meant as a premise.

import type { FormulaTable } from '../../../logic/table.js';

export interface Premise {
  /** As it was written, in quotes. */
  readonly text: string;
  /** The index of the premise in whose conclusion this one stands. */
  readonly outer?: number;
}

export interface Premises {
  /** An outer premise comes before those inside its conclusion. */
  readonly written: readonly Premise[];
  /** For each, a root that holds on the paths on which its rule meets it. */
  readonly occurrences: FormulaTable;
}
