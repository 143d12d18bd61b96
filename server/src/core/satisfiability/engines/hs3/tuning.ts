// The HS3 engine's numbers. They decide how soon an answer comes and where it gives up.

export const MOST_CLAUSES = 2_000_000;
export const MOST_POINTS = 100;
export const MOST_ROUNDS = 1_024;
/** The work that goes into dropping needless letters from a model. */
export const TIDYING_WORK = 2_000;
/** Up to here it pays to tell the solver that the order of the clocks is transitive. */
export const FEW_CLOCKS = 30;
/** On finite orders the finite search also seeks a model, so a turn of ours counts as this many. */
export const FINITE_SEARCH_HANDICAP = 3;
