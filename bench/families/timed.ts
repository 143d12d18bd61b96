// Large specifications in seconds, with constants up to a week. With a negative `slack`, a deadline
// is that much too tight.

import { Dice } from '../dice.js';

const WEEK = 604_800;

function specOf(name: string, signals: string, requirements: readonly string[]): string {
  const lines = requirements.map((requirement, index) => `  require r${index}: ${requirement}`);
  return `default with nonstrict step 1 s\n${signals}\nspec ${name} {\n${lines.join('\n')}\n}\n`;
}

/**
 * 200 requirements on 50 tasks, every one of which is set off: lengths, delays from one task to the
 * next, pauses, signals that are held, predecessors, quotas, and one deadline on the longest path.
 */
export function workflow(seed: number, slack: number): string {
  const dice = new Dice(seed);
  const seconds = (): number => 1 + dice.below(dice.pick([60, 3_600, 86_400, WEEK / 2]));
  const tasks = Array.from({ length: 50 }, (_, task) => task);
  const parents = tasks.map((task) => (task === 0 ? 0 : dice.below(task)));
  const lengths = tasks.map(seconds);
  const delays = tasks.map(seconds);
  const starts = [0];
  for (const task of tasks.slice(1)) {
    starts.push(starts[parents[task]] + lengths[parents[task]] + delays[task]);
  }
  const latest = starts.indexOf(Math.max(...starts.filter((start) => start < WEEK)));
  const rule = (task: number, conclusion: string): string =>
    `always (task${task} -> ${conclusion})`;
  const some = (count: number): number[] => tasks.slice(-count);
  return specOf('Workflow', 'signal busy(k in 0..9)', [
    'sometime task0',
    ...tasks.map((task) => rule(task, `${lengths[task]} s <= len <= ${2 * lengths[task]} s`)),
    ...some(49).map((task) => {
      const window = `end + ${delays[task]} s <= start' <= end + ${2 * delays[task]} s`;
      return rule(parents[task], `sometime{${window}} task${task}`);
    }),
    ...some(30).map((task) =>
      rule(task, `always{start < start' <= end + ${seconds()} s} !task${task}`),
    ),
    ...some(40).map((task) =>
      rule(task, `always{start <= start' < start + ${seconds()} s} busy(${task % 10})`),
    ),
    ...some(20).map((task) => rule(task, `sometime{end' <= start} task${parents[parents[task]]}`)),
    ...some(9).map((task) => `always (len <= 1 wk -> count(task${task}) <= 3)`),
    rule(0, `always{start' > start + ${starts[latest] + slack} s} !task${latest}`),
  ]);
}

/** 200 requirements that are all needed for the conflict: one chain of steps and its deadline. */
export function chain(slack: number): string {
  const dice = new Dice(1);
  const delays = Array.from({ length: 198 }, () => 1 + dice.below(WEEK / 200));
  const total = delays.reduce((sum, delay) => sum + delay, 0);
  return specOf('Chain', '', [
    'sometime step0',
    ...delays.map(
      (delay, step) =>
        `always (step${step} -> sometime{end + ${delay} s <= start' <= end + 1 wk} step${step + 1})`,
    ),
    `always (step0 -> always{start' > end + ${total + slack} s} !step198)`,
  ]);
}

const TIMED = 'import "std"\ndefault over naturals step 1 s\n';

/** Models that are long or endless, each of which has to be found. */
export const LONG_MODELS: Readonly<Record<string, string>> = {
  'a century in milliseconds': 'check sat len = 36525 d step 1 ms',
  'a valve that opens after 100 to 300 s': `${TIMED}signal open, lamp
    event request
    spec Valve {
      require always (request & !open -> within(300 s, open) & holds_for(100 s, !open))
      require always (open -> within(10 s, lamp))
      require sometime (request & !open)
    }`,
  'a level crossing that runs for ever': `${TIMED}activity approach lasting 30 s .. 60 s
    activity cross lasting 5 s .. 20 s
    activity lowering, raising lasting 10 s .. 20 s
    activity down, up
    spec Crossing {
      require always <before> approach
      require always (approach -> <meets> cross & within(2 s, lowering))
      require always (cross -> <met-by> approach)
      require always (lowering -> <meets> down) & always (down -> <meets> raising)
      require always (raising -> <meets> up) & always (up -> len >= 60 s)
      require apart(raising, approach) & apart(raising, cross) & apart(up, down)
    }`,
};
