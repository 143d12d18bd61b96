// Shows a tree model as a tree. A small finite subtree is drawn wherever it occurs; any other kind
// of point is drawn once, and its later occurrences are copies of that one.

import type { TreeModel, TreeWitness } from '../../core/evidence/witnesses/tree/witness.js';
import { counted, setOf } from '../../core/kit/wording.js';
import type { GraphEdge, GraphSketch } from '../sketch.js';

interface Drawn {
  readonly kind: number;
  readonly children: { readonly to: number; readonly isCopy: boolean }[];
}

/** An interval from a drawn point to the drawn point `to`, or to a copy of it. */
interface Reach {
  readonly to: number;
  readonly interval: number;
  readonly isStep: boolean;
  /** Whether the way passes into a copy. */
  readonly isCopy: boolean;
}

/** The most points in a finite subtree that is drawn again, and in a finite tree drawn whole. */
const SMALL = { subtree: 3, tree: 30 };
/** In a larger picture only the steps are labelled. */
const MOST_POINTS_WITH_SPANS = 60;

export function sketchTree(witness: TreeWitness): GraphSketch {
  const { points, intervals, at } = witness;
  const sizes = subtreeSizes(witness);
  const drawn = draw(witness, sizes);
  const start = drawn.findIndex(({ kind }) => kind === at.from);
  const here = reachesFrom(witness, drawn, start).find(({ interval }) => interval === at.interval);

  const edges = drawn.flatMap(({ kind, children }, from) =>
    children.map(({ to, isCopy }, child): GraphEdge => {
      const step = points[kind].steps[child];
      const isHere = from === start && child === points[kind].steps.indexOf(at.interval ?? -1);
      const label = intervals[step].letters.join(', ');
      return {
        from,
        to,
        label,
        kind: isCopy ? 'repeat' : 'step',
        ...(isHere && { current: true }),
      };
    }),
  );
  const notes = here?.isStep ? [] : [placeNote(witness, start, here)];
  if (edges.some(({ kind }) => kind === 'repeat')) {
    notes.push('A copy of a point has all that lies below that point.');
  }
  if (drawn.length > MOST_POINTS_WITH_SPANS) {
    notes.push('The letters of intervals of several steps are in the JSON form.');
  } else {
    const longer = longerIntervals(witness, drawn);
    edges.push(...longer.edges);
    notes.push(...longer.notes);
  }
  if (points.some(({ letters }) => letters?.length)) {
    notes.push('The braces after a point hold the letters of its point interval.');
  }
  const nodes = drawn.map(({ kind }, index) => {
    const { letters = [] } = points[kind];
    return { label: letters.length === 0 ? String(index) : `${index} ${setOf(letters)}` };
  });
  return { shape: 'graph', summary: summaryOf(witness, sizes[0]), nodes, edges, notes };
}

function summaryOf({ points }: TreeModel, size: number): string {
  const kinds = counted(points.length, 'kind');
  if (size === Infinity) return `an infinite tree with ${kinds} of point`;
  if (size === Number.MAX_SAFE_INTEGER) return `a finite tree with ${kinds} of point`;
  return `a tree of ${counted(size, 'point')}`;
}

function placeNote({ intervals }: TreeModel, start: number, here: Reach | undefined): string {
  if (!here) return `The formula holds on the point ${start}.`;
  if (!here.isCopy) return `The formula holds on [${start}, ${here.to}].`;
  const letters = setOf(intervals[here.interval].letters);
  return `The formula holds on an interval with ${letters} from ${start} to a copy of ${here.to}.`;
}

/** For each kind of point, how many points its subtree has. */
function subtreeSizes({ points, intervals }: TreeModel): number[] {
  const children = points.map(({ steps }) => steps.map((step) => intervals[step].end));
  const parents = points.map((): number[] => []);
  children.forEach((kinds, parent) => kinds.forEach((kind) => parents[kind].push(parent)));
  const uncounted = children.map((kinds) => kinds.length);
  const sizes = points.map(() => Infinity);
  const ready = [...points.keys()].filter((kind) => uncounted[kind] === 0);
  for (const kind of ready) {
    const size = children[kind].reduce((sum, child) => sum + sizes[child], 1);
    sizes[kind] = Math.min(size, Number.MAX_SAFE_INTEGER);
    for (const parent of parents[kind]) if (--uncounted[parent] === 0) ready.push(parent);
  }
  return sizes;
}

/** Breadth first, so that a kind is drawn where it is nearest to the root. */
function draw({ points, intervals }: TreeModel, sizes: readonly number[]): Drawn[] {
  const drawn: Drawn[] = [{ kind: 0, children: [] }];
  const originals = new Map([[0, 0]]);
  for (const { kind, children } of drawn) {
    for (const step of points[kind].steps) {
      const { end } = intervals[step];
      const isSmall = sizes[0] <= SMALL.tree || sizes[end] <= SMALL.subtree;
      const original = isSmall ? undefined : originals.get(end);
      const to = original ?? drawn.push({ kind: end, children: [] }) - 1;
      originals.set(end, to);
      children.push({ to, isCopy: original !== undefined });
    }
  }
  return drawn;
}

/** The intervals from a drawn point, shortest first. */
function reachesFrom(model: TreeModel, drawn: readonly Drawn[], from: number): Reach[] {
  const { kind, children } = drawn[from];
  const reaches = children.map((child, index): Reach => ({
    ...child,
    interval: model.points[kind].steps[index],
    isStep: true,
  }));
  const seen = new Set<string>();
  for (const reach of reaches) {
    drawn[reach.to].children.forEach(({ to, isCopy: entersCopy }, index) => {
      const interval = model.intervals[reach.interval].longer[index];
      const isCopy = reach.isCopy || entersCopy;
      const key = [to, interval, isCopy].join();
      if (!seen.has(key)) reaches.push({ to, interval, isCopy, isStep: false });
      seen.add(key);
    });
  }
  return reaches;
}

/** The letters of the intervals of several steps: a sentence where one says it, or else spans. */
function longerIntervals(
  model: TreeModel,
  drawn: readonly Drawn[],
): { edges: GraphEdge[]; notes: string[] } {
  const lettersOn = (reaches: readonly Reach[]): string[] => [
    ...new Set(reaches.map(({ interval }) => setOf(model.intervals[interval].letters))),
  ];
  const isBare = ({ interval }: Reach): boolean => model.intervals[interval].letters.length === 0;
  const edges: GraphEdge[] = [];
  const uniform = new Map<string, number[]>();
  let varies = false;
  for (const from of drawn.keys()) {
    const reaches = reachesFrom(model, drawn, from).filter(({ isStep }) => !isStep);
    if (reaches.every(isBare)) continue;
    const [first, second] = lettersOn(reaches);
    if (second === undefined && (reaches.length > 1 || reaches[0].isCopy)) {
      uniform.set(first, [...(uniform.get(first) ?? []), from]);
      continue;
    }
    for (const to of new Set(reaches.filter((reach) => !isBare(reach)).map(({ to }) => to))) {
      const arriving = reaches.filter((reach) => reach.to === to);
      const direct = lettersOn(arriving.filter(({ isCopy }) => !isCopy));
      const copied = lettersOn(arriving.filter(({ isCopy }) => isCopy));
      const toCopies = copied.length > 0 ? [`to its copies: ${copied.join(' or ')}`] : [];
      edges.push({ from, to, label: [...direct, ...toCopies].join('; '), kind: 'span' });
      varies ||= copied.length > 1;
    }
  }
  const notes = [...uniform].map(
    ([letters, starts]) =>
      `Every interval of several steps from ${starts.join(', ')} has ${letters}.`,
  );
  if (varies) notes.push('"Or" means that it depends on the way there, which the JSON form gives.');
  return { edges, notes };
}
