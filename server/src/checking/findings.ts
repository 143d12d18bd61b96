// Results mapped back to the text, as diagnostics of the Language Server Protocol.

import type { Diagnostic, DiagnosticRelatedInformation, Range } from 'vscode-languageserver';
import type { Order } from '../core/contract/problem.js';
import type { LoweredRequirement } from '../language/lowered.js';
import {
  accountOf,
  breachSentence,
  conflictOf,
  hasParts,
  namesOf,
  otherOrdersOf,
} from './explanation.js';
import { outcomeOf, wantsModel } from './verdict.js';
import type { Checked } from './verdict.js';

/** The protocol's numbers, spelt out so that the command line need not load its library. */
export const SEVERITY = { error: 1, warning: 2, information: 3, hint: 4 } as const;
const UNNECESSARY = 1;
const MOST_LINKS = 50;

/** The `data` of a `conflict` or `unsatisfiable` diagnostic whose spec has a model elsewhere. */
export interface OrderAdviceData {
  readonly order: Order;
  readonly orders: readonly Order[];
  /** The order after `over`, or the empty place where `over` can go. */
  readonly orderRange: Range;
}

function diagnostic(
  severity: keyof typeof SEVERITY,
  code: string,
  range: Range,
  message: string,
): Diagnostic {
  return { severity: SEVERITY[severity], code, range, message, source: 'itl' };
}

function link({ uri, range }: LoweredRequirement, message: string): DiagnosticRelatedInformation {
  return { location: { uri, range }, message };
}

/** Faults of the input that only running the check has shown. */
export function faultsOf(checked: Checked): Diagnostic[] {
  const { check, result } = checked;
  const faults = (result.remarks ?? []).map(({ code, message }) =>
    diagnostic('warning', code, check.nameRange, message),
  );
  if (result.verdict !== 'error') return faults;
  return [diagnostic('error', 'system-error', check.nameRange, accountOf(checked)), ...faults];
}

/** All that an editor shows of a result, in the document `uri`. */
export function findingsOf(checked: Checked, uri: string): Diagnostic[] {
  return [...verdictFindings(checked, uri), ...faultsOf(checked), ...hintsOf(checked, uri)];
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
    .map((breach) => link(check.requirements[breach.requirement], breachSentence(checked, breach)));
  const failure = diagnostic('error', 'check-failed', check.nameRange, accountOf(checked));
  return [links.length > 0 ? { ...failure, relatedInformation: links } : failure];
}

function conflictFindings(checked: Checked, uri: string): Diagnostic[] {
  const { check } = checked;
  const conflict = conflictOf(checked);
  const message = accountOf(checked);
  const orders = otherOrdersOf(checked);
  const data: OrderAdviceData = { order: orders[0], orders, orderRange: check.orderRange };
  const mark = (code: string, range: Range, own?: LoweredRequirement): Diagnostic => ({
    ...diagnostic('error', code, range, message),
    ...(orders.length > 0 && { data }),
    relatedInformation: (hasParts(checked) ? conflict : [])
      .slice(0, MOST_LINKS)
      .filter((other) => other !== own)
      .map((other) => link(other, `${other.name} is part of the conflict`)),
  });
  // A check that names a spec leaves that spec's requirements to the spec's own verdict.
  const marked = check.claim === 'spec' ? conflict.filter((one) => one.uri === uri) : [];
  if (marked.length === 0) return [mark('unsatisfiable', check.nameRange)];
  return marked.map((requirement) => mark('conflict', requirement.range, requirement));
}

function hintsOf({ check, advice }: Checked, uri: string): Diagnostic[] {
  if (!advice || check.claim !== 'spec') return [];
  const { requirements } = check;
  const implied = advice.implied
    .filter(({ requirement }) => requirements[requirement].uri === uri)
    .map(({ requirement, by }): Diagnostic => {
      const { name, range } = requirements[requirement];
      const premises = by.map((index) => requirements[index]);
      const why = by.length > 0 ? `follows from ${namesOf(premises)}` : 'holds in every model';
      return {
        ...diagnostic('hint', 'implied-requirement', range, `${name} ${why}, so it adds nothing.`),
        tags: [UNNECESSARY],
        relatedInformation: premises
          .slice(0, MOST_LINKS)
          .map((premise) => link(premise, `${premise.name} helps to imply it`)),
      };
    });
  const vacuous = advice.vacuous
    .map((index) => requirements[index])
    .filter((requirement) => requirement.uri === uri)
    .map(({ name, range }) => {
      const message = `The premise of ${name} occurs in no model of ${check.name}.`;
      return diagnostic('hint', 'impossible-premise', range, message);
    });
  return [...implied, ...vacuous];
}
