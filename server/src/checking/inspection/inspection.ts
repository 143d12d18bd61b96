// Says which subformulas hold on an interval of a witness, and why: each finding opens into its
// operands, on the intervals that decide it. This runs in a worker.

import { Formulas } from '../../core/logic/formulas.js';
import type { FormulaTable } from '../../core/logic/table.js';
import { restore } from '../../core/logic/table.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import type { Counterexample, Witness } from '../../core/evidence/witnesses/witness.js';
import type { Task } from '../../core/contract/task.js';
import { clockOf } from '../../picture/clock.js';
import { readerOf } from './reader.js';
import { Reasoner } from './reasons.js';
import type { Finding, Skeleton } from './reasons.js';
import { IntervalSearch } from './search.js';

export interface Question {
  readonly task: Task;
  readonly witness: Witness | Counterexample;
  /** The formula as written: node i is root i of the table. */
  readonly table: FormulaTable;
  readonly nodes: readonly Skeleton[];
  /** The nodes that are asked about. */
  readonly roots: readonly number[];
  readonly interval: Interval;
  /** Their subformulas are asked about, too. */
  readonly withSubformulas: boolean;
}

export interface Inspection {
  /** Of the roots, or of a choice of them that has the false ones. */
  readonly roots: readonly Finding[];
  /** The simplest first. */
  readonly subformulas: readonly Finding[];
}

const MOST_SUBFORMULAS = 200;

/** Nothing if that is no interval of the witness. */
export function inspect(question: Question, stop: () => boolean): Inspection | undefined {
  const { task, witness, nodes, interval } = question;
  const store = new Formulas();
  const reader = readerOf(witness, task, store, restore(store, task.table));
  if (!reader) return undefined;
  const search = new IntervalSearch(reader, task.semantics.strict, stop);
  if (!search.isInterval(interval)) return undefined;
  const formulas = restore(store, question.table);
  const reasoner = new Reasoner({
    store,
    formulas,
    nodes,
    search,
    isWhole: reader.isWhole,
    clock: clockOf(task),
  });
  const found = reasoner.choice(question.roots, interval, false);
  const opened = found.find(({ truth }) => truth === false) ?? found[0];
  const roots = found.map((finding) => (finding === opened ? reasoner.open(finding) : finding));
  if (!question.withSubformulas) return { roots, subformulas: [] };

  const below = new Set(question.roots);
  for (const node of below) for (const operand of nodes[node].operands) below.add(operand);
  const seen = new Set([store.true, store.false, ...question.roots.map((node) => formulas[node])]);
  const subformulas = [...below]
    .filter((node) => !seen.has(formulas[node]) && seen.add(formulas[node]))
    .sort((first, second) => formulas[first].depth - formulas[second].depth)
    .slice(0, MOST_SUBFORMULAS)
    .map((node) => reasoner.find(node, interval));
  return { roots, subformulas };
}
