// The part of a report that is about a log.

export interface ReportedBreach {
  readonly case: string;
  /** As in ISO 8601, or a number in the log's own unit. */
  readonly start: string;
  readonly end: string;
  readonly pending: boolean;
  /** How it missed, in words. It may be empty. */
  readonly message: string;
  /** By how many milliseconds, if it is a matter of time. */
  readonly missedBy?: number;
}

/** Its numbers count cases, except for `rows` and `leftOut`. */
export interface LogReport {
  readonly cases: number;
  readonly failing: number;
  readonly pending: number;
  readonly rules: readonly {
    readonly requirement: string;
    readonly met: number;
    readonly broken: number;
    readonly notApplicable: number;
    readonly pending: number;
  }[];
  /** The first few of each rule. */
  readonly breaches: readonly (ReportedBreach & { readonly requirement: string })[];
  readonly rows: number;
  /** Rows with a transition other than `start` and `complete`. */
  readonly leftOut: number;
  /** The column that was taken for each role. */
  readonly columns: Readonly<Record<string, string>>;
  /** The case that the witness shows. */
  readonly witnessCase?: string;
}
