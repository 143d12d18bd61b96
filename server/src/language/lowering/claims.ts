// Lowers the claims `keeps`, `reaches` and `leads`. Each of their conditions becomes one label.

import { tabulate } from '../../core/logic/table.js';
import type { SystemTask } from '../../core/contract/task.js';
import { Fault } from '../report.js';
import type { StateClaim } from '../state-terms.js';
import { quoted } from '../text.js';
import { tickOf } from './clock.js';
import type { Expander, Term } from './expander.js';
import type { Subject } from './subject.js';

export function lowerClaim(
  node: StateClaim,
  subject: Subject | undefined,
  expander: Expander,
): { task: SystemTask; terms: Term[] } {
  const { reader } = expander.setting;
  if (subject?.kind !== 'system' || !reader) {
    const message = `'${node.claim}' is a claim about a system. For ${quoted(node.subject?.text ?? '')}, write 'satisfies'.`;
    throw new Fault('type-mismatch', message, node.subject ?? node);
  }
  const [flag] = node.flags;
  if (flag) {
    const message = `'${node.claim}' takes no flags: it always looks at every state of every run.`;
    throw new Fault('meaningless-option', message, flag);
  }
  const terms = [node.formula, node.goal ?? []].flat().map((condition): Term => {
    const formula = expander.formulas.letter(reader.labelFor(condition));
    return { formula, syntax: condition, operator: 'atom', operands: [] };
  });
  const within = node.bound && expander.stepsOf(node.bound);
  if (within !== undefined && within < 0) {
    throw new Fault('out-of-range', 'A deadline cannot be negative.', node.bound ?? node);
  }
  const step = tickOf(expander.setting.clock);
  const task: SystemTask = {
    kind: 'system',
    table: tabulate(terms.map(({ formula }) => formula)),
    system: reader.extended(subject.system),
    claim: {
      kind: node.claim,
      ...(within !== undefined && { within }),
      ...(reader.namesDeadlock && { namesDeadlock: true }),
    },
    semantics: { paths: 'states', strict: false, initially: false },
    ...(step !== undefined && { step }),
  };
  return { task, terms };
}
