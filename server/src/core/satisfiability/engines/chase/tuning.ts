// The numbers that tune the chase. None can make a verdict wrong.

/** With fewer rules, or fewer points, the searches that find a smallest model are in time. */
export const FEWEST_RULES = 24;
export const FEWEST_POINTS = 24;
/** The chase gives up after so many demands for each subformula. */
export const DEMANDS_PER_FORMULA = 8;
/** Longer intervals are left to the engines that do not list their points. */
export const LONGEST_TARGET = 64;
export const DEMAND_COST = 1;
/** A longer guess is checked by its events, and not by every pair of its points. */
export const MOST_DENSE_POINTS = 2_500;
