// The minimal sets that meet each of some given sets. It branches on the members of a set that is
// still missed, and gives up where a chosen member is no longer the only one in any set.

type Sets = readonly (readonly number[])[];

/** Each once, the smallest first. Between two it yields nothing now and then, to be stopped. */
export function* hittingSets(sets: Sets): Generator<number[] | undefined> {
  for (let size = disjointAmong(sets); size <= sets.length; size++) {
    yield* extend(sets, [], new Set(), size);
  }
}

/** How many of the sets are disjoint, by a greedy count. No hitting set has fewer members. */
function disjointAmong(sets: Sets): number {
  const taken = new Set<number>();
  return sets.filter((set) => {
    if (set.some((member) => taken.has(member))) return false;
    set.forEach((member) => taken.add(member));
    return true;
  }).length;
}

function* extend(
  sets: Sets,
  chosen: readonly number[],
  barred: ReadonlySet<number>,
  size: number,
): Generator<number[] | undefined> {
  yield undefined;
  const hits = sets.map((set) => set.filter((member) => chosen.includes(member)));
  const isNeeded = (member: number): boolean =>
    hits.some((hit) => hit.length === 1 && hit[0] === member);
  if (!chosen.every(isNeeded)) return;
  const missed = sets
    .filter((_, index) => hits[index].length === 0)
    .map((set) => set.filter((member) => !barred.has(member)));
  if (missed.length === 0) {
    if (chosen.length === size) yield chosen.toSorted((one, other) => one - other);
    return;
  }
  const left = size - chosen.length;
  if (disjointAmong(missed) > left || missed.length < left) return;
  const fewest = missed.reduce((best, set) => (set.length < best.length ? set : best));
  const tried = new Set(barred);
  // What was written last is the likeliest to be the mistake.
  for (const member of fewest.toReversed()) {
    yield* extend(sets, [...chosen, member], tried, size);
    tried.add(member);
  }
}
