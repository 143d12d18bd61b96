// The HS3 engine's numbers. They decide how soon an answer comes and where it gives up.

export const MOST_CLAUSES = 2_000_000;
export const MOST_POINTS = 100;
export const MOST_ROUNDS = 1_024;
/** The work that goes into dropping needless letters from a model. */
export const TIDYING_WORK = 2_000;
/** Up to here it pays to tell the solver that the order of the clocks is transitive. */
export const FEW_CLOCKS = 30;
/** A turn of the search counts as this many. On finite orders another engine also seeks a model. */
export const SEARCH_HANDICAP = { finite: 3, endless: 0.4 };
