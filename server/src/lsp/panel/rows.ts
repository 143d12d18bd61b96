// Joins a worker's findings, which speak of nodes, to the text and the place of each subformula.

import { termsIn } from '../../checking/inspection/amounts.js';
import type { Inspection } from '../../checking/inspection/inspection.js';
import type { Finding, Skeleton } from '../../checking/inspection/reasons.js';
import type { Formula } from '../../core/logic/formula.js';
import { Formulas } from '../../core/logic/formulas.js';
import { restore } from '../../core/logic/table.js';
import type { LoweredCheck, Outline } from '../../language/lowered.js';
import type { Row, Rows } from './protocol.js';

/** As in `r`, `Spec.r` and `r[2,3]`. */
const NAME = /^[\p{L}\p{M}\p{N}_.]+(\[[-\d,]+\])?$/u;

export class Subformulas {
  private static readonly known = new WeakMap<LoweredCheck, Subformulas>();
  readonly outline: Outline;
  /** All that a worker needs of the nodes. */
  readonly skeletons: readonly Skeleton[];

  private readonly formulas: readonly Formula[];

  private constructor(private readonly check: LoweredCheck) {
    this.outline = check.outline();
    this.formulas = restore(new Formulas(), this.outline.table);
    this.skeletons = this.outline.nodes.map(({ operator, symbol, operands }) => ({
      operator,
      symbol,
      operands,
    }));
  }

  static of(check: LoweredCheck): Subformulas {
    const subformulas = this.known.get(check) ?? new Subformulas(check);
    this.known.set(check, subformulas);
    return subformulas;
  }

  rowsOf({ roots, subformulas }: Inspection, asked: number): Rows {
    return {
      roots: roots.map((finding) => this.rowOf(finding)),
      omitted: asked - roots.length,
      subformulas: subformulas.map((finding) => this.rowOf(finding)),
    };
  }

  private rowOf({ parts, ...finding }: Finding): Row {
    const { uri, range, text, operands } = this.outline.nodes[finding.node];
    const { roots, parts: partNodes } = this.outline;
    const named =
      this.check.requirements[roots.indexOf(finding.node)] ??
      this.check.parts[partNodes.indexOf(finding.node)];
    // A requirement without a name of its own goes by its text.
    const label = named && NAME.test(named.name) && named.name;
    return {
      ...finding,
      uri,
      range,
      text,
      ...(label && label !== text && { label }),
      canOpen: operands.length > 0 || termsIn(this.formulas[finding.node]).length > 0,
      parts: parts?.map((part) => this.rowOf(part)),
    };
  }
}
