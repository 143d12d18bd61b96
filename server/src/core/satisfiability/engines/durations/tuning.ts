// Limits and costs. They decide how soon the engine answers or gives up, never what it answers.

/** Limits of the solver for difference constraints. */
export const MOST_VARIABLES = 300_000;
export const MOST_CONFLICTS = 300_000;
/** A horizon (a limit on a model's length) that costs more conflicts than this is doubled. */
export const CONFLICTS_PER_HORIZON = 200;
export const LAST_HORIZON = 1e9;
/** A letter with this many intervals may be part of a chain that never ends. */
export const LONG_CHAIN = 8;
/** Places at which one box is applied in one round. */
export const MOST_NEW_INSTANCES = 200;
/** A letter with this many intervals probably fills a stretch, in which no place is free. */
export const CROWDED = 16;
/** Comparisons of zones for one unit of work, and the zones of one subformula. */
export const COMPARISONS_PER_UNIT = 40;
export const MOST_ZONES = 20_000;
/** The evaluator that confirms a witness keeps a bit for each pair of points and each subformula. */
export const MOST_BITS = 3e9;
/** Tidying evaluates the formula once for each labelled interval. */
export const MOST_TIDYING = 10_000;
/** The evaluator of periodic models reads each loop for about this many times the largest constant. */
export const TURNS_PER_STEP = 4;
export const MOST_SAMPLES = 3_000;
export const PAIRS_PER_UNIT = 40;
