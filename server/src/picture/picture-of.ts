// Everything that is drawn of a witness: its sketch and, for a small system, the state graph with
// the path marked in it. The panel and `itl check --svg` both start here.

import type { ExplicitState } from '../core/evidence/witnesses/system/description.js';
import { stateGraphOf } from '../core/evidence/witnesses/system/graph.js';
import type { Counterexample, Witness } from '../core/evidence/witnesses/witness.js';
import type { Task } from '../core/contract/task.js';
import { clockOf } from './clock.js';
import { sketchOf } from './sketch-of.js';
import type { GraphSketch, PathSketch } from './sketch.js';
import type { MarkedGraph, Picture } from './svg.js';

/** A larger graph tells less than the path alone. */
const MOST_STATES = 24;
const MOST_TRANSITIONS = 60;
const EDGE_KEY = {
  repeat: 'A dashed edge leads to a copy of what it points at.',
  span: 'A dotted edge is an interval of several steps.',
};

export function pictureOfWitness(
  title: string,
  witness: Witness | Counterexample,
  task?: Task,
  landmarks?: readonly number[],
): Picture {
  const sketch = sketchOf(witness, clockOf(task), landmarks);
  if (sketch.shape === 'graph') return { title, sketch: withKey(sketch) };
  if (sketch.shape !== 'path' || task?.kind !== 'system') return { title, sketch };
  const states = stateGraphOf(task.system, MOST_STATES);
  const isSmall = states && states.flatMap((state) => state.successors).length <= MOST_TRANSITIONS;
  return isSmall ? { title, sketch, stateGraph: marked(states, sketch) } : { title, sketch };
}

/** The text picture says this in words at each edge. */
function withKey(sketch: GraphSketch): GraphSketch {
  const key = Object.entries(EDGE_KEY).flatMap(([kind, note]) =>
    sketch.edges.some((edge) => edge.kind === kind) ? [note] : [],
  );
  return { ...sketch, notes: [...key, ...sketch.notes] };
}

function marked(states: readonly ExplicitState[], { steps, loopStart }: PathSketch): MarkedGraph {
  const indices = new Map(states.map(({ name }, index) => [name, index]));
  const path = steps.map(({ state }) => indices.get(state));
  if (loopStart !== undefined) path.push(path[loopStart]);
  const visited = new Set(path);
  const taken = new Set(path.slice(1).map((to, position) => `${path[position]} ${to}`));
  return {
    nodes: states.map(({ name, labels, initial }, index) => ({
      label: name,
      detail: labels.length > 0 ? `{${labels.join(', ')}}` : undefined,
      initial,
      current: visited.has(index),
    })),
    edges: states.flatMap(({ successors }, from) =>
      successors.map((to) => ({
        from,
        to,
        label: '',
        kind: 'step' as const,
        current: taken.has(`${from} ${to}`),
      })),
    ),
  };
}
