// The numbers that tune the model checker, by the file that uses them. None can make a verdict
// wrong. A cost or an allowance is in units of work.

// attempt.ts
/** States and edges of the largest system on which the `anchored` strategy runs. */
export const MAX_ANCHORED_EDGES = 20_000;

// automata/automaton.ts
/** About 200 MB of states and remembered steps. */
export const MAX_AUTOMATON_CELLS = 40_000_000;
/** Comparing all pairs of a larger set costs more than it saves. */
export const MAX_COMPARED = 12;

// automata/tabulate.ts
/** Pairs of states that one test of language inclusion may visit. */
export const MAX_PAIRS_COMPARED = 400;

// compiler.ts
/** The steps that a table may have. */
export const MAX_STEPS = { overColours: 12_000, anchored: 200_000 };
/** The share of those that is tried once an operand has proved too large. */
export const SHARE_AFTER_FAILURE = 1 / 20;

// goals.ts
/** Splitting undoes sharing, so it stops at this many goals. */
export const MAX_GOALS = 5_000;

// hunt.ts
/** Once there is a counterexample, the search for a shorter one must not lose it to the clock. */
export const MIN_ALLOWANCE = 1_000_000;
/** Lengths up to which an undecidable constraint is expanded: at first, as a rule, and at most. */
export const FIRST_HORIZON = 2;
export const USUAL_HORIZON = 32;
export const MAX_HORIZON = 2_000;

// index.ts
export const MAX_STATES = 5_000_000;
export const FIRST_PART = 20_000;
/** Each part of a system that is searched is this many times as large as the last. */
export const GROWTH = 8;
/** Below this size, a counterexample that may not be a shortest one waits for the next part. */
export const PATIENCE = 100_000;
/** The work that the search of a part may take, for each of its states. */
export const WORK_PER_STATE = 20;

// nodes.ts
export const MAX_NODES = 30_000_000;
/** A hashed node takes about ten times the memory of a directly indexed one. */
export const MAX_HASHED = 10_000_000;
export const MAX_EDGES = 60_000_000;
export const MAX_DIRECT_CELLS = 64_000_000;

// prophecy.ts
export const MAX_GUESSES = 4096;

// race.ts
/** The work on automata that the favourite may do before any rival starts. */
export const HEAD_START = { usual: 30_000, anchored: 300_000 };
/** After the head start, a rival's work counts this many times. */
export const HANDICAP = 2;

// report.ts
/** A counterexample is not worth losing for the sake of its focus. */
export const EXPLANATION_ALLOWANCE = 500_000;

// spaces/variables.ts
/** Transitions and words of packed states together: 256 MB. */
export const MAX_SPACE_CELLS = 64_000_000;
/** The successors of one state that are made without a pause. */
export const RESULTS_AT_ONCE = 10_000;

// translate.ts
/** Cases into which one difference constraint may be expanded. */
export const MAX_CASES = 2_000;

// vacuity.ts
export const MAX_WARNINGS = 5;
/**
 * The searches run without a pause, so that the time limit cannot take a verdict that is known.
 * Between these bounds they may take as much work as the verdict did.
 */
export const VACUITY_WORK = { min: 50_000, max: 250_000 };
