// The numbers that tune the symbolic engine, by the file that uses them. None can make a verdict
// wrong. An allowance is in units of work.

// model.ts and solver-steps.ts
/** The work that an action takes beside its diagrams or clauses. */
export const ACTION_COST = 100;
/** About 340 MB. */
export const MAX_DIAGRAM_NODES = 1 << 23;
/** Operations recurse a few times for each bit, so the stack allows about this many. */
export const MAX_STATE_BITS = 2_000;
/** Levels from one bit of the system to the next. Those in between are for monitors. */
export const LEVELS_PER_BIT = 1_024;
/** Nodes that are made before unused ones are first freed. */
export const FIRST_COLLECTION = 1_000_000;

// order.ts
export const REFINEMENTS = 20;
/** From this width on, copying a variable is dear unless the bits are interleaved. */
export const WIDE_BITS = 5;

// alphabet.ts and monitors.ts
export const MAX_SYMBOLS = 2_048;
export const MAX_MONITOR_STEPS = 200_000;
/** States of an automaton whose future is guessed: each takes two bits. */
export const MAX_GUESSED = 64;

// paths.ts
/** What the search for a shortest path may take, before any path will do. */
export const SHORTEST_ALLOWANCE = 600_000;

// invariants.ts
export const MAX_ROUNDS = 100_000;
export const MAX_UNROLLED_CLAUSES = 3_000_000;
/** The replayed steps that shortening one path may take. */
export const MAX_REPLAYED = 200_000;
/** A verdict does not wait longer than this for the warning of a dead end. */
export const DEAD_END_ALLOWANCE = 300_000;
