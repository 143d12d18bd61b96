// Limits and costs. They decide how soon the engine answers or gives up, never what it answers.

/** Threads in all demands, and clauses in the solver, as measures of memory. */
export const MOST_THREADS = 1_500_000;
export const MOST_CLAUSES = 2_000_000;
/** Links between the kinds of a witness. */
export const MOST_LINKS = 1_000_000;
/** Nobody reads a witness with more kinds and links than this, so it is not merged. */
export const MOST_KINDS = 3_000;
/** Costs are in units of work. */
export const COST_OF_A_CIRCUIT = 5;
export const COST_OF_A_COMPARISON = 0.06;
/** Guards that are no longer assumed slow a solver down, so it is replaced after this many. */
export const MOST_GUARDS = 500;
export const COST_OF_A_LITERAL = 0.1;
