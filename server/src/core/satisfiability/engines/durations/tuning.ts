// Limits and costs. They decide how soon the engine answers or gives up, never what it answers.

/** From here on the search gets most of the portfolio's work. */
export const HUGE_CONSTANT = 1_000;
/** Limits of the solver for difference constraints. */
export const MOST_VARIABLES = 300_000;
export const MOST_CONFLICTS = 300_000;
/** A horizon (a limit on a model's length) that costs more conflicts than this is doubled. */
export const CONFLICTS_PER_HORIZON = 200;
export const LAST_HORIZON = 1e14;
/** A letter with this many intervals may be part of a chain that never ends. */
export const CHAIN_TO_END = 4;
/** A box with this many instances is laying a chain of witnesses. */
export const LONG_CHAIN = 8;
/** The stretches at which a box with a long chain of witnesses is applied as well. */
export const MOST_STRETCHES = 4;
/** Places at which one box is applied in one round. */
export const MOST_NEW_INSTANCES = 200;
/** A letter with this many intervals probably fills a stretch, in which no place is free. */
export const CROWDED = 16;
/** Comparisons of zones for one unit of work, and the zones of one subformula. */
export const COMPARISONS_PER_UNIT = 40;
export const MOST_ZONES = 20_000;
/** A longer model is reported as a sparse witness. */
export const MOST_DENSE_POINTS = 200;
/** So many samples at consecutive steps are a search that creeps. */
export const CREEP = { letters: 6, signals: 3 };
/** After so many rounds, the search asks what so many signals were doing when a stretch began. */
export const ROUNDS_BEFORE_LOOKING_BACK = 12;
export const MOST_SIGNALS_LOOKED_BACK = 6;
/** The latest named changes of a signal, at which a box is applied that fails at some change. */
export const MOST_EDGES = 4;
/** The intervals that a sum may count in a candidate, and those that a lower bound may ask for. */
export const MOST_COUNTED = 5_000;
export const MOST_WITNESSES = 1_000;
/** Tidying evaluates the formula once for each labelled interval. */
export const MOST_TIDYING = 10_000;
/** The work of each guess at a period in the first round. It doubles with each round. */
export const LOOP_WORK = 4_000;
/** The scout gets that much so many times, and is folded after each. */
export const SCOUT_TURNS = 2;
/** What one folding is charged, and the evaluator's own units after which it is given up. */
export const FOLDING_COST = 1_000;
export const MOST_FOLDING_WORK = 300_000;
export const MOST_RHYTHMS = 3;
/** The samples in all turns of a loop that a candidate shows. */
export const MOST_COPIES = 5_000;
