import { expect, test } from 'vitest';
import { folderWith, itl } from './program.js';

const DIE = `system Die {
  var face: 1..6 = 1
  var total: 0..99 = 0
  action roll when total < 20 do face := 1..6, total := total + face
}
check high: Die reaches total == 7 & face == 4
check never: Die reaches total == 99
`;

test('a seed fixes a run, which ends at a dead end', async () => {
  const cwd = folderWith({ 'a.itl': DIE });
  const run = async (seed) =>
    (await itl(['simulate', '--json', '--seed', seed, 'a.itl'], { cwd })).stdout;
  const [first, again, other] = await Promise.all(['7', '7', '8'].map(run));
  expect(first).toBe(again);
  const [[{ steps, end }], [second]] = [first, other].map((text) => JSON.parse(text).runs);
  expect(steps).not.toEqual(second.steps);
  expect(Number(steps.at(-1).changes.total)).toBeGreaterThanOrEqual(20);
  expect(end.kind).toBe('dead-end');
});

test('a replay says where a changed system departs', async () => {
  const { stdout: report } = await itl(['check', '--json', '-'], { input: DIE });
  const [high, never] = JSON.parse(report).files[0].checks;
  expect([high.witness.kind, never.witness.kind, never.states]).toEqual([
    'track',
    'unreached',
    '151',
  ]);
  const cwd = folderWith({
    'report.json': report,
    'damaged.json': report.replace('"steps"', '"stops"'),
    'same.itl': DIE,
    'guard.itl': DIE.replace('total < 20', 'face < 6'),
    'value.itl': DIE.replace('1..6, total', '1..5, total'),
  });
  const replay = (file, saved = 'report.json') =>
    itl(['simulate', '--replay', saved, file], { cwd });
  const runs = await Promise.all([
    ...['same.itl', 'guard.itl', 'value.itl'].map((file) => replay(file)),
    replay('same.itl', 'damaged.json'),
  ]);
  expect(
    runs.map(({ status, stdout, stderr }) => [
      status,
      (stdout + stderr).trimEnd().split('\n').at(-1),
    ]),
  ).toEqual([
    [0, 'The system still takes this whole path.'],
    [1, 'At step 2, roll is not enabled. Possible instead: none.'],
    [1, 'At step 1, face is 1 instead of 6.'],
    [2, 'itl: damaged.json has a damaged path for "high"'],
  ]);
});
