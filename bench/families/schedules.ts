// Random Allen networks and job shops, each as a spec and as difference logic in SMT-LIB.

import { ALLEN_RELATIONS, RELATIONS } from '../../server/src/core/logic/relations.js';
import type { AllenRelation } from '../../server/src/core/logic/relations.js';
import { Dice } from '../dice.js';

export interface Network {
  readonly text: string;
  readonly smtlib: string;
}

export interface JobShop {
  readonly text: string;
  /** Whether there is a schedule within this span. */
  smtlib(span: number): string;
}

const AVERAGE_DEGREE = 9.5;
const LONGEST_OPERATION = 99;

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function shuffled<T>(items: readonly T[], dice: Dice): T[] {
  const result = [...items];
  for (let index = result.length - 1; index > 0; index--) {
    const other = dice.below(index + 1);
    [result[index], result[other]] = [result[other], result[index]];
  }
  return result;
}

function script(variables: readonly string[], assertions: readonly string[]): string {
  return [
    '(set-logic QF_IDL)',
    ...variables.map((name) => `(declare-fun ${name} () Int)`),
    ...assertions.map((assertion) => `(assert ${assertion})`),
    '(check-sat)\n',
  ].join('\n');
}

function onEndpoints(relation: AllenRelation | 'equal', one: number, other: number): string {
  const ends = { x: `s${one}`, y: `e${one}`, u: `s${other}`, v: `e${other}` };
  if (relation === 'equal') return `(and (= ${ends.x} ${ends.u}) (= ${ends.y} ${ends.v}))`;
  const [comparisons] = RELATIONS[relation].alternatives;
  const parts = comparisons.map(([left, sign, right]) => `(${sign} ${ends[left]} ${ends[right]})`);
  return `(and ${parts.join(' ')})`;
}

/** Nebel's model A(n, 9.5, 6.5), which is near the border between satisfiable and not. */
export function allenNetwork(intervals: number, seed: number): Network {
  const dice = new Dice(1000 * intervals + seed);
  const pairs = upTo(intervals).flatMap((one) => upTo(one).map((other) => [other, one]));
  const edges = shuffled(pairs, dice).slice(0, Math.round((intervals * AVERAGE_DEGREE) / 2));
  const rules: string[] = [];
  const assertions = upTo(intervals).map((index) => `(< s${index} e${index})`);
  for (const [one, other] of edges) {
    let label: (AllenRelation | 'equal')[] = [];
    while (label.length === 0)
      label = [...ALLEN_RELATIONS, 'equal' as const].filter(() => dice.below(2));
    const choices = label.map(
      (relation) => `${relation === 'equal' ? '' : `<${relation}> `}t(${other})`,
    );
    rules.push(`always (t(${one}) -> ${choices.join(' | ')})`);
    assertions.push(`(or ${label.map((relation) => onEndpoints(relation, one, other)).join(' ')})`);
  }
  const variables = upTo(intervals).flatMap((index) => [`s${index}`, `e${index}`]);
  const declaration = `activity t(i in 0..${intervals - 1}) once`;
  return {
    text: `${declaration}\ncheck network: sat ${rules.join(' &\n  ')}\n  over finite\n`,
    smtlib: script(variables, assertions),
  };
}

/** As Taillard draws them: each job visits every machine once, in an order of its own. */
export function jobShop(size: number, seed: number): JobShop {
  const dice = new Dice(1000 * size + seed);
  const operations = upTo(size).flatMap((job) =>
    shuffled(upTo(size), dice).map((machine, place) => ({
      name: `op_${job}_${place}`,
      next: place + 1 < size ? `op_${job}_${place + 1}` : undefined,
      machine,
      length: 1 + dice.below(LONGEST_OPERATION),
    })),
  );
  const order = operations.flatMap(({ name, next }) => (next ? `precedes(${name}, ${next})` : []));
  const text = [
    'import "std"',
    `resource machine(m in 0..${size - 1})`,
    ...operations.map(
      ({ name, length, machine }) =>
        `activity ${name} once lasting ${length} uses machine(${machine})`,
    ),
    `check plan: sat ${order.join(' & ')} over finite with shortest\n`,
  ].join('\n');
  const endsBefore = (one: (typeof operations)[number], start: string): string =>
    `(>= (- ${start} ${one.name}) ${one.length})`;
  const smtlib = (span: number): string =>
    script(
      ['zero', ...operations.map(({ name }) => name)],
      operations.flatMap((one, index) => [
        `(>= (- ${one.name} zero) 0)`,
        one.next ? endsBefore(one, one.next) : `(<= (- ${one.name} zero) ${span - one.length})`,
        ...operations
          .slice(0, index)
          .filter(({ machine }) => machine === one.machine)
          .map((other) => `(or ${endsBefore(one, other.name)} ${endsBefore(other, one.name)})`),
      ]),
    );
  return { text, smtlib };
}
