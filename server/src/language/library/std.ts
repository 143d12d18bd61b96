// The text of `import "std"`. It is a string, so that every bundle carries it.

export const STD = `// The standard library. Each def is read on the current interval, from start to end.
// A declaration of your own hides the def of its name.

// Deadlines and order

/**
 * f starts at most d after this interval starts, and not before it.
 * To count from the end, write <meets> within(d, f).
 */
def within(d, f) = sometime{start <= start' <= start + d} f

/** f starts at least low and at most high after this interval starts. */
def between(low, high, f) = sometime{start + low <= start' <= start + high} f

/** f starts when this interval does, or later. */
def eventually(f) = sometime{start <= start'} f

/** f is over when this interval starts: it ends then, or before. */
def earlier(f) = sometime{end' <= start} f

/** f is over when this interval starts, and ended at most d before. */
def lately(d, f) = sometime{start - d <= end' <= start} f

/** This interval lies within an f. They may start or end together. */
def inside(f) = sometime{start' <= start, end <= end'} f

/** An f lies within this interval. They may start or end together. */
def has(f) = sometime{start <= start', end' <= end} f

/** An f starts before this interval ends, and ends after it starts. Touching does not count. */
def overlapping(f) = sometime{start' < end, start < end'} f

// Rules for the whole model

/** Every a ends at or before the start of every b. */
def precedes(a, b) = always (a -> !sometime{start' < end} b)

/** No a overlaps a b. One may start where the other ends. */
def apart(a, b) = always (a -> !overlapping(b))

/** f holds on no interval. */
def never(f) = always !f

// Signals. S is a condition: signals and running(a), joined by connectives.

/** S holds in every step of this interval, which has at least one. */
def throughout(S) = dur(S) = len & !point

/** S holds for d from the start of this interval, or until the model ends. */
def holds_for(d, S) = always{start <= start' < start + d} now(S)

/** S holds at the start of this interval, and did not just before. At the first point, S holds. */
def becomes(S) = now(S) & !<met-by> throughout(S)

/** f starts one step after this interval does. */
def next(f) = sometime{start' = start + 1} f

/** f starts when this interval does, or later, and S holds at every point until then. */
def until(S, f) = sometime{start' = start} (f | throughout(S) & <meets> f)

/** f has ended when this interval starts, and S has held in every step since. */
def since(S, f) = <met-by> (f | throughout(S) & <met-by> f)
`;
