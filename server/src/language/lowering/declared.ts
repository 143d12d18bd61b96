// What the declarations say of the models of one check. One that concerns only letters which the
// check does not use, and which may be false everywhere, is left out: it cannot change a verdict.

import type { AstNode } from 'langium';
import { isLinear } from '../../core/contract/problem.js';
import type { Formula } from '../../core/logic/formula.js';
import type { Formulas } from '../../core/logic/formulas.js';
import type { Term as Summand } from '../../core/logic/terms.js';
import { declarationReading } from '../reading-declarations.js';
import { Fault } from '../report.js';
import type { Report } from '../report.js';
import { quoted, sourceOf } from '../text.js';
import { stepsOf } from './clock.js';
import type { Instance } from './declarations.js';
import type { Expander, Term } from './expander.js';
import { withinLimit } from './operators.js';
import { countsSteps } from './options.js';
import type { Settled, Target } from './options.js';
import type { Declared } from './parts.js';
import { namesIn } from './points.js';
import { hasOneValue, isInDomain } from './signals.js';

export interface Situation {
  readonly check: AstNode;
  readonly expander: Expander;
  readonly settled: Settled;
  readonly target: Target;
}

export function declaredFor(
  terms: readonly Term[],
  instances: ReadonlyMap<string, Instance>,
  situation: Situation,
  report: Report,
): Declared[] {
  if (instances.size === 0) return [];
  const { expander, target, settled, check } = situation;
  const { formulas } = expander;
  const used = namesIn(terms.map(({ formula }) => formula));
  warnAboutIndices(used, instances, expander, report);
  // A record may break any declaration.
  const takesAll = target !== 'formula' && target !== 'system' && settled.valuation === 'free';
  const said = new Map<Instance, Formula>();
  const loads = new Map<string, Summand<Formula>[]>();
  for (const instance of instances.values()) {
    const { name, node, uses } = instance;
    const { keyword, once } = node.$container;
    const valued = expander.valued.get(name);
    if (valued && target === 'formula')
      said.set(instance, formulas.box('G', hasOneValue(formulas, valued)));
    if (valued?.measured) said.set(instance, formulas.box('G', isInDomain(formulas, valued)));
    if (keyword === 'signal' || keyword === 'resource') continue;
    if (!takesAll && !used.has(name) && !(once && target !== 'system')) continue;
    const place = expander.letters.get(name) ?? check;
    const objection = objectionTo(instance, situation);
    if (objection) throw new Fault('meaningless-operator', objection, place);
    if (keyword === 'event' && settled.strict && (once || used.has(name))) {
      const message = `The event ${quoted(name)} holds on single points, which 'with strict' leaves out, so it never occurs.`;
      report.add('ignored-interval', message, place);
    }
    said.set(instance, occurrences(formulas, instance, situation));
    for (const { resource, amount } of uses) {
      const load = loads.get(resource) ?? [];
      loads.set(resource, load);
      load.push({ factor: amount, measure: 'cover', of: formulas.letter(name) });
    }
  }
  return [...instances.values()].flatMap((instance) => {
    const load = loads.get(instance.name);
    const formula = load ? withinCapacity(formulas, load, instance.capacity) : said.get(instance);
    return formula && formula !== formulas.true ? described(instance, formula) : [];
  });
}

function described(instance: Instance, formula: Formula): Declared {
  const { name, node } = instance;
  const term: Term = { formula, syntax: node.$container, operator: 'atom', operands: [] };
  const place = node.$container.names.length === 1 ? node.$container : node;
  return { ...sourceOf(place), name, reading: () => declarationReading(instance), term };
}

function occurrences(
  formulas: Formulas,
  { name, node, lasting }: Instance,
  { expander, settled }: Situation,
): Formula {
  const { keyword, once } = node.$container;
  const { clock } = expander.setting;
  const letter = formulas.letter(name);
  const each = (claim: Formula): Formula => formulas.box('G', formulas.implies(letter, claim));
  const claims: Formula[] = [];
  if (keyword === 'event') claims.push(each(formulas.point));
  // A log may show an occurrence that takes no time.
  else if (!settled.strict && !clock.exact) claims.push(each(formulas.not(formulas.point)));
  if (lasting) {
    const place = node.$container.lasting ?? node;
    const [least, most] = lasting.map((one) => withinLimit(stepsOf(one, clock, place), place));
    claims.push(each(formulas.and([formulas.length('>=', least), formulas.length('<=', most)])));
  }
  if (once) {
    const others = (['L', 'I'] as const).map((way) => formulas.box(way, formulas.not(letter)));
    claims.push(formulas.diamond('G', letter), each(formulas.and(others)));
  }
  return formulas.and(claims);
}

function withinCapacity(
  formulas: Formulas,
  load: readonly Summand<Formula>[],
  capacity: number,
): Formula {
  const fits = formulas.not(formulas.amount(load, capacity + 1));
  return formulas.box('G', formulas.implies(formulas.not(formulas.point), fits));
}

function objectionTo(
  { name, node, lasting, uses }: Instance,
  { settled, target }: Situation,
): string | undefined {
  const { keyword, once } = node.$container;
  const { order, valuation } = settled;
  const subject = `The ${keyword} ${quoted(name)}`;
  if (target === 'system' || valuation !== 'free') {
    const here = target === 'system' ? 'in a system' : `with '${valuation}'`;
    return `${subject} holds on whole occurrences, but ${here} letters belong to points. Declare it as a signal.`;
  }
  if (target !== 'formula') return undefined;
  if (once && !isLinear(order))
    return `${subject} occurs 'once', which has no meaning over ${order}. It has one over any linear order.`;
  if (countsSteps(order) || (!lasting && uses.length === 0)) return undefined;
  return `${subject} has '${lasting ? 'lasting' : 'uses'}', which has no meaning over ${order}. It has one over finite, naturals and integers.`;
}

const MOST_WARNINGS = 20;

/** `op(7)` is a letter like any other if the declaration gives only `op(1)` to `op(6)`. */
function warnAboutIndices(
  used: ReadonlySet<string>,
  instances: ReadonlyMap<string, Instance>,
  expander: Expander,
  report: Report,
): void {
  const declared = new Set([...instances.values()].map(({ node }) => node.text));
  const strangers = [...expander.letters].filter(
    ([name]) =>
      (used.has(name) || expander.valued.has(name)) &&
      !instances.has(name) &&
      declared.has(name.split('(')[0]),
  );
  for (const [name, place] of strangers.slice(0, MOST_WARNINGS)) {
    const message = `The declaration of ${quoted(name.split('(')[0])} does not give ${quoted(name)}, so it says nothing about it.`;
    report.add('undeclared-letter', message, place);
  }
  const stranger = strangers.find(([name]) => expander.valued.has(name));
  if (stranger)
    throw new Fault('out-of-range', `There is no signal ${quoted(stranger[0])}.`, stranger[1]);
}
