// The text of `import "std/itl"`. It is a string, so that every bundle carries it.

export const STD_ITL = `// The vocabulary of Moszkowski's Interval Temporal Logic. It is meant for
//   default with local, nonstrict
// A declaration of your own hides the def of its name.

// Lengths

/** This interval is a single point. */
def empty = point

/** This interval has at least one step. */
def more = !point

/** This interval has exactly one step. */
def skip = len = 1

// Steps

/** There is a first step, and f holds on the rest. */
def next(f) = skip chop f

/** If there is a first step, f holds on the rest. */
def wnext(f) = !next(!f)

/** There is a last step, and f holds on all that comes before it. */
def prev(f) = f chop skip

/** If there is a last step, f holds on all that comes before it. */
def wprev(f) = !prev(!f)

// Parts. The whole interval counts as one of its own.

/** f holds on some suffix. */
def diamond(f) = f | <E> f

/** f holds on every suffix. */
def box(f) = f & [E] f

/** f holds on some prefix. */
def di(f) = f | <B> f

/** f holds on every prefix. */
def bi(f) = f & [B] f

/** f holds on some subinterval. */
def da(f) = f | <Dp> f

/** f holds on every subinterval. */
def ba(f) = f & [Dp] f

/** f holds on every suffix that has a step. */
def bm(f) = box(more -> f)

/** f holds on every single step. */
def keep(f) = ba(skip -> f)

// Ends

/** f holds on the first point. */
def init(f) = di(empty & f)

/** f holds on the last point. */
def fin(f) = diamond(empty & f)

/** The interval ends as soon as f holds: f holds on the last point, and on no longer suffix. */
def halt(f) = box(empty <-> f)

// Values

/** After each step, a has the value that b had before it. */
def gets(a, b) = keep(fin(a) <-> init(b))

/** a has the same value at every point. */
def stable(a) = gets(a, a)

/** At the last point, a has the value that b has at the first. */
def assign(a, b) = fin(a) <-> init(b)

// Loops

/** The interval is a chop of one or more pieces on which f holds. */
def plus(f) = f chop star(f)

/** f is repeated, each time from a point with w, and the interval ends at a point without w. */
def while(w, f) = star(init(w) & f) & fin(!w)

/** f is done once, and again until a piece ends at a point with w. */
def repeat(f, w) = f chop while(!w, f)
`;
