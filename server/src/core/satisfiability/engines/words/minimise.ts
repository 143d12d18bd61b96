// Minimisation by partition refinement. Two states stay in one class while their rows are the same
// diagram once targets are replaced by classes. A round looks only at the states with a successor
// that has changed class, so that a long counter takes linear time. The kit's refinement would
// need a column for each set of letters, which the diagrams exist to avoid.

import { leaf } from '../../../kit/bdd/nodes.js';
import type { Diagram } from '../../../kit/bdd/nodes.js';
import type { Search } from '../../../contract/work.js';
import { accepts, move, States, targetOf } from './automata.js';
import type { Automaton, Workshop } from './automata.js';

interface Class {
  size: number;
  /** The row, over classes, of the members that no round has to look at. */
  signature?: Diagram;
}

/** The minimal automaton of what the roots reach, and the state that each root has become. */
export function* quotient(
  shop: Workshop,
  automaton: Automaton,
  roots: readonly number[],
): Search<{ readonly automaton: Automaton; readonly roots: readonly number[] }> {
  const { classOf, classes } = yield* refine(shop, automaton);
  const states = new States();
  const renamedRoots = roots.map((root) => states.of(classOf[root]));
  const rename = shop.diagrams.mapper((old) => leaf(move(states.of(targetOf(old)), accepts(old))));
  const rows = yield* states.rows(shop, (key) => rename(classes[key].signature as Diagram));
  return { automaton: rows, roots: renamedRoots };
}

export function* minimise(shop: Workshop, automaton: Automaton): Search<Automaton> {
  return automaton.length === 1 ? automaton : (yield* quotient(shop, automaton, [0])).automaton;
}

function* refine(
  shop: Workshop,
  automaton: Automaton,
): Search<{ readonly classOf: Int32Array; readonly classes: readonly Class[] }> {
  const { diagrams, meter } = shop;
  const predecessors = yield* predecessorsIn(shop, automaton);
  const classOf = new Int32Array(automaton.length);
  const classes: Class[] = [{ size: automaton.length }];
  for (let touched = new Set(automaton.keys()); touched.size > 0;) {
    const sign = diagrams.mapper((old) => leaf(move(classOf[targetOf(old)], accepts(old))));
    const groups = new Map<number, Map<Diagram, number[]>>();
    for (const state of touched) {
      const signature = yield* diagrams.metered(meter, () => sign(automaton[state]));
      const ofClass = groups.get(classOf[state]) ?? new Map<Diagram, number[]>();
      const group = ofClass.get(signature) ?? [];
      group.push(state);
      groups.set(classOf[state], ofClass.set(signature, group));
    }
    touched = new Set();
    for (const [index, ofClass] of groups) {
      for (const [signature, group] of leavers(classes[index], ofClass)) {
        classes[index].size -= group.length;
        const newClass = classes.push({ size: group.length, signature }) - 1;
        for (const state of group) {
          classOf[state] = newClass;
          for (const predecessor of predecessors[state]) touched.add(predecessor);
        }
      }
    }
  }
  return { classOf, classes };
}

/** The groups that leave a class. If all its members were looked at, the largest group stays. */
function leavers(old: Class, groups: Map<Diagram, number[]>): [Diagram, number[]][] {
  const entries = [...groups];
  if (entries.reduce((count, [, group]) => count + group.length, 0) === old.size) {
    old.signature = entries.reduce((best, one) => (one[1].length > best[1].length ? one : best))[0];
  }
  return entries.filter(([signature]) => signature !== old.signature);
}

function* predecessorsIn({ diagrams, meter }: Workshop, automaton: Automaton): Search<number[][]> {
  const predecessors = automaton.map((): number[] => []);
  for (const [state, row] of automaton.entries()) {
    const moves = diagrams.valuesOf(row);
    for (const someMove of moves) predecessors[targetOf(someMove)].push(state);
    if (meter.spend(1 + moves.length / 4)) yield;
  }
  return predecessors;
}
