// An engine's part of the portfolio's work. The figures come from racing the engines on the
// workloads of `npm run bench`; they decide how soon an answer comes, and never which.

export interface Share {
  /** Its part of the work, against the weights of the others. */
  readonly weight: number;
  /** It starts once an engine of weight 1 would have done this much work. */
  readonly delay: number;
  /** The work of its first turn, if it often answers within that and is of little use before. */
  readonly firstTurn?: number;
  /** It applies to nearly everything, and so seldom beats a procedure made for the problem. */
  readonly isGeneral?: boolean;
}

/** Most checks end within this much work of their first engines, so the others start after it. */
export const HEAD_START = 1_500;

export const USUAL_SHARE: Share = { weight: 1, delay: HEAD_START };
/** For an engine that is unlikely to win. */
export const LONG_SHOT: Share = { weight: 0.3, delay: 2 * HEAD_START };
