// Turns a check or a spec into a task for the core, and says where each of its parts stands.

import type { AstNode } from 'langium';
import type { Range } from 'vscode-languageserver';
import { tabulate } from '../../core/logic/table.js';
import { tabulateParts } from '../../core/contract/parts.js';
import type { Task } from '../../core/contract/task.js';
import type * as ast from '../generated/ast.js';
import type { CheckClaim, DeclaredSignal, LoweredCheck, LoweredRequirement } from '../lowered.js';
import { withoutBrackets } from '../names.js';
import type { Names } from '../names.js';
import { readingOf } from '../reading.js';
import { Fault } from '../report.js';
import { selectedBy } from '../selection.js';
import { CLAIMS } from '../syntax/keywords.js';
import { STATE_CLAIMS } from '../syntax/system-words.js';
import { concreteOf } from '../syntax/tree.js';
import { quoted, rangeOf, shortened, sourceOf, textOf } from '../text.js';
import type { Expander, Term } from './expander.js';
import { describeLog, logTaskOf } from './log-check.js';
import type { Settled } from './options.js';
import { outlineOf, premisesOf } from './outline.js';
import { partitionOf } from './parts.js';
import type { Declared, Partition } from './parts.js';
import { suspicionsOf } from './suspicions.js';
import { withLabelsFor } from './subject.js';
import type { Subject } from './subject.js';

export type Checked = ast.Check | ast.Spec;

/** A check's formulas, in a store of their own: so its task depends on no other statement. */
export interface Expansion {
  readonly expander: Expander;
  readonly terms: readonly Term[];
  /** The terms are the requirements of a spec. */
  readonly isSpec: boolean;
  /** They hold in every model, so they are further roots of the task, and are never negated. */
  readonly declared: readonly Declared[];
  readonly partition: Partition;
}

function isValidity(node: Checked): boolean {
  return node.$type === 'Check' && (node.claim === 'valid' || node.claim === 'invalid');
}

/** Those of a spec, or of the one spec that a check names. */
function requirementsOf(node: Checked, names: Names): readonly ast.Requirement[] | undefined {
  if (node.$type === 'Spec') return node.requirements;
  const formula = withoutBrackets(node.formula);
  return isValidity(node) || formula.$type !== 'Name' ? undefined : selectedBy(formula, names);
}

export function expand(
  node: Checked,
  expander: Expander,
  names: Names,
  declaredFor: (terms: readonly Term[]) => readonly Declared[],
): Expansion {
  const requirements = requirementsOf(node, names);
  let terms: readonly Term[];
  if (node.$type === 'Spec') {
    terms = node.requirements.map(({ formula }) => expander.formulaOf(formula));
  } else {
    const term = expander.formulaOf(node.formula);
    terms = requirements ? term.operands[0].operands : [term];
  }
  const declared = declaredFor(terms);
  const whole = { node, terms, requirements, negated: isValidity(node), declared, names };
  const partition = partitionOf(whole, expander.formulas);
  return { expander, terms, isSpec: requirements !== undefined, declared, partition };
}

export function taskOf(
  node: Checked,
  expansion: Expansion,
  settled: Settled,
  subject?: Subject,
): Task {
  const { expander, terms, isSpec, declared, partition } = expansion;
  const { order, strict, initially, valuation, paths, shortest } = settled;
  const roots = terms.map(({ formula }) => formula);
  const table = tabulate([
    ...(isValidity(node) ? [expander.formulas.not(roots[0])] : roots),
    ...declared.map(({ term }) => term.formula),
  ]);
  const parts = partition.parts.length > 0 && { parts: tabulateParts(partition.formulas) };
  if (!subject) {
    const semantics = { order, strict, initially, valuation };
    const more = { ...parts, ...(shortest && { shortest }) };
    const suspicions =
      node.$type === 'Check' &&
      !isSpec &&
      suspicionsOf(node.claim, terms[0], partition.formulas, expander.formulas);
    return { kind: 'satisfiability', table, semantics, ...more, ...(suspicions && { suspicions }) };
  }
  if (subject.kind === 'system') {
    const labelled = withLabelsFor(subject.system, expander);
    const system = expander.setting.reader?.extended(labelled) ?? labelled;
    const premises = premisesOf(terms, expander.formulas);
    const semantics = { paths, strict, initially, ...(premises && { premises }) };
    return { kind: 'system', table, system, semantics };
  }
  if (subject.kind === 'log')
    return logTaskOf(node as ast.Check, subject, expansion, table, settled);
  const { timeline } = subject;
  return {
    kind: 'timeline',
    table,
    timeline,
    semantics: { strict, initially, valuation },
    ...parts,
  };
}

/** Strict semantics admits no point interval. */
export function checkPoints(place: AstNode, subject: Subject, settled: Settled): void {
  if (subject.kind !== 'timeline' || !settled.strict) return;
  if (subject.timeline.from < subject.timeline.to) return;
  const message = `${quoted(subject.node.name)} has one point, and so no strict interval. Add 'with nonstrict'.`;
  throw new Fault('bad-timeline', message, place);
}

export function describeCheck(
  node: Checked,
  names: Names,
  task?: Task,
  expansion?: Expansion,
): LoweredCheck {
  const { terms = [], declared = [], partition } = expansion ?? {};
  const { end } =
    node.$type === 'Spec'
      ? rangeOf(node, 'name')
      : rangeOf(node.bound ?? node.goal ?? node.formula);
  const meaning = node.$type === 'Check' && node.subject && names.meaningOf(node.subject);
  const subject = meaning && meaning.kind === 'declaration' ? meaning.node : undefined;
  const requirements = requirementsOf(node, names) ?? [node as ast.Check];
  const described: LoweredCheck = {
    name: node.name ?? shortened(concreteOf(node).text.slice('check'.length)),
    claim: node.$type === 'Spec' ? 'spec' : node.claim,
    range: rangeOf(node),
    nameRange: node.name === undefined ? keywordRange(node) : rangeOf(node, 'name'),
    orderRange: node.order ? rangeOf(node.order) : { start: end, end },
    ...(subject && {
      subject: {
        ...sourceOf(subject, 'name'),
        name: subject.name,
        ...(subject.$type === 'Log' && { isLog: true }),
      },
    }),
    requirements: [
      ...requirements.map((one) => requirementOf(one, names)),
      ...declared.map(({ uri, range, name, reading }) => ({ uri, range, name, reading })),
    ],
    parts: partition?.parts ?? [],
    rules: partition?.rules ?? [],
    ...(expansion && { signals: signalsIn(expansion.expander) }),
    ...(task && { task }),
    outline: () => outlineOf([...terms, ...declared.map(({ term }) => term)], partition?.terms),
  };
  if (node.$type !== 'Check' || subject?.$type !== 'Log' || !expansion) return described;
  return { ...described, log: describeLog(node, subject, expansion, described.requirements) };
}

function signalsIn({ letters, valued, names }: Expander): DeclaredSignal[] {
  return [...letters.keys()].flatMap((name) => {
    if (names.letters.get(name.split('(')[0])?.$container.keyword !== 'signal') return [];
    const domain = valued.get(name)?.domain;
    return domain && 'min' in domain ? { name, min: domain.min } : { name };
  });
}

function keywordRange(node: AstNode): Range {
  const { start } = rangeOf(node);
  return { start, end: { line: start.line, character: start.character + 'check'.length } };
}

function requirementOf(node: ast.Requirement | ast.Check, names: Names): LoweredRequirement {
  const isOwn = node.$type === 'Requirement';
  return {
    ...sourceOf(isOwn ? node : node.formula),
    isNamed: isOwn && node.name !== undefined,
    name: (isOwn ? node.name : undefined) ?? textOf(node.formula),
    reading: () => readingOf(node.formula, names),
  };
}

/** A check or spec with a syntax error is still listed, if its first words can be made out. */
export function describeBroken(node: ast.BrokenStatement): LoweredCheck | undefined {
  const leaves = concreteOf(node).content.filter(({ hidden }) => !hidden);
  const words = leaves.slice(0, 5).map(({ text }) => text);
  const isSpec = words[0] === 'spec' && node.declares.length > 0;
  const isNamed = isSpec || words[2] === ':';
  const [first, second] = words.slice(isNamed ? 3 : 1);
  const hasSubject = ['satisfies', 'violates', ...STATE_CLAIMS].includes(second);
  const claim = hasSubject ? second : CLAIMS.has(first) && first;
  if (!isSpec && (words[0] !== 'check' || !claim)) return undefined;
  const range = rangeOf(node);
  return {
    name: isNamed
      ? words[1].normalize('NFC')
      : shortened(concreteOf(node).text.slice('check'.length)),
    claim: isSpec ? 'spec' : (claim as CheckClaim),
    range,
    nameRange: leaves[isNamed ? 1 : 0].range,
    orderRange: { start: range.end, end: range.end },
    requirements: [],
    parts: [],
    rules: [],
    outline: () => outlineOf([]),
  };
}
