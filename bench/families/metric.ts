// Specifications with durations and deadlines, of the kinds that requirements engineers write.

import type { Target } from '../target.js';

function spec(name: string, requirements: readonly string[], isSatisfiable: boolean): string {
  const lines = requirements.map((requirement) => `  (${requirement})`).join(' &\n');
  return `check ${name}: ${isSatisfiable ? 'sat' : 'unsat'}\n${lines}\n`;
}

function between(least: number, most: number): string {
  return `len >= ${least} & len <= ${most}`;
}

// Each family takes a `scale` by which its constants are multiplied. A slack is not, so a limit that
// is just missed is still missed by a single step.

/** Ten requirements on an order. Its steps take at least 95 units from payment to the doorstep. */
export function delivery(deadline: number, scale = 1): string {
  const range = (least: number, most: number): string => between(least * scale, most * scale);
  const requirements = [
    `payment & len <= ${5 * scale}`,
    `[G] (picking -> ${range(20, 40)})`,
    `[G] (packing -> ${range(10, 15)})`,
    `[G] (shipping -> ${range(60, 100)} & <A> delivered)`,
    `[G] (payment -> <A> (${range(1, 10)} & <A> picking))`,
    '[G] (picking -> <A> packing)',
    `[G] (packing -> <A> (${range(4, 12)} & <A> shipping))`,
    `[G] (shipping -> <Ai> (len <= ${30 * scale} & <Ai> label))`,
    `[G] (label -> len = ${2 * scale} & <Li> payment)`,
    `[G] (payment -> [A] (<A> delivered -> len <= ${95 * scale + deadline - 95}))`,
  ];
  return spec(`delivery_${deadline}`, requirements, deadline >= 95);
}

/** A chain of phases, each with its least and greatest duration, and a deadline `slack` after the sum. */
export function phases(count: number, slack: number, scale = 1): string {
  const leasts = Array.from({ length: count }, (_, phase) => (10 + ((phase * 37) % 60)) * scale);
  const total = leasts.reduce((sum, least) => sum + least, 0);
  const rules = leasts.map((least, phase) => {
    const next = phase + 1 < count ? `phase${phase + 1}` : 'done';
    return `[G] (phase${phase} -> ${between(least, least + 30 * scale)} & <A> ${next})`;
  });
  const deadline = `[A] (<A> done -> len <= ${total + slack})`;
  return spec(`phases_${count}`, ['start & <A> phase0', ...rules, deadline], slack >= 0);
}

/** Every window of `window` units in a mission contains a test, and tests are `gap` units apart. */
export function inspections(mission: number, window: number, gap: number, scale = 1): string {
  // The window that starts with one test has to end after the next.
  const slack = window - 5 - gap - 5;
  const requirements = [
    `mission & len = ${mission * scale}`,
    `[G] (mission -> [D] (len = ${window * scale} -> <D> test))`,
    `[G] (test -> len = ${5 * scale} & [O] !test)`,
    `[G] (test -> [A] !test & [A] (len < ${(window - 10) * scale - slack} -> [A] !test))`,
  ];
  return spec(`inspections_${gap}`, requirements, slack > 0);
}

/** Two periodic tasks that start together and end together, which needs a common multiple. */
export function periods(first: number, second: number, horizon: number, scale = 1): string {
  let multiple = first;
  while (multiple % second !== 0) multiple += first;
  const requirements = [
    '[Ai] false & <A> fast & <A> slow',
    `[G] (fast -> len = ${first * scale} & (<A> fast | [A] false))`,
    `[G] (slow -> len = ${second * scale} & (<A> slow | [A] false))`,
    `[A] len <= ${multiple * scale + horizon - multiple}`,
  ];
  return spec(`periods_${horizon}`, requirements, horizon >= multiple);
}

/** Jobs that share a machine within one shift, which is `slack` longer than they need. */
export function jobs(count: number, slack: number, scale = 1): string {
  const lengths = Array.from({ length: count }, (_, job) => (20 + 13 * job) * scale);
  const needed = lengths.reduce((sum, length) => sum + length + 1, 1);
  const rules = lengths.map((length, job) => {
    const others = lengths
      .flatMap((_, other) => (other === job ? [] : [`job${other}`]))
      .join(' | ');
    return `<D> job${job} & [G] (job${job} -> len = ${length} & [I] !(${others}))`;
  });
  return spec(`jobs_${count}`, [`len = ${needed + slack}`, ...rules], slack >= 0);
}

/** A lamp stays on, step by step, for 200 units after a press, and is off `delay` units after it. */
export function staircase(delay: number, scale = 1): string {
  const requirements = [
    '<G> press',
    `[G] (press -> len = 1 & <A> (len = ${200 * scale} & [Dp] (len = 1 -> lamp)))`,
    `[G] (press -> <A> (len <= ${200 * scale + delay - 200} & <A> (len = 1 & !lamp)))`,
  ];
  return spec(`staircase_${delay}`, requirements, delay >= 200);
}

/** A heater that is on or resting at each step, rests within any 30, and has one burst of heat. */
export function dutyCycle(burst: number, scale = 1): string {
  const requirements = [
    `len = ${300 * scale}`,
    '[G] (len = 1 -> heat | rest)',
    '[G] (heat -> len = 1 & !rest)',
    '[G] (rest -> len = 1)',
    `[G] (len = ${30 * scale} -> <D> rest)`,
    `<D> (len = ${burst * scale} & [D] (len = 1 -> heat))`,
  ];
  return spec(`duty_${burst}`, requirements, burst < 30);
}

/** For each family, a check that is just satisfiable and one that just is not. */
export const METRIC_FAMILIES: Readonly<Record<string, (scale: number) => readonly string[]>> = {
  'ten requirements, constants up to 100': (scale) => [delivery(95, scale), delivery(94, scale)],
  '20 phases, deadline just met and just missed': (scale) => [
    phases(20, 0, scale),
    phases(20, -1, scale),
  ],
  'periodic inspections over 800 points': (scale) => [
    inspections(800, 50, 39, scale),
    inspections(800, 50, 40, scale),
  ],
  'periods of 35 and 45': (scale) => [periods(35, 45, 315, scale), periods(35, 45, 314, scale)],
  'five jobs on one machine': (scale) => [jobs(5, 0, scale), jobs(5, -1, scale)],
  'a lamp held on for 200 steps': (scale) => [staircase(200, scale), staircase(199, scale)],
  'a duty cycle over 300 steps': (scale) => [dutyCycle(20, scale), dutyCycle(40, scale)],
};

/** One file, in which the checks have different names. */
export function fileOf(checks: readonly string[]): string {
  return checks.map((text, index) => text.replace(/^check \w+/, `$&_${index}`)).join('\n');
}

export const metricTargets: readonly Target[] = Object.entries(METRIC_FAMILIES).map(
  ([name, checksAt]) => ({
    name: `metric: ${name}`,
    text: () => fileOf(checksAt(1)),
    milliseconds: 2_000,
    megabytes: 1_000,
  }),
);
