// A node stands for all rows of columns from which a model can be finished: every column is in
// `states`, and each token, a set of states that later rows rely on, has a column of its own in it.
// In any endless sequence of nodes one subsumes a later one (Dickson's lemma), so the search ends.

import type { Diagram } from '../../../kit/bdd/nodes.js';

/** What one column does in a row. */
export interface Role {
  /** A condition on its step: the set that it moves into, and the requests that it serves. */
  readonly duty: Diagram;
  /** The token of the following node that it then holds. */
  readonly holds?: number;
  /** The formula's own goal is met on this interval. */
  readonly isAt?: boolean;
}

export interface ColumnNode {
  readonly states: Diagram;
  readonly tokens: readonly Diagram[];
  /** The goals that earlier rows must meet, by index. */
  readonly pending: readonly number[];
  /** Absent after the last row. */
  readonly move?: RowMove;
}

/** The row that leads from a node to the following one. */
export interface RowMove {
  readonly to: ColumnNode;
  /** The row's true bits. */
  readonly row: readonly number[];
  readonly newborn: Role;
  /** For the column of each token. */
  readonly roles: readonly Role[];
}

/** Whether every row of columns that fits `narrow` fits `wide`. */
export function subsumes(
  wide: ColumnNode,
  narrow: ColumnNode,
  isSubset: (inner: Diagram, outer: Diagram) => boolean,
): boolean {
  if (wide.tokens.length > narrow.tokens.length) return false;
  if (!wide.pending.every((goal) => narrow.pending.includes(goal))) return false;
  if (!isSubset(narrow.states, wide.states)) return false;
  const partners = new Map<number, Diagram>();
  const match = (token: Diagram, tried: Set<number>): boolean =>
    narrow.tokens.some((inner, index) => {
      if (tried.has(index) || !isSubset(inner, token)) return false;
      tried.add(index);
      const rival = partners.get(index);
      if (rival !== undefined && !match(rival, tried)) return false;
      partners.set(index, token);
      return true;
    });
  return wide.tokens.every((token) => match(token, new Set()));
}
