import { describe, expect, it } from 'vitest';
import { pictureOfWitness } from '../../server/src/picture/picture-of.js';
import { renderFigures, renderSvg } from '../../server/src/picture/svg.js';
import { renderText } from '../../server/src/picture/text.js';
import { longTimeline, SAMPLES } from './samples.js';
import { solve } from './support.js';

async function pictureOf(text) {
  const { witness, task } = await solve(text);
  return pictureOfWitness('Title', witness, task);
}

/** The elements of a file. Fails unless its tags nest, and all its text is escaped. */
function elementsOf(svg: string) {
  const open: string[] = [];
  const elements: Record<string, string>[] = [];
  const rest = svg.replace(
    /<(\/?)([a-z]+)((?: [\w:-]+="[^"<]*")*)(\/?)>/gi,
    (_, closes, name, attributes, isEmpty) => {
      if (closes) expect(open.pop()).toBe(name);
      else if (!isEmpty) open.push(name);
      const pairs = [...attributes.matchAll(/([\w:-]+)="([^"]*)"/g)].map((pair) => pair.slice(1));
      if (!closes) elements.push({ name, ...Object.fromEntries(pairs) });
      return '';
    },
  );
  expect(open).toEqual([]);
  expect(rest).not.toMatch(/<|&(?!#\d+;)/);
  return elements;
}

function barsOf(svg: string, style: RegExp) {
  return elementsOf(svg)
    .filter((element) => element.name === 'rect' && style.test(element.class ?? ''))
    .map((element) => [Number(element['data-from']), Number(element['data-to'])]);
}

describe('a saved picture', () => {
  it.each(Object.entries(SAMPLES))('is well-formed, with every number set: %s', async (_, text) => {
    const svg = renderSvg(await pictureOf(text));
    expect(elementsOf(svg).length).toBeGreaterThan(10);
    expect(svg).not.toMatch(/NaN|undefined|Infinity|(width|height)="-/);
  });

  it('has a bar for each interval of a letter, at its points', async () => {
    const svg = renderSvg(await pictureOf(SAMPLES.timeline));
    expect(barsOf(svg, /^lane0/)).toEqual([
      [1, 6],
      [7, 9],
    ]);
    expect(barsOf(svg, /^lane1/)).toEqual([[2, 3]]);
    expect(svg).toContain('drug on [12, 14]');
    const elements = elementsOf(svg);
    const ticks = elements.filter((one) => one.class === 'tick').map(({ cx }) => Number(cx));
    const bar = elements.find((one) => one.class === 'lane1')!;
    expect([Number(bar.x), Number(bar.x) + Number(bar.width)]).toEqual([ticks[2], ticks[3]]);
  });

  it('shows what repeats and what is dense', async () => {
    expect(renderSvg(await pictureOf(SAMPLES.endless))).toContain('repeats →');
    const dense = renderSvg(await pictureOf(SAMPLES.dense));
    expect(dense).toMatch(/class="region dense"[^]*\da₁ and \d+a₂ stand for any two points/);
  });

  it('says what a local model means, and keeps long names apart', async () => {
    const [a, b] = ['a', 'b'].map((end) => `the_barrier_of_the_northern_track_${end}`);
    const svg = renderSvg(await pictureOf(`check sat ${a} & <A> ${b} with local`));
    expect(svg).toContain('if it holds at its first point');
    for (const name of [a, b]) expect(svg).toContain(`>${name}</text>`);
  });

  it('draws all of 1,000 points in a small file', async () => {
    const svg = renderSvg(await pictureOf(longTimeline()));
    expect(barsOf(svg, /^lane/)).toHaveLength(99 + 98);
    expect(svg.length).toBeLessThan(200_000);
  });

  it('says how many intervals it leaves out', () => {
    const all = Array.from({ length: 40 }, (_, x) => x).flatMap((x, _, points) =>
      points.slice(x + 1).map((y) => [x, y] as const),
    );
    const witness = {
      kind: 'finite',
      points: 40,
      at: [0, 1],
      letters: { p: all },
      smallest: false,
    };
    const svg = renderSvg(pictureOfWitness('', witness));
    const hidden = Number(/and on (\d+) more/.exec(svg)![1]);
    expect(barsOf(svg, /^lane/).length + hidden).toBe(all.length);
  });

  it('keeps any text as text', () => {
    const evil = '</text><script>alert("&")</script>\u0000\ud800';
    const words = { summary: evil, notes: [evil] };
    const edges = [{ from: 0, to: 1, label: evil, kind: 'step' }];
    const nodes = [{ label: evil, detail: evil }, { label: evil }];
    const lanes = [{ letter: evil, intervals: [[0, 1]] }];
    const step = { state: evil, labels: [evil], action: evil, changes: { [evil]: evil } };
    for (const shape of [
      { shape: 'line', points: [evil, evil], regions: [], lanes },
      { shape: 'graph', nodes, edges },
      { shape: 'path', steps: [step] },
    ]) {
      const sketch = { ...words, ...shape };
      const svg = renderSvg({ title: evil, sketch, stateGraph: { nodes, edges } });
      expect(elementsOf(svg).map(({ name }) => name)).not.toContain('script');
      expect(svg).not.toMatch(/\p{Cs}|\0/u);
    }
  });
});

describe('a counterexample', () => {
  it('is marked in the state graph, with the step that closes its loop', async () => {
    const { nodes, edges } = (await pictureOf(SAMPLES.lasso)).stateGraph!;
    const taken = edges.filter(({ current }) => current);
    expect(nodes.filter(({ current }) => current).map(({ label }) => label)).toEqual([
      'dark',
      'lit',
    ]);
    expect(taken.map(({ from, to }) => `${nodes[from].label} ${nodes[to].label}`)).toEqual([
      'dark lit',
      'lit lit',
    ]);
  });

  it('goes on to the offence, where the rule looks ahead', async () => {
    const { sketch } = await pictureOf(SAMPLES.beyond);
    expect(sketch.steps.map(({ state }) => state)).toEqual(['dark', 'lit', 'dim']);
    expect(sketch.focus).toEqual([2, 2]);
  });

  it('folds dull stretches, and keeps the offence, the changes of labels and all text', () => {
    const [left, right] = ['left', 'right'].map((side) => `barrier_of_the_northern_track_${side}`);
    const steps = Array.from({ length: 5_506 }, (_, n) => ({
      state: '',
      labels: [...(n >= 1_000 ? [left] : []), ...(n === 5_200 ? [right] : [])],
      action: 'an_action_with_a_rather_long_name',
      changes: { first_variable: 'unremarkable', n: String(n) },
    }));
    const sketch = { shape: 'path', summary: '', notes: [], steps, focus: [5_200, 5_201] };
    const [svg] = renderFigures({ title: '', sketch });
    expect(elementsOf(svg).filter(({ name }) => name === 'circle').length).toBeLessThan(30);
    expect(barsOf(svg, /^lane/)).toEqual([
      [1_000, 5_505],
      [5_200, 5_200],
    ]);
    for (const words of [
      'n = 5200<',
      'rule broken from here to 5201',
      '994 more states, up to<',
      'right<',
    ]) {
      expect(svg).toContain(words);
    }
    expect(renderText(sketch).join('\n')).toMatch(/┃ 5200 .*n = 5200/);
  });

  it('shows actions and changes, and no graph of a large system', async () => {
    const figures = renderFigures(
      await pictureOf(`check Counter satisfies [E] !top with nonstrict
        system Counter { var n: 0..99 = 0  action up when n < 99 do n := n + 1
          label top = n == 99 }`),
    );
    expect(figures).toHaveLength(1);
    expect(figures[0]).toContain('up: n = 99');
  });
});
