// The operators that each format can say. A formula with any other is refused here, with the names
// of the formats that would take it.

import { canRead, CDT, HS, unreadBy } from '../logic/features.js';
import type { Reader } from '../logic/features.js';
import type { Formula } from '../logic/formula.js';
import { finiteSearch } from '../satisfiability/engines/finite/index.js';
import { Inexpressible } from './exported.js';
import type { ExportFormat } from './formats.js';

const OF_TIME = ['signal', 'endpoints', 'dur', 'count', 'cover'] as const;

const READERS: Readonly<Record<ExportFormat, Reader>> = {
  smtlib: { reads: [...HS, ...CDT, 'len', 'same', 'delta', ...OF_TIME] },
  tptp: { reads: [...HS, ...CDT, 'len', 'same', ...OF_TIME] },
  mona: { reads: [...HS, ...CDT, 'len', 'star', 'pattern', ...OF_TIME, 'proj', 'exists'] },
  dimacs: finiteSearch,
};

export function refuseUnread(format: ExportFormat, formula: Formula): void {
  const unread = unreadBy(READERS[format], formula);
  if (unread.length === 0) return;
  const able = Object.entries(READERS).flatMap(([name, reader]) =>
    canRead(reader, formula) ? [name] : [],
  );
  const advice = able.length > 0 ? `try ${able.join(' or ')}` : 'no format can take this check';
  throw new Inexpressible(`${unread.join(' and ')} cannot be written in this format; ${advice}.`);
}
