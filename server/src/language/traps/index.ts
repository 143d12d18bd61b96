// Warnings about text that is sound, but means something else than it seems to.

import type * as ast from '../generated/ast.js';
import type { Expansion } from '../lowering/check.js';
import type { Settled } from '../lowering/options.js';
import type { Subject } from '../lowering/subject.js';
import type { Names } from '../names.js';
import type { Report } from '../report.js';
import { warnAboutMissingAlways } from './missing-always.js';
import { warnAboutDenseLengths, warnAboutDroppedPoints, warnAboutStrictItl } from './semantics.js';

export function warnAboutTraps(
  statement: ast.Check | ast.Spec,
  expansion: Expansion,
  { subject, ...settled }: Settled & { readonly subject?: Subject },
  { names, report }: { readonly names: Names; readonly report: Report },
): void {
  const { strict, initially, valuation } = settled;
  const isRecord = subject !== undefined && subject.kind !== 'system';
  if (isRecord || statement.$type === 'Spec') {
    warnAboutMissingAlways(expansion.terms, { statement, isRecord, initially }, report);
  }
  if (!subject) warnAboutDenseLengths(statement, expansion, settled, report);
  if (strict) warnAboutStrictItl(statement, expansion, names, report);
  if (
    strict &&
    valuation === 'free' &&
    subject?.kind === 'timeline' &&
    statement.$type === 'Check'
  ) {
    warnAboutDroppedPoints(statement, subject.timeline, expansion, report);
  }
}
