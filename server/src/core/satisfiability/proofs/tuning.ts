// The numbers of certificates and derivations. They decide how many are found, never what is true.

/** The work that goes into a certificate that nobody has asked for. */
export const USUAL_WORK = 250_000;
/** For a derivation that a user has asked for. */
export const WORK_ON_REQUEST = 2_000_000;
/** For a second proof, whose derivation may be shorter. */
export const SECOND_OPINION_WORK = 60_000;
/** For dropping the instances that a derivation can do without, and for arranging the others. */
export const SHORTENING_WORK = 150_000;
export const ARRANGING_WORK = 200_000;

/** For each subformula, when a word's next point is read. */
export const READING_COST = 0.5;
export const MOST_REMAINDERS = 200_000;

// A proof beyond any of these is summed up.
export const MOST_ENTRIES = 1_500;
export const MOST_POINTS = 100;
export const MOST_CASES = 24;
export const MOST_STEPS = 80;

/** So many ways to split into cases are tried out before one is taken. */
export const SPLITS_TRIED = 12;
/** A longer formula is cut short. */
export const LONGEST_FORMULA = 90;
