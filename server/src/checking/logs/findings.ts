// What reading a log has shown about the text, as diagnostics at the words that it is about.

import type { Diagnostic, DiagnosticRelatedInformation } from 'vscode-languageserver';
import { MOST_LINKS, SEVERITY } from '../diagnostics.js';
import type { Checked } from '../verdict.js';
import { LogAccount } from './account.js';

const MOST_REMARKS = 20;

export function logFaultsOf({ check, result }: Checked): Diagnostic[] {
  const severity = result.verdict === 'error' ? SEVERITY.error : SEVERITY.warning;
  return (result.logRemarks ?? []).slice(0, MOST_REMARKS).map((remark) => {
    const { code, message, about } = remark;
    const place = check.log?.placeOf(about);
    const word = about && 'text' in about ? `"${remark.replacement}"` : remark.replacement;
    const isMendable =
      place?.isExact && remark.replacement !== undefined && !/["\n]/.test(remark.replacement);
    return {
      severity,
      code,
      message,
      range: place?.range ?? check.nameRange,
      source: 'itl',
      ...(isMendable && { data: { code, replacement: word } }),
    };
  });
}

/** From a failed check to each rule that is broken. */
export function logLinksOf(checked: Checked): DiagnosticRelatedInformation[] {
  const account = LogAccount.of(checked);
  return (account?.rows ?? [])
    .flatMap(({ requirement: { uri, range, name }, breaches }) => {
      const first = breaches.find(({ pending }) => !pending);
      const message = first && `${name} is broken ${account?.sentenceOf(first)}`;
      return message ? [{ location: { uri, range }, message }] : [];
    })
    .slice(0, MOST_LINKS);
}
