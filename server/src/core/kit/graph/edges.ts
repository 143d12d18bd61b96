// The edges of a directed graph in two flat arrays. Nodes are numbered from 0.

export interface Edges {
  /** The successors of a node are `targets` from its offset up to that of the next node. */
  readonly offsets: ArrayLike<number>;
  readonly targets: ArrayLike<number>;
}

export function edgesOf(successors: readonly (readonly number[])[]): Edges {
  const offsets = [0];
  for (const list of successors) offsets.push(offsets[offsets.length - 1] + list.length);
  return { offsets, targets: successors.flat() };
}
