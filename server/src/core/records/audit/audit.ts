// Checks every case of a log, and counts for each rule the cases that meet it, break it, do not set
// it off, or may still meet it.

import type { AuditClause, LogBreach, LogRemark } from '../../contract/log.js';
import type { Finding } from '../../contract/result.js';
import type { LogTask } from '../../contract/task.js';
import type { Search } from '../../contract/work.js';
import { Effort } from '../../evidence/witnesses/sparse/effort.js';
import { SPARSE_READER } from '../../evidence/witnesses/sparse/evaluate.js';
import { TooLarge } from '../../kit/too-large.js';
import { listed } from '../../kit/wording.js';
import { unreadBy } from '../../logic/features.js';
import type { Formula } from '../../logic/formula.js';
import { Formulas } from '../../logic/formulas.js';
import { restore } from '../../logic/table.js';
import type { LogTable } from '../reading/log-table.js';
import { Cases } from './cases.js';
import type { Case } from './cases.js';
import { excerptOf } from './excerpt.js';
import type { Excerpt } from './excerpt.js';
import { Judge, wordsOf } from './judge.js';
import type { Standing } from './judge.js';
import { Vocabulary } from './vocabulary.js';

/** Unless all are asked for: the breaches that are kept of one rule. */
const KEPT = { inCase: 10, broken: 200, pending: 50 };
/** Between two pauses. */
const SLICE = 10_000;

class Tally {
  met = 0;
  broken = 0;
  notApplicable = 0;
  pending = 0;
  readonly breaches: LogBreach[] = [];
}

export class Auditor {
  /** How many cases have been judged. */
  judged = 0;
  readonly cases: Cases;
  readonly remarks: readonly LogRemark[];
  private readonly formulas = new Formulas();
  private readonly clauses: readonly AuditClause<Formula>[];
  private readonly words: Map<string, 'letter' | 'signal'>;

  constructor(
    private readonly task: LogTask,
    private readonly table: LogTable,
  ) {
    const roots = restore(this.formulas, task.audit.table);
    const unread = [...new Set(roots.flatMap((root) => unreadBy(SPARSE_READER, root)))];
    if (unread.length > 0) throw new TooLarge(`No evaluator reads ${listed(unread)} on a log.`);
    this.clauses = task.audit.clauses.map(({ row, formula, rule }) => ({
      row,
      formula: roots[formula],
      rule: rule && { premise: roots[rule.premise], conclusion: roots[rule.conclusion] },
    }));
    const declared = task.audit.rows - task.audit.declarations;
    this.words = wordsOf(this.clauses);
    const { valuation } = task.semantics;
    if (valuation !== 'free') for (const name of this.words.keys()) this.words.set(name, 'signal');
    const vocabulary = new Vocabulary(task.log, table, [...this.words.keys()], task.log.file);
    this.cases = new Cases(table, vocabulary, valuation);
    // A letter that is only declared need not occur.
    const asked = wordsOf(this.clauses.filter(({ row }) => row < declared));
    const isIdle = ({ about }: LogRemark): boolean =>
      about !== undefined &&
      'letter' in about &&
      this.words.has(about.letter) &&
      !asked.has(about.letter);
    this.remarks = [...table.remarks, ...vocabulary.remarks.filter((remark) => !isIdle(remark))];
  }

  *run(stop: (spent: number) => boolean): Search<Pick<Finding, 'verdict' | 'witness' | 'log'>> {
    const { task, cases } = this;
    const effort = new Effort(stop);
    const tallies = Array.from({ length: task.audit.rows }, () => new Tally());
    let judge: Judge | undefined;
    let [failing, pending, pausedAt] = [0, 0, 0];
    let first: { readonly known: Case; readonly breach?: LogBreach } | undefined;
    for (; this.judged < cases.count; this.judged++) {
      const known = cases.at(this.judged);
      judge ??= new Judge(
        this.formulas,
        this.clauses,
        tallies.length,
        task.semantics,
        known,
        effort,
      );
      judge.show(known);
      const standing = this.count(judge, tallies);
      if (standing === 'pending') pending++;
      if (standing === 'broken' && failing++ === 0) {
        const breaches = tallies.flatMap((tally) => tally.breaches.filter((one) => !one.pending));
        first = { known, breach: breaches.sort((one, other) => one.from - other.from)[0] };
      }
      effort.spend(1 + tallies.length);
      if (effort.spent - pausedAt < SLICE) continue;
      pausedAt = effort.spent;
      yield;
    }
    const rows = tallies.map((tally) => ({ ...tally }));
    const log = { survey: this.table.survey, cases: cases.count, failing, pending, rows };
    if (!first) return { verdict: 'holds', log };
    const { witness, isWhole } = this.excerpt(first.known, first.breach);
    const shown = { case: first.known.name, excerpt: !isWhole };
    return { verdict: 'fails', witness, log: { ...log, shown } };
  }

  excerpt(known: Case, breach?: Pick<LogBreach, 'from' | 'to'>): Excerpt {
    const { origin, last } = known;
    return excerptOf(
      known,
      this.words,
      breach ? [breach.from - origin, breach.to - origin] : [0, last],
    );
  }

  /** Returns the standing of the case as a whole. */
  private count(judge: Judge, tallies: readonly Tally[]): Standing {
    const { everyBreach } = this.task;
    let worst: Standing = 'met';
    for (let row = 0; row < tallies.length; row++) {
      const standing = judge.standingOf(row);
      const tally = tallies[row];
      if (standing === 'met') tally.met++;
      else if (standing === 'notApplicable') tally.notApplicable++;
      else {
        if (worst !== 'broken') worst = standing;
        if (++tally[standing] > KEPT[standing] && !everyBreach) continue;
        const breaches = judge.breachesOf(row, everyBreach ? Infinity : KEPT.inCase);
        for (const breach of breaches) tally.breaches.push(breach);
      }
    }
    const joint = worst === 'broken' ? worst : judge.jointStanding();
    return joint === 'met' ? worst : joint;
  }
}
