// Lowers a system that is written state by state. Dead ends and unreachable states are kept.

import type {
  ExplicitState,
  ExplicitSystem,
} from '../../core/evidence/witnesses/system/description.js';
import type { State, System } from '../generated/ast.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { didYouMean, nearest, quoted, sourceOf } from '../text.js';
import { reportDuplicates } from '../validation/duplicates.js';
import { ERRORS_IN_A_STATEMENT } from '../validation/survey.js';
import type { Expander } from './expander.js';

export function lowerExplicit(system: System, expander: Expander, report: Report): ExplicitSystem {
  const nodes = system.members.filter((member) => member.$type === 'State');
  const before = report.errors;
  reportDuplicates(nodes, report);
  const indices = new Map(nodes.map(({ name }, index) => [name, index]));
  const successorsOf = ({ successors }: State): number[] =>
    successors.flatMap((successor) => {
      const index = indices.get(successor.text);
      if (index !== undefined || report.errors - before >= ERRORS_IN_A_STATEMENT)
        return index ?? [];
      const replacement = nearest(successor.text, indices.keys());
      const message = `There is no state ${quoted(successor.text)}.${didYouMean(replacement)}`;
      report.add('unknown-state', message, successor, { replacement });
      return [];
    });
  const states = nodes.map((node) => ({
    name: node.name,
    initial: node.initial,
    labels: [...new Set(node.labels.map((label) => expander.letterOf(label)))],
    successors: [...new Set(successorsOf(node))],
  }));
  if (!states.some(({ initial }) => initial)) {
    const message = "This system has no initial state. Write 'initial state' for at least one.";
    throw new Fault('no-initial-state', message, sourceOf(system, 'name'));
  }
  if (report.errors === before) warnAboutStates(nodes, states, report);
  return { kind: 'explicit', states };
}

function warnAboutStates(nodes: State[], states: ExplicitState[], report: Report): void {
  const reached = new Set(states.flatMap(({ initial }, index) => (initial ? index : [])));
  for (const index of reached) for (const next of states[index].successors) reached.add(next);
  states.forEach(({ name, successors }, index) => {
    if (!reached.has(index)) {
      const message = `No path from an initial state reaches ${quoted(name)}.`;
      report.add('unreachable-state', message, sourceOf(nodes[index], 'name'));
    }
    if (successors.length === 0) {
      const message = `${quoted(name)} has no successor, so no infinite path passes through it.`;
      report.add('dead-end-state', message, sourceOf(nodes[index], 'name'));
    }
  });
}
