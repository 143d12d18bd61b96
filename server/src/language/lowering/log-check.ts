// A check on a log: its requirements as the rows of an audit, and where remarks on the log belong.

import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import type {
  Audit,
  AuditClause,
  LogRemark,
  LogSource,
  RowComparison,
  SignalClause,
} from '../../core/contract/log.js';
import type { LogTask } from '../../core/contract/task.js';
import type { Formula } from '../../core/logic/formula.js';
import { tabulate } from '../../core/logic/table.js';
import type { FormulaTable } from '../../core/logic/table.js';
import { conjunctsOf, subformulasOf } from '../../core/logic/traverse.js';
import { forbiddenBy } from '../../core/records/timeline.js';
import type * as ast from '../generated/ast.js';
import type { LoweredLog, LoweredRequirement } from '../lowered.js';
import { Fault } from '../report.js';
import { leavesOf } from '../syntax/tree.js';
import { quoted, rangeOf, sourceOf } from '../text.js';
import type { Expansion } from './check.js';
import type { Settled } from './options.js';
import { partitionOf } from './parts.js';

export interface LogSubject {
  readonly kind: 'log';
  readonly node: ast.Log;
  readonly source: LogSource;
  /** Those that its clauses give. Its file has more. */
  readonly letters: ReadonlySet<string>;
}

interface Rows {
  /** A number stands for that one of the check's requirements. */
  readonly rows: readonly (LoweredRequirement | number)[];
  readonly clauses: readonly AuditClause<Formula>[];
}

/** A row for each requirement of the specs that the check names, then one for each declaration. */
function rowsOf(
  node: ast.Check,
  { expander, terms, isSpec, declared, partition: own }: Expansion,
): Rows {
  const { formulas } = expander;
  // The check's own formula is taken apart as a requirement is, so that its rules are found.
  const requirements = [node as AstNode as ast.Requirement];
  const whole = { node, terms, requirements, negated: false, declared, names: expander.names };
  const partition = isSpec ? own : partitionOf(whole, formulas);
  const rows = new Map<string, LoweredRequirement | number>();
  const keyOf = (offence: Formula): string =>
    String(
      conjunctsOf(offence)
        .map(({ id }) => id)
        .sort(),
    );
  const here = JSON.stringify(sourceOf(node).range);
  if (isSpec) terms.forEach((_, root) => rows.set(String(root), root));
  const rulesOf = partition.formulas.parts.map(
    (): { premise: Formula; conclusion: Formula }[] => [],
  );
  for (const { part, premise, conclusion } of partition.formulas.rules) {
    rulesOf[part].push({ premise, conclusion });
  }
  const keyed = partition.formulas.parts.flatMap(({ formula, requirement }, index) => {
    const part = partition.parts[index];
    const place = JSON.stringify(part.range);
    const isRoot =
      isSpec ||
      part.origin === 'declaration' ||
      (place === here && part.uri === sourceOf(node).uri);
    const key = isRoot ? String(requirement) : part.uri + place;
    if (rows.size === 0 && part.origin === 'declaration') rows.set('0', 0);
    if (!rows.has(key))
      rows.set(
        key,
        isRoot ? requirement : { ...part, name: part.name.replace(/\[[-\d,]+\]$/, '') },
      );
    const rules = rulesOf[index].map((rule) => {
      return {
        key,
        rule,
        formula: formulas.box('G', formulas.implies(rule.premise, rule.conclusion)),
      };
    });
    const known = new Set(rules.flatMap((one) => forbiddenBy(one.formula).map(keyOf)));
    const others = conjunctsOf(formula).filter(
      (one) => !forbiddenBy(one).some((bad) => known.has(keyOf(bad))),
    );
    return [...rules, { key, formula: formulas.and(others) }];
  });
  if (rows.size === 0 && !isSpec) rows.set('0', 0);
  const numbers = new Map([...rows.keys()].map((key, row) => [key, row]));
  const clauses = keyed.map(({ key, ...clause }) => ({
    ...clause,
    row: numbers.get(key) as number,
  }));
  return { rows: [...rows.values()], clauses };
}

function auditOf({ rows, clauses }: Rows, declarations: number): Audit {
  const roots: Formula[] = [];
  const root = (formula: Formula): number => roots.push(formula) - 1;
  const indexed = clauses.map(({ row, formula, rule }) => ({
    row,
    formula: root(formula),
    ...(rule && { rule: { premise: root(rule.premise), conclusion: root(rule.conclusion) } }),
  }));
  return { table: tabulate(roots), rows: rows.length, declarations, clauses: indexed };
}

/** A signal that no clause gives takes its values from the column of its name, if there is one. */
function signalsOf({ source, node }: LogSubject, expansion: Expansion): SignalClause[] {
  const { terms, declared, expander } = expansion;
  const clauses = new Map(source.signals.map((clause) => [clause.signal, clause]));
  for (const { signal, domain, measured = [] } of expander.valued.values()) {
    const given = clauses.get(signal)?.condition;
    if (given && (given.kind !== 'test' || given.value !== true)) {
      const message = `${quoted(signal)} has values, so the log has to give it a column, as in: signal ${signal} = "COLUMN"`;
      throw new Fault('bad-log', message, expander.letters.get(signal) ?? node);
    }
    clauses.delete(signal);
    const common = { kind: 'test', column: given?.column ?? signal } as const;
    const initial = 'values' in domain ? domain.values[0] : domain.min;
    for (const [name, { comparison, value }] of measured) {
      const condition = { ...common, comparison: comparison as RowComparison, value, initial };
      clauses.set(name, { signal: name, condition, ...(!given && { implicit: true }) });
    }
  }
  const roots = [...terms, ...declared.map(({ term }) => term)].map(({ formula }) => formula);
  for (const part of subformulasOf(roots)) {
    if (part.kind !== 'signal' || clauses.has(part.name)) continue;
    if (source.letters.some(({ letter }) => letter === part.name)) continue;
    const condition = { kind: 'test', column: part.name, comparison: '=', value: true } as const;
    clauses.set(part.name, { signal: part.name, condition, implicit: true });
  }
  return [...clauses.values()];
}

export function logTaskOf(
  node: ast.Check,
  subject: LogSubject,
  expansion: Expansion,
  table: FormulaTable,
  { initially, valuation, ongoing }: Settled,
): LogTask {
  return {
    kind: 'log',
    table,
    log: { ...subject.source, signals: signalsOf(subject, expansion) },
    audit: auditOf(rowsOf(node, expansion), expansion.declared.length),
    semantics: { strict: false, initially, valuation, ongoing },
  };
}

export function describeLog(
  node: ast.Check,
  log: ast.Log,
  expansion: Expansion,
  requirements: readonly LoweredRequirement[],
): LoweredLog {
  const isHere = (other: AstNode): boolean => AstUtils.findRootNode(other) === node.$container;
  const placeOf = (about: LogRemark['about']): ReturnType<LoweredLog['placeOf']> => {
    if (about && 'letter' in about) {
      const use = expansion.expander.letters.get(about.letter);
      if (use && isHere(use)) return { range: rangeOf(use), isExact: use.text === about.letter };
    } else if (isHere(log)) {
      const quotes = [...leavesOf(log)].filter(({ token }) => token.kind === 'STRING');
      const quote = about && quotes.slice(1).find(({ text }) => text.slice(1, -1) === about.text);
      return { range: (quote ?? quotes[0]).range, isExact: quote !== undefined };
    }
    return { range: rangeOf(node.subject ?? node), isExact: false };
  };
  const { rows } = rowsOf(node, expansion);
  return { rows: rows.map((row) => (typeof row === 'number' ? requirements[row] : row)), placeOf };
}
