// The language's own words, each with a line on what it means, and the snippets.

import { RELATIONS } from '../../../core/logic/relations.js';
import type { Relation } from '../../../core/logic/relations.js';
import type { Order } from '../../../core/contract/problem.js';
import { CONDITION_SNIPPETS, SYSTEM_MEANINGS } from './system-vocabulary.js';
import { TIME_MEANINGS, TIME_OPERATORS, TIME_SNIPPETS } from './time-vocabulary.js';

export type Glossary = Readonly<Record<string, string>>;

export function allensWord(relation: Relation): string | undefined {
  return RELATIONS[relation].aliases.find((alias) => alias === alias.toLowerCase());
}

export const ORDER_MEANINGS: Readonly<Record<Order, string>> = {
  finite: 'finite linear orders',
  naturals: 'the natural numbers',
  integers: 'the integers',
  discrete: 'linear orders with next and previous points',
  dense: 'linear orders with a point between any two',
  rationals: 'the rational numbers',
  reals: 'the real numbers',
  linear: 'all linear orders',
  trees: 'rooted trees: branching time',
  partial: 'partial orders whose intervals are chains',
};

export const FLAG_MEANINGS: Glossary = {
  strict: 'an interval has two points or more',
  nonstrict: 'a single point is an interval too',
  initially: 'read the formula on the first interval only',
  homogeneous: 'a letter holds on an interval iff at all its points',
  local: 'a letter holds on an interval iff at its first point',
  shortest: 'find a model with the fewest points',
  states: 'future and past branch',
  tree: 'the future branches, and there is one history',
  ongoing: 'in a log, a breach that later rows could mend is pending',
  traces: 'one infinite path at a time',
};

export const KEYWORD_MEANINGS: Glossary = {
  ...TIME_MEANINGS,
  ...SYSTEM_MEANINGS,
  spec: 'requirements that must hold together',
  without: 'the spec less some of its requirements',
  check: 'a claim to be decided',
  def: 'a name for a formula or an integer',
  const: 'a name for an integer',
  pattern: 'a letter given by a regular expression',
  system: 'a transition system',
  timeline: 'one finite model',
  log: 'a file of recorded events or samples',
  import: 'the declarations of another file',
  default: 'the options of this file',
  sat: 'it holds on some interval of some model',
  unsat: 'it holds on no interval of any model',
  valid: 'it holds on every interval of every model',
  invalid: 'it fails on some interval of some model',
  over: 'the class of orders',
  with: 'flags',
  point: 'the interval is a single point',
  len: 'the number of steps in the interval',
  same: 'the two ends are equivalent',
  always: '[G]: on every interval',
  sometime: '<G>: on some interval',
  chop: 'one on a first part, the other on the rest',
  eps: 'the empty word',
};

/** The operators that are written like calls. */
export const OPERATORS: ReadonlyMap<string, { parameters: string[]; meaning: string }> = new Map([
  ['C', { parameters: ['f', 'g'], meaning: 'For some z, f holds on [x,z] and g on [z,y].' }],
  ['D', { parameters: ['f', 'g'], meaning: 'For some z, f holds on [z,x] and g on [z,y].' }],
  ['T', { parameters: ['f', 'g'], meaning: 'For some z, f holds on [y,z] and g on [x,z].' }],
  ['star', { parameters: ['f'], meaning: 'A point, or a chop of pieces on which f holds.' }],
  ...TIME_OPERATORS,
]);

/** By where they may stand, and then by label. */
export const SNIPPETS = {
  statement: {
    'spec …': 'spec ${1:Name} {\n  require ${2:rule}: ${3:<G> p}\n}',
    'check sat …': 'check ${1:name}: sat ${2:p}',
    'check valid …': 'check ${1:name}: valid ${2:p -> p}',
    'check satisfies …': 'check ${1:name}: ${2:Model} satisfies ${3:[G] p}',
    'check keeps …': 'check ${1:name}: ${2:Model} keeps ${3:!deadlock}',
    'check leads …': 'check ${1:name}: ${2:Model} leads ${3:p} to ${4:p}',
    'def …': 'def ${1:name}(${2:f}) = ${3:<A> f}',
    'const …': 'const ${1:N} = ${2:3}',
    'pattern …': 'pattern ${1:name} = ${2:({p\\} . {q\\})*}',
    'system with states …': [
      'system ${1:Model} {',
      '  initial state ${2:idle} -> ${3:busy}',
      '  state ${3:busy} { ${4:p} } -> ${2:idle}',
      '}',
    ].join('\n'),
    'system with variables …': [
      'system ${1:Model} {',
      '  var ${2:x}: 0..3 = 0',
      '  action ${3:step} when ${2:x} < 3 do ${2:x} := ${2:x} + 1',
      '  label ${4:done} = ${2:x} == 3',
      '}',
    ].join('\n'),
    'timeline …': 'timeline ${1:Name} from ${2:0} to ${3:10} {\n  ${4:p} [${5:1}, ${6:4}]\n}',
    'log …': 'log ${1:Name} from "${2:events.csv}"',
    ...TIME_SNIPPETS,
    'default …': 'default over ${1:finite} with ${2:strict}',
  },
  spec: {
    'require …': 'require ${1:name}: ${2:p}',
    'require a response …': 'require ${1:answered}: [G] (${2:request} -> <meets> ${3:response})',
    'require a deadline …':
      "require ${1:prompt}: always (${2:request} -> sometime{start <= start' <= start + ${3:5}} ${4:response})",
    'require absence …': 'require ${1:never}: [G] !${2:fault}',
    'require a duration …': 'require ${1:short}: [G] (${2:task} -> len <= ${3:5})',
    'require containment …': 'require ${1:covered}: [G] (${2:task} -> <during> ${3:shift})',
  },
  system: {
    'state …': 'state ${1:name} { ${2:p} } -> ${3:next}',
    'var …': 'var ${1:name}: ${2:bool} = ${3:false}',
    'action …': 'action ${1:name} when ${2:true} do ${3:x} := ${4:0}',
    'label …': 'label ${1:name} = ${2:true}',
  },
  condition: CONDITION_SNIPPETS,
  formula: {
    'all …': 'all ${1:i} in ${2:1}..${3:N}: ',
    'any …': 'any ${1:i} in ${2:1}..${3:N}: ',
  },
} as const satisfies Record<string, Glossary>;
