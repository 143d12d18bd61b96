// Results mapped back to the text, as diagnostics of the Language Server Protocol.

import type { Diagnostic, Range } from 'vscode-languageserver';
import type { Order } from '../core/contract/problem.js';
import { counted } from '../core/kit/wording.js';
import { diagnosticOfNote, notesOf } from './advice.js';
import { conflictsOf, repairSentences } from './conflicts.js';
import type { Member, NamedConflict } from './conflicts.js';
import { diagnostic, link, MOST_LINKS } from './diagnostics.js';
import {
  accountOf,
  breachSentence,
  headlineOf,
  orderAdviceOf,
  otherOrdersOf,
} from './explanation.js';
import { logFaultsOf, logLinksOf } from './logs/findings.js';
import { outcomeOf, wantsModel } from './verdict.js';
import type { Checked } from './verdict.js';

/** The `data` of a `conflict` or `unsatisfiable` diagnostic whose spec has a model elsewhere. */
export interface OrderAdviceData {
  readonly order: Order;
  readonly orders: readonly Order[];
  /** The order after `over`, or the empty place where `over` can go. */
  readonly orderRange: Range;
}

/** Faults of the input that only running the check has shown. */
export function faultsOf(checked: Checked): Diagnostic[] {
  const { check, result } = checked;
  const faults = (result.remarks ?? []).map(({ code, message }) =>
    diagnostic('warning', code, check.nameRange, message),
  );
  if (check.task?.kind === 'log') return [...logFaultsOf(checked), ...faults];
  if (result.verdict !== 'error') return faults;
  return [diagnostic('error', 'system-error', check.nameRange, accountOf(checked)), ...faults];
}

/** All that an editor shows of a result, in the document `uri`. */
export function findingsOf(checked: Checked, uri: string): Diagnostic[] {
  const advice = notesOf(checked).map(diagnosticOfNote);
  return [...verdictFindings(checked, uri), ...faultsOf(checked), ...advice];
}

function verdictFindings(checked: Checked, uri: string): Diagnostic[] {
  const { check, result } = checked;
  const outcome = outcomeOf(checked);
  if (outcome === 'pass' || result.verdict === 'error') return [];
  if (outcome === 'unknown') {
    const message = `Unknown. ${accountOf(checked)}`;
    return [diagnostic('information', 'unknown-verdict', check.nameRange, message)];
  }
  if (wantsModel(check)) return conflictFindings(checked, uri);
  const links = (result.breaches ?? [])
    .slice(0, MOST_LINKS)
    .map((breach) => link(check.requirements[breach.requirement], breachSentence(checked, breach)))
    .concat(logLinksOf(checked));
  const failure = diagnostic('error', 'check-failed', check.nameRange, accountOf(checked));
  return [links.length > 0 ? { ...failure, relatedInformation: links } : failure];
}

function conflictFindings(checked: Checked, uri: string): Diagnostic[] {
  const { check } = checked;
  const conflicts = conflictsOf(checked);
  const orders = otherOrdersOf(checked);
  const data: OrderAdviceData = { order: orders[0], orders, orderRange: check.orderRange };
  const mark = (code: string, range: Range, message: string, linked: Member[]): Diagnostic => ({
    ...diagnostic('error', code, range, message),
    ...(orders.length > 0 && { data }),
    relatedInformation: [...new Map(linked.map((one) => [one.name, one])).values()]
      .slice(0, MOST_LINKS)
      .map((one) => link(one, `${one.name} is part of the conflict`)),
  });
  const membersIn = (some: readonly NamedConflict[]): Member[] =>
    some.flatMap(({ members }) => members);
  // A check that names a spec leaves that spec's requirements to the spec's own verdict.
  const marked = [...new Set(membersIn(conflicts).map(({ requirement }) => requirement))].filter(
    (requirement) => check.claim === 'spec' && check.requirements[requirement].uri === uri,
  );
  if (marked.length === 0) {
    return [mark('unsatisfiable', check.nameRange, accountOf(checked), membersIn(conflicts))];
  }
  const waysOut = [...repairSentences(checked), orderAdviceOf(checked) ?? []].flat();
  return marked.map((requirement) => {
    const { name, range } = check.requirements[requirement];
    const own = conflicts.filter(({ members }) =>
      members.some((one) => one.requirement === requirement),
    );
    const also =
      own.length > 1 ? [`${name} is in ${counted(own.length - 1, 'more conflict')}.`] : [];
    const message = [headlineOf(checked, own[0]), ...also, ...waysOut].join(' ');
    return mark(
      'conflict',
      range,
      message,
      membersIn(own).filter((one) => one.name !== name),
    );
  });
}
