// Lets a check read the variables and actions of its system. Each condition becomes a new label. An
// action holds on a step into a state that remembers it, for which the system gets one more variable.

import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import { deadlockOf } from '../../core/evidence/witnesses/system/description.js';
import type {
  Expression,
  SystemDescription,
  VariableSystem,
} from '../../core/evidence/witnesses/system/description.js';
import { isTrue } from '../../core/evidence/witnesses/system/interpret.js';
import type * as ast from '../generated/ast.js';
import type { Report } from '../report.js';
import { isStateClaim } from '../state-terms.js';
import { didYouMean, nearest, quoted, textOf } from '../text.js';
import { Conditions, UNREADABLE } from './conditions.js';
import type { Scope } from './conditions.js';
import { finish } from './evaluation.js';
import type { Bindings } from './evaluation.js';
import type { Surroundings } from './expander.js';
import type { SystemSubject } from './subject.js';
import type { Typed } from './typed.js';

const DEADLOCK = 'deadlock';

const flag = (expression: Expression): Typed => ({ type: 'bool', expression, size: 1, depth: 0 });

export class SystemReader {
  namesDeadlock = false;
  private readonly conditions: Conditions;
  private readonly added = new Map<string, Expression>();
  /** The name of each condition, by its JSON. */
  private readonly labels = new Map<string, string>();
  private readonly observed: string[] = [];
  /** In a system of states: the names that conditions use, which they read as variables. */
  private readonly facts: string[] = [];
  private actions?: ReadonlySet<string>;

  constructor(
    private readonly check: ast.Check,
    private readonly subject: SystemSubject,
    surroundings: Surroundings,
    private readonly report: Report,
  ) {
    this.conditions = new Conditions(surroundings, subject.node, subject.layouts, (name, use) =>
      this.otherName(name, use),
    );
  }

  /** The label that holds where the condition does. */
  labelFor<Value>(node: ast.Expression, bindings?: Bindings<Value>): string {
    const links: Bindings<Value>[] = [];
    for (let link = bindings; link; link = link.outer) links.unshift(link);
    const scope = links.reduce<Scope>(
      (outer, { name, value }) => ({
        name,
        value: typeof value === 'number' ? value : UNREADABLE,
        outer,
      }),
      undefined,
    );
    const { expression } = finish(this.conditions.typed(node, 'bool', scope));
    const key = JSON.stringify(expression);
    const known = this.labels.get(key);
    if (known !== undefined) return known;
    let name = links.reduce(
      (text, { name: { name: index }, value }) =>
        typeof value === 'number' ? text.replace(wholeWord(index), String(value)) : text,
      textOf(node),
    );
    if (node.$type !== 'Name' || !this.subject.letters.has(name) || !isStateClaim(this.check)) {
      while (this.added.has(name) || this.subject.letters.has(name)) name += "'";
    }
    this.labels.set(key, name);
    this.added.set(name, expression);
    return name;
  }

  /** Holds on the paths of one step that take the action, if the name is that of an action. */
  stepBy(name: string, formulas: Formulas): Formula | undefined {
    const { system, letters } = this.subject;
    if (system.kind === 'explicit' || letters.has(name)) return undefined;
    this.actions ??= new Set(system.actions.map((action) => action.name));
    if (!this.actions.has(name)) return undefined;
    if (!this.observed.includes(name)) this.observed.push(name);
    const parts = [formulas.true, formulas.letter(name)].map(
      (test) => ({ kind: 'test', test }) as const,
    );
    return formulas.and([
      formulas.length('=', 1),
      formulas.pattern(name, { kind: 'sequence', parts }),
    ]);
  }

  /** The system with all that has been asked of it. */
  extended(system: SystemDescription): SystemDescription {
    if (this.added.size + this.observed.length === 0) return system;
    if (system.kind === 'variables') {
      const own = new Set(system.labels.map(({ name }) => name));
      const more = [...this.added].flatMap(([name, condition]) =>
        own.has(name) ? [] : { name, condition },
      );
      return this.withGhost({ ...system, labels: [...system.labels, ...more] });
    }
    const states = system.states.map((state) => {
      const values = this.facts.map((fact) => {
        if (this.subject.letters.has(fact)) return Number(state.labels.includes(fact));
        return Number(state.name === fact || (fact === DEADLOCK && state.successors.length === 0));
      });
      const more = [...this.added].flatMap(([name, condition]) =>
        isTrue(condition, values) ? name : [],
      );
      return { ...state, labels: [...new Set([...state.labels, ...more])] };
    });
    return { ...system, states };
  }

  private withGhost(system: VariableSystem): VariableSystem {
    const { observed } = this;
    if (observed.length === 0) return system;
    const target = { kind: 'variable', index: system.variables.length } as const;
    const numberOf = (name: string): Expression => ({
      kind: 'constant',
      value: observed.indexOf(name) + 1,
    });
    const ghost = {
      name: 'last action',
      min: 0,
      max: observed.length,
      initial: [0],
      ghost: true,
    } as const;
    return {
      kind: 'variables',
      variables: [...system.variables, ghost],
      actions: system.actions.map((action) => ({
        ...action,
        assignments: [...action.assignments, { target, value: numberOf(action.name) }],
      })),
      labels: [
        ...system.labels,
        ...observed.map((name) => ({
          name,
          condition: {
            kind: 'binary',
            operator: '==',
            left: target,
            right: numberOf(name),
          } as const,
        })),
      ],
    };
  }

  private otherName(name: string, use: ast.Name): Typed | undefined {
    const { system, letters, node } = this.subject;
    const isDeadlock = name === DEADLOCK && !letters.has(name) && isStateClaim(this.check);
    this.namesDeadlock ||= isDeadlock;
    if (system.kind === 'variables') return isDeadlock ? flag(deadlockOf(system)) : undefined;
    if (!this.facts.includes(name)) {
      this.facts.push(name);
      if (!isDeadlock && !letters.has(name) && !system.states.some((one) => one.name === name)) {
        const meant = nearest(name, letters);
        const message = `${quoted(node.name)} never mentions the letter ${quoted(name)}, so it is false everywhere.${didYouMean(meant)}`;
        this.report.add('unknown-letter', message, use, {
          replacement: use.text === name ? meant : undefined,
        });
      }
    }
    return flag({ kind: 'variable', index: this.facts.indexOf(name) });
  }
}

function wholeWord(word: string): RegExp {
  return new RegExp(`(?<![\\p{L}\\p{N}_])${word}(?![\\p{L}\\p{N}_])`, 'gu');
}
