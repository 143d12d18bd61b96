// The numbers that tune the neighbourhood engines. None bears on whether an answer is right.

// Limits on memory

export const MOST_ELIMINATION_TYPES = 50_000;
export const MOST_PROJECTED_TYPES = 20_000;
export const MOST_CLAUSES = 2_000_000;
export const MOST_BUILT_SLOTS = 2_100;
/** The `[G]` requirements are copied for every box only while that takes fewer gates than this. */
export const MOST_COPIED_GATES = 5_000;

// When to try something else. Patience is the work that one SAT call may take.

/** From so many conjuncts on, elimination gets most of the portfolio's work. */
export const MANY_RULES = 500;
export const FIRST_PATIENCE = 30_000;
export const PATIENCE_GROWTH = 4;
/** A size that is just too small is a pigeonhole problem, so a few larger ones are tried first. */
export const SIZES_SKIPPED = 3;
export const SKIP_FACTOR = 1.4;
/** How many types the builder tries for one place. */
export const MOST_CANDIDATES = 30;
/** How many slots each type of an outline gets while there are still promises to track. */
export const FEW_COPIES = 3;
/** How many candidates a span diagram may try while there are still promises to track. */
export const FEW_CANDIDATES = 300;
export const FILLING_PATIENCE = 10_000;
export const CORE_PATIENCE = 2_000;
/** For the first round of dropping needless letters from a model. */
export const TIDYING_WORK = 20_000;

// Units of work

export const COST_OF_A_GATE = 0.12;
export const COST_OF_A_CIRCUIT = 4;
export const COST_OF_A_LITERAL = 0.4;
