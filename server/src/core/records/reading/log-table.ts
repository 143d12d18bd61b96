// A log in memory: a few numbers for each row, in the order of the file.

import type { LogRemark, LogSurvey } from '../../contract/log.js';

/** What a row says of its occurrence. `open` is one with a start and an empty end. */
export const PHASE = { whole: 0, start: 1, complete: 2, open: 3 } as const;

export interface LogTable {
  readonly survey: LogSurvey;
  readonly remarks: readonly LogRemark[];
  readonly cases: readonly string[];
  readonly names: readonly string[];
  readonly caseOf: Int32Array;
  readonly nameOf: Int32Array;
  readonly starts: Float64Array;
  /** The same array as `starts` if rows have one time. */
  readonly ends: Float64Array;
  /** Empty if no row has a phase. */
  readonly phases: Uint8Array;
  /** Empty if no column tells instances apart. */
  readonly instances: Int32Array;
  /** For each comparison whose column the log has, in the order of the clauses. */
  readonly answers: readonly (Uint8Array | undefined)[];
}
