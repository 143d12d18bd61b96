// Draws a folded model on sample points: each point of the model, and two rounds of each cluster.

import type { Formula } from '../../core/logic/formula.js';
import type { Interval } from '../../core/evidence/witnesses/confirmation.js';
import {
  FoldedEvaluator,
  isFoldedReadable,
} from '../../core/evidence/witnesses/folded/evaluate.js';
import type {
  FoldedBlock,
  FoldedModel,
  FoldedWitness,
} from '../../core/evidence/witnesses/folded/witness.js';
import type { Problem } from '../../core/contract/problem.js';
import { counted } from '../../core/kit/wording.js';
import type { LineSketch, Region } from '../sketch.js';

/** Two rounds show every pair of slots of a cluster in both orders. */
const ROUNDS = 2;
const MOST_UNROLLED_SLOTS = 300;
const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine'];

export function sketchFolded(witness: FoldedWitness): LineSketch {
  const slots: number[] = [];
  const regions: Region[] = [];
  for (const { kind, members } of withMembers(witness.blocks)) {
    const from = slots.length;
    slots.push(...repeated(members, kind === 'point' ? 1 : ROUNDS));
    if (kind !== 'point') regions.push({ from, to: slots.length - 1, kind });
  }
  const { letters, pointLetters = {} } = copiedOnto(witness, slots, (from, to) => from < to);
  const lanes = new Map(Object.entries(letters));
  for (const [letter, points] of Object.entries(pointLetters)) {
    const intervals = [...(lanes.get(letter) ?? []), ...points.map((x) => [x, x] as const)];
    lanes.set(letter, intervals);
  }
  const start = slots.indexOf(witness.at[0]);
  return {
    shape: 'line',
    summary: summaryOf(witness.blocks),
    points: slots.map((_, point) => String(point)),
    regions,
    lanes: [...lanes].map(([letter, intervals]) => ({
      letter,
      intervals: intervals.toSorted(([x, y], [u, v]) => x - u || y - v),
    })),
    at: [start, witness.at.length === 1 ? start : slots.indexOf(witness.at[1], start + 1)],
    notes: regions.map(noteOn),
  };
}

/** The truth of a subformula on an interval of the sketch's sample points. */
export function truthInFolded(
  witness: FoldedWitness,
  problem: Problem,
): (formula: Formula, interval: Interval) => boolean | undefined {
  const unrollings = new Map<number, { evaluator: FoldedEvaluator; samples: number[] }>();
  const slots = witness.blocks.reduce((sum, block) => sum + block.slots, 0);
  return (formula, [x, y]) => {
    if (!isFoldedReadable(formula) || x > y) return undefined;
    // Truth can vary near the end of a repetition; each round written out settles one modality.
    for (let rounds = ROUNDS; ; rounds *= 2) {
      let unrolling = unrollings.get(rounds);
      if (!unrolling) {
        const { model, samples } = unrolled(witness, rounds);
        unrolling = { evaluator: new FoldedEvaluator(model, problem.strict), samples };
        unrollings.set(rounds, unrolling);
      }
      const { evaluator, samples } = unrolling;
      const place = x === y ? ([samples[x]] as const) : ([samples[x], samples[y]] as const);
      if (!evaluator.has(place)) return undefined;
      const truth = evaluator.truth(formula, place);
      if (truth !== undefined || rounds * slots > MOST_UNROLLED_SLOTS) return truth;
    }
  };
}

/** The same model with rounds written out at each end of a repetition, and the sample's slots. */
function unrolled(
  witness: FoldedWitness,
  rounds: number,
): { model: FoldedModel; samples: number[] } {
  const blocks: FoldedBlock[] = [];
  const originals: number[] = [];
  const blockOf: number[] = [];
  const samples: number[] = [];
  const append = (kind: FoldedBlock['kind'], members: readonly number[]): number[] => {
    blocks.push({ kind, slots: members.length });
    blockOf.push(...members.map(() => blocks.length - 1));
    return members.map((member) => originals.push(member) - 1);
  };
  for (const { kind, members } of withMembers(witness.blocks)) {
    const writeOut = (): number[] =>
      repeated(members, rounds).flatMap((member) => append('point', [member]));
    const shown = ROUNDS * members.length;
    if (kind === 'repeats-right') samples.push(...writeOut().slice(0, shown));
    const own = append(kind, members);
    if (kind === 'repeats-left') samples.push(...writeOut().slice(-shown));
    else if (kind !== 'repeats-right')
      samples.push(...repeated(own, kind === 'point' ? 1 : ROUNDS));
  }
  const precedes = (from: number, to: number): boolean =>
    from < to || (blockOf[from] === blockOf[to] && blocks[blockOf[from]].kind !== 'point');
  return { model: { blocks, ...copiedOnto(witness, originals, precedes) }, samples };
}

/** The letters of new slots, each of which copies an original one. */
function copiedOnto(
  model: FoldedModel,
  originals: readonly number[],
  precedes: (from: number, to: number) => boolean,
): Omit<FoldedModel, 'blocks'> {
  const copies: number[][] = [];
  originals.forEach((original, copy) => (copies[original] ??= []).push(copy));
  const pairsOf = ([left, right]: Interval): Interval[] =>
    copies[left].flatMap((from) =>
      copies[right].filter((to) => precedes(from, to)).map((to) => [from, to] as const),
    );
  const letters = Object.entries(model.letters).map(([name, pairs]) => [
    name,
    pairs.flatMap(pairsOf),
  ]);
  const pointLetters = Object.entries(model.pointLetters ?? {}).map(([name, slots]) => [
    name,
    slots.flatMap((slot) => copies[slot]),
  ]);
  return { letters: Object.fromEntries(letters), pointLetters: Object.fromEntries(pointLetters) };
}

function withMembers(blocks: readonly FoldedBlock[]): (FoldedBlock & { members: number[] })[] {
  let next = 0;
  return blocks.map((block) => ({
    ...block,
    members: Array.from({ length: block.slots }, () => next++),
  }));
}

function repeated(members: readonly number[], rounds: number): number[] {
  return Array.from({ length: rounds }, () => members).flat();
}

function spelt(count: number, noun: string): string {
  return counted(count, noun).replace(/^\d(?= )/, () => NUMBERS[count]);
}

function summaryOf(blocks: readonly FoldedBlock[]): string {
  const parts: string[] = [];
  let run = 0;
  blocks.forEach((block, index) => {
    if (block.kind !== 'point') {
      parts.push(describeCluster(block));
    } else if (blocks[index + 1]?.kind === 'point') {
      run++;
    } else {
      parts.push(spelt(run + 1, 'point'));
      run = 0;
    }
  });
  if (parts.length <= 7) return parts.join(', then ');
  return [...parts.slice(0, 3), `${parts.length - 4} more parts`, parts.at(-1)].join(', then ');
}

function describeCluster({ kind, slots }: FoldedBlock): string {
  if (kind === 'dense') {
    return slots === 1 ? 'a dense stretch' : `a dense mix of ${spelt(slots, 'kind')} of point`;
  }
  const block = slots === 1 ? 'points all alike' : `a block of ${spelt(slots, 'point')}`;
  if (kind === 'repeats-right') return `${block} for ever`;
  return `${block} for ever ${kind === 'repeats-left' ? 'into the past' : 'in both directions'}`;
}

function noteOn({ from, to, kind }: Region): string {
  const period = (to - from + 1) / ROUNDS;
  const alike =
    period === 1 ? 'all are alike' : `each is like the one ${spelt(period, 'place')} further on`;
  const standsFor = {
    dense: 'a dense stretch without ends, with every kind of point between any two',
    'repeats-right': 'a repetition that goes on to the right',
    'repeats-left': 'a repetition that goes on to the left',
    'repeats-both': 'a repetition that goes on both ways',
  }[kind];
  return `Points ${from} to ${to} stand for ${standsFor}; ${alike}.`;
}
