// The numbers that tune the searches on layouts. None bears on whether an answer is right.

// Limits on memory

export const MOST_SPOTS = 2_000;
export const MOST_KINDS = 150_000;
export const MOST_CLAUSES = 3_000_000;
/** No layout of a greater size fits in memory, and it must not even be built. */
export const LARGEST_SIZE = 600;
export const LONGEST_MEASURED = 480;
export const MOST_PARTIAL_POINTS = 64;

// What to try next. Patience is the work that one SAT call may take.

export const LEAST_PATIENCE = 10_000;
export const PATIENCE_PER_CLAIM = 4;
/** How much dearer a layout counts after the solver ran out of patience on it. */
export const RETRY_FACTOR = 4;
export const MOST_HINTS = 3;
/** Partial orders of every size up to this one are tried, and beyond it only some. */
export const FIRST_LEAP = 12;
export const LEAP = 1.25;
export const PATIENCE_PER_TRIPLE = 300;

// Units of work

export const PLANNING_COST = 4;
export const ATTEMPT_COST = 60;
export const STEP_COST = 0.6;
export const STEPS_PER_UNIT = 12;
export const PAIRS_PER_UNIT = 12;
