import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itl } from './program.js';
import { hopeless } from './samples.js';

const THEATRE = `spec Theatre {
  require asleep: always (surgery -> <during> anaesthesia)
  require awake: always (surgery -> [during] !anaesthesia)
  require sterile: always (dirty -> false)
  require washed: always (visit -> <met-by> washing)
}
`;
const VENT = `spec Vent with nonstrict {
  require shut: always (point & smoke -> !open)
  require aired: always (point & stale -> fan)
  require wired: always (point & fan -> open)
}
`;
const PUMP = `spec Pump {
  require used: sometime dose
  require locked: all i in 1..2: always (dose -> <meets> lock(i))
}
spec Ward { require pump: Pump  require free: always !lock(2)  require idle: always !dose }
check valid Pump -> sometime lock(1)
check valid Ward -> p
check valid Pump -> p | !p
check valid Pump & always !alarm -> always (alarm -> beep)
check valid Pump & always !dose -> false
`;
const run = (input, ...flags) => itl(['check', '--effort', '20000', ...flags, '-'], { input });
const fileOf = async (input, ...flags) =>
  JSON.parse((await run(input, '--json', ...flags)).stdout).files[0];
const adviceIn = ({ diagnostics }) =>
  diagnostics.map(({ code, line, requirements = [] }) => `${line} ${code} ${requirements}`);

test('dead and clashing rules are warnings, and the scenario is not the empty model', async () => {
  const file = await fileOf(THEATRE + VENT);
  expect(adviceIn(file)).toEqual([
    '2 impossible-premise asleep,awake',
    '3 impossible-premise awake,asleep',
    '8 clashing-rules shut,aired,wired',
  ]);
  const [{ witness, scenario }] = file.checks;
  expect([witness.letters.visit ?? [], scenario.letters.visit.length]).toEqual([[], 1]);
});

test('every format tells of them, and only --strict fails for them', async () => {
  const [text, github, junit, quiet] = await Promise.all([
    run(THEATRE),
    run(THEATRE, '--format', 'github', '--strict'),
    run(THEATRE, '--format', 'junit'),
    run(THEATRE, '--json', '--strict', '--no-advice'),
  ]);
  expect([text, github, junit, quiet].map(({ status }) => status)).toEqual([0, 1, 0, 0]);
  expect(text.stdout).toContain('satisfiable, but 2 rules can never fire');
  expect(github.stdout).toMatch(/::warning .*line=2.*::asleep can never fire.* because of awake/);
  expect(junit.stdout).toMatch(/<system-out>.*2 rules can never fire/);
  expect(quiet.stdout).not.toMatch(/impossible-premise|scenario/);
});

test('conflicts look through specs, and a check that passes too cheaply is warned of', async () => {
  const file = await fileOf(PUMP);
  const [, ward, needs] = file.checks;
  expect(ward.conflicts.map(String).sort()).toEqual([
    'Pump.used,Pump.locked[2],free',
    'Pump.used,idle',
  ]);
  expect([ward.allConflicts, ward.repairs]).toEqual([true, [['Pump.used']]]);
  expect(needs.conflicts).toEqual([['Pump.used', 'Pump.locked[1]']]);
  expect(file.diagnostics.map(({ line, code, message }) => `${line} ${code} ${message}`)).toEqual([
    expect.stringMatching(/^7 vacuous-check .*what it assumes cannot hold/),
    expect.stringMatching(/^8 vacuous-check .*holds in every model/),
    expect.stringMatching(/^9 vacuous-check .*never occurs/),
  ]);
});

test('a run with nothing to check is warned of, but a library beside a spec is not', async () => {
  const cwd = folderWith({ 'lib.itl': 'def d = p', 'main.itl': 'check sat p' });
  const [alone, both] = await Promise.all(
    ['lib.itl', '.'].map((path) => itl(['check', '--strict', path], { cwd })),
  );
  expect([alone.status, both.status]).toEqual([1, 0]);
  expect(alone.stdout).toContain('[nothing-to-check]');
});

test('--effort ends a check at the same place each time, and leaves rules unexamined', async () => {
  const input = `${hopeless('pigeons', 14)}\nspec S { require r: always (p -> <D> <D> <D> <D> <D> q) }`;
  const files = await Promise.all([1, 2].map(() => fileOf(input, '--effort', '1')));
  const [first, second] = files.map(({ checks }) => checks[0].reason);
  expect([first, first]).toEqual([expect.stringContaining('effort limit of 1 ran out'), second]);
  expect(adviceIn(files[0])).toContainEqual(expect.stringMatching(/unexamined-rules r$/));
});

test('scenarios are written with checks that pass without a warning', async () => {
  const ward = `import "std"
    default step 1 min
    event triage
    activity dose lasting 30 min .. 5 h
    signal level: 0..100
    spec Care {
      require prompt: always (triage -> within(1 h, dose))
      require always (point & level > 80 -> triage)
      require spare: always (dose -> len >= 5 min)
    }`;
  const cwd = folderWith({ 'ward.itl': ward });
  const { status, stdout } = await itl(['scenarios', '--effort', '20000', 'ward.itl'], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringContaining('timeline breaks only spare')]);
  expect(readdirSync(join(cwd, 'scenarios')).sort()).toEqual([
    ...['breaks_2', 'breaks_prompt', 'meets_1'].flatMap((name) => [
      `ward.Care_${name}.csv`,
      `ward.Care_${name}.svg`,
    ]),
    'ward.scenarios.itl',
  ]);
  const table = readFileSync(join(cwd, 'scenarios/ward.Care_meets_1.csv'), 'utf8');
  expect(table).toMatch(/^case,name,start,end\n[^]*Care_meets_1,level = 81,\d+,\d+/);
  const checked = await itl(['check', '--strict', '--timeout', '120', 'scenarios'], { cwd });
  expect([checked.status, checked.stdout]).toEqual([0, expect.stringContaining('4 passed')]);
});
