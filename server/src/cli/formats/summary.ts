// The last line of a run: how many checks passed, and how many faults the input had.

import type { Outcome, Report } from '../../checking/report.js';
import { counted } from '../../core/kit/wording.js';
import { OUTCOME_COLOURS, SEVERITY_COLOURS } from '../terminal.js';
import type { Terminal } from '../terminal.js';

export function summaryOf({ files }: Report, { paint }: Terminal): string {
  const checks = files.flatMap((file) => file.checks);
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const outcomes = (outcome: Outcome, word: string): string[] => {
    const count = checks.filter((check) => check.outcome === outcome).length;
    return count > 0 ? [paint(OUTCOME_COLOURS[outcome], `${count} ${word}`)] : [];
  };
  const faults = (severity: 'error' | 'warning'): string[] => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [paint(SEVERITY_COLOURS[severity], counted(count, severity))] : [];
  };
  const parts = [
    ...outcomes('pass', 'passed'),
    ...outcomes('fail', 'failed'),
    ...outcomes('unknown', 'unknown'),
    ...faults('error'),
    ...faults('warning'),
  ];
  const total = `${counted(checks.length, 'check')} in ${counted(files.length, 'file')}`;
  return parts.length > 0 ? `${total}: ${parts.join(', ')}` : total;
}
