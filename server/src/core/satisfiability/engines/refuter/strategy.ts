// The prices by which the agenda ranks its items. No one setting suits all formulas, so the short
// attempts on subsets take turns with several.

export interface Strategy {
  /** For each generation of an item's names. */
  readonly generation: number;
  /** For each item of its kind that has been served, or is cheaper. */
  readonly rival: number;
  /** For a next or previous point. Known steps make the order of many points hard to solve. */
  readonly step: number;
}

export const STEADY: Strategy = { generation: 2, rival: 1, step: 5 };

export const VENTURES: readonly Strategy[] = [
  { generation: 2, rival: 1, step: -2 },
  { generation: 0.5, rival: 3, step: 1 },
];
