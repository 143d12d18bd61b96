// Random folded models of each class, and the truth definition on sample points of them. It shares
// nothing with the product but the shape of formulas and of witnesses.

import fc from 'fast-check';
import { range } from './brute-force.js';

/** `.` is a point and `~` is dense; `>`, `<` and `=` repeat to the right, left and both ways. */
export const SHAPES = {
  finite: ['..', '...', '....', '.....'],
  naturals: ['>', '.>', '..>', '...>'],
  integers: ['=', '<>', '<.>', '<..>'],
  discrete: ['<', '<.', '><', '==', '.><.', '>=', '><>'],
  dense: ['.~', '~.', '.~.', '.~~.', '.~.~.'],
  rationals: ['~~', '~~~', '~.~~'],
  reals: ['~', '~.~', '~.~.~'],
  linear: ['>.', '.<', '..~', '~..~', '>.<', '>~.', '>>.'],
};

const KINDS = {
  '.': 'point',
  '~': 'dense',
  '>': 'repeats-right',
  '<': 'repeats-left',
  '=': 'repeats-both',
};

export function blocksOf(shape, slots = () => 1) {
  return [...shape].map((sign, block) => ({
    kind: KINDS[sign],
    slots: sign === '.' ? 1 : slots(block),
  }));
}

export function foldedModels(order, strict) {
  const coins = fc.array(fc.boolean(), { minLength: 200, maxLength: 200 });
  return fc.tuple(fc.constantFrom(...SHAPES[order]), coins).map(([shape, tosses]) => {
    let tossed = 0;
    const toss = () => tosses[tossed++ % tosses.length];
    const blocks = blocksOf(shape, () => 1 + Number(toss()));
    const owners = blocks.flatMap((block) => range(block.slots).map(() => block));
    const slots = range(owners.length);
    const isPair = (s, t) => s < t || (owners[s] === owners[t] && owners[s].kind !== 'point');
    const pairs = slots.flatMap((s) => slots.filter((t) => isPair(s, t)).map((t) => [s, t]));
    const letters = { p: pairs.filter(toss), q: pairs.filter(toss) };
    const pointLetters = strict ? {} : { p: slots.filter(toss), q: slots.filter(toss) };
    return { blocks, letters, pointLetters };
  });
}

/** More than the formulas of the tests can count. */
const PERIODS = 7;

/**
 * The periods near the end of a repetition are written out. All others behave alike, so one sample
 * for each slot, in a `crowd` whose members lie on both sides of each other, stands for them.
 */
function samplesOf({ blocks }) {
  let next = 0;
  return blocks.flatMap((block) => {
    const slots = range(block.slots).map(() => next++);
    if (block.kind === 'point') return [{ slot: slots[0] }];
    const near = range(PERIODS).flatMap(() => slots.map((slot) => ({ slot })));
    const crowd = slots.map((slot) => ({ slot, crowd: block }));
    if (block.kind === 'repeats-right') return [...near, ...crowd];
    return block.kind === 'repeats-left' ? [...crowd, ...near] : crowd;
  });
}

/** The sample intervals, the first one first, and the set of those on which a formula holds. */
export function truthInFolded(model, strict) {
  const samples = samplesOf(model);
  const points = range(samples.length);
  const isBefore = (x, y) => x < y || (samples[x].crowd && samples[x].crowd === samples[y].crowd);
  const intervals = points.flatMap((x) => [
    ...(strict ? [] : [{ x, y: x, place: [samples[x].slot] }]),
    ...points
      .filter((y) => isBefore(x, y))
      .map((y) => ({ x, y, place: [samples[x].slot, samples[y].slot] })),
  ]);
  const memo = new Map();

  const testOf = (formula) => {
    const { kind, name, relation } = formula;
    if (kind === 'true') return () => true;
    if (kind === 'point') return ({ place }) => place.length === 1;
    if (kind === 'letter') {
      const listed = [...model.letters[name], ...(model.pointLetters[name] ?? [])].map(String);
      return ({ place }) => listed.includes(String(place));
    }
    if (kind === 'not') return (one) => !truth(formula.body).has(one);
    if (kind === 'and') return (one) => formula.operands.every((part) => truth(part).has(one));
    if (kind === 'iff')
      return (one) => truth(formula.left).has(one) === truth(formula.right).has(one);
    const targets = [...truth(formula.body)];
    const starts = [...new Set(targets.map(({ x }) => x))];
    const ends = [...new Set(targets.map(({ y }) => y))];
    return {
      A: ({ y }) => starts.includes(y),
      Ai: ({ x }) => ends.includes(x),
      L: ({ y }) => starts.some((u) => isBefore(y, u)),
      Li: ({ x }) => ends.some((v) => isBefore(v, x)),
      G: () => targets.length > 0,
    }[relation];
  };

  const truth = (formula) => {
    if (!memo.has(formula)) memo.set(formula, new Set(intervals.filter(testOf(formula))));
    return memo.get(formula);
  };
  return { intervals, truth };
}

/** The model as a periodic witness. What repeats both ways is two loops, each with all its slots. */
export function asPeriodic({ blocks, letters, pointLetters = {} }, at) {
  const REPEATS = {
    'repeats-right': ['forwards'],
    'repeats-left': ['backwards'],
    'repeats-both': ['backwards', 'forwards'],
  };
  const parts = [];
  const copies = [];
  let next = 0;
  for (const { kind, slots } of blocks) {
    const members = range(slots).map(() => next++);
    for (const repeat of REPEATS[kind] ?? ['once']) {
      const cells = kind === 'dense' ? [{ colours: slots }] : members.map(() => 'point');
      for (const slot of members) copies.push({ slot, part: parts.length, kind });
      parts.push({ repeat, cells });
    }
  }
  const copiesOf = (slot) => range(copies.length).filter((copy) => copies[copy].slot === slot);
  const kindsOf = ([s, t]) =>
    copiesOf(s).flatMap((from) => {
      if (t === undefined) return [[from]];
      const { part, kind } = copies[from];
      return copiesOf(t)
        .filter((to) => part <= copies[to].part)
        .map((to) => [from, to, Number(kind !== 'dense' || part < copies[to].part)]);
    });
  const lists = Object.entries(letters).map(([name, pairs]) => [
    name,
    [...pairs, ...(pointLetters[name] ?? []).map((slot) => [slot])].flatMap(kindsOf),
  ]);
  return {
    kind: 'periodic',
    parts,
    far: 1,
    at: kindsOf(at)[0],
    letters: Object.fromEntries(lists),
  };
}
