// Limits and costs. They decide how soon the engine answers or gives up, never what it answers.

/** Equations times unknowns. */
export const MOST_ENTRIES = 4_000_000;
/** Types of point, and steps, in the graph of class summaries. */
export const MOST_TYPES = 150;
export const MOST_SUMMARY_ARCS = 5_000;
/** Open classes are counted exactly up to this, in a graph of at most so many steps. */
export const HIGHEST_STOCK = 64;
export const MOST_STOCKS = 400_000;
/** The longest interval that the sliding window sees exactly, and the steps of its graph. */
export const WIDEST = 64;
export const MOST_WINDOW_ARCS = 10_000;
/** The window has an interval for each diamond, and on it a gate for each subformula. */
export const MOST_GATES = 200_000;
export const ENTRIES_PER_UNIT = 150;
