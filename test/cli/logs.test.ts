import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, itl } from './program.js';

const WARD = `Case ID,Activity,Timestamp,Value
=1+1,ER Triage,2024-03-01 08:00,
=1+1,IV Antibiotics,2024-03-01 10:18,
b,ER Triage,2024-03-01 09:00,
b,Lactate,2024-03-01 09:10,"2,5"
b,IV Antibiotics,2024-03-01 10:00,
c,Lactate,2024-03-01 09:00,1
d,ER Triage,2024-03-01 09:00,
`;
const RULES = `import "std"
default step 1 min
spec Care {
  require prompt: always (triage -> within(1 h, iv_antibiotics))
  require treated: always (high -> eventually(iv_antibiotics))
}
log Ward from "ward.csv" { letter triage = "ER Triage"  letter high = "Lactate" where "Value" > 2 }
`;

async function run(text, files = {}, ...options) {
  const cwd = folderWith({ 'rules.itl': RULES, 'ward.csv': WARD, 'a.itl': text, ...files });
  const outcome = await itl(['check', '--timeout', '120', ...options, 'a.itl'], { cwd });
  return { ...outcome, cwd };
}

async function report(text, files, ...options) {
  const { stdout, status } = await run(text, files, '--json', ...options);
  return { ...JSON.parse(stdout).files[0], status };
}

const counts = ({ log }) =>
  log.rules.map((one) => [one.requirement, one.met, one.broken, one.notApplicable, one.pending]);
const messages = ({ log }) => log.breaches.map(({ message }) => message);
const AUDIT = 'import "rules.itl"\ncheck audit: Ward satisfies Care';

describe('itl check on a log', () => {
  test('counts the cases of each rule, and says how each breach missed', async () => {
    const { checks, diagnostics, status } = await report(
      `${AUDIT}\ncheck Ward satisfies Care with ongoing`,
    );
    expect([status, diagnostics]).toEqual([1, []]);
    expect(checks[0].log).toMatchObject({ cases: 4, failing: 2, witnessCase: '=1+1' });
    expect(counts(checks[0])).toEqual([
      ['prompt', 1, 2, 1, 0],
      ['treated', 1, 0, 3, 0],
    ]);
    expect(messages(checks[0])).toEqual([
      'iv_antibiotics came after 2 h 18 min; 1 h is allowed',
      'iv_antibiotics never came',
    ]);
    expect(checks[0].witness).toMatchObject({
      kind: 'sparse',
      origin: Date.UTC(2024, 2, 1, 8),
      at: [0, 0],
    });
    expect(messages(checks[1])[1]).toBe('iv_antibiotics has not come yet');
    expect(counts(checks[1])[0]).toEqual(['prompt', 1, 1, 1, 1]);
  });

  test('prints a table, reads another file, and writes breaches that stay text', async () => {
    const other = WARD.replace(/^d,.*\n/m, '');
    const { stdout, cwd } = await run(
      AUDIT,
      { 'other.csv': other },
      '--log',
      'Ward=other.csv',
      '--breaches',
      'out.csv',
    );
    expect(stdout).toMatch(/1 of 3 cases of Ward fails[^]*prompt +1 +1 +1 +0/);
    expect(readFileSync(join(cwd, 'out.csv'), 'utf8').split('\n').slice(1)).toEqual([
      `audit,prompt,'=1+1,2024-03-01T08:00:00Z,2024-03-01T08:00:00Z,broken,4680,"iv_antibiotics came after 2 h 18 min; 1 h is allowed"`,
      '',
    ]);
  });

  test.each([
    [['--log', 'Wrad=ward.csv'], 'there are checks on Ward'],
    [['--log', 'ward.csv'], 'NAME=FILE'],
    [['--breaches', 'ward.csv'], 'would overwrite'],
  ])('refuses %j', async (options, message) => {
    const { status, stderr } = await run(AUDIT, {}, ...options);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test('puts what is wrong at the word that it is about', async () => {
    const text = `log A from "ward.csv" { case "Kase ID" }
log B from "ward.csv" { letter t = "ER Triaje" }
log C from "bad.csv"
log D from "lost.csv"
check A satisfies true
check B satisfies always (t -> <L> lactat)
check C satisfies true
check D satisfies true`;
    const { diagnostics, status } = await report(text, { 'bad.csv': `${WARD}e,Lactate,noon,\n` });
    expect(status).toBe(2);
    expect(
      diagnostics.map(({ line, column, code, message }) => `${line}:${column} ${code} ${message}`),
    ).toEqual([
      '1:30 unknown-column ward.csv: There is no column "Kase ID". Did you mean "Case ID"?',
      '2:36 unknown-letter No row of ward.csv has the name "ER Triaje". Did you mean "ER Triage"?',
      expect.stringMatching(
        /^3:12 unreadable-log bad.csv, line 9, column 3 \("Timestamp"\): "noon"/,
      ),
      '4:12 unreadable-log lost.csv: There is no such file.',
      expect.stringMatching(/^6:36 unknown-letter .* Did you mean 'lactate'\?$/),
    ]);
  });

  test('pairs starts with completions, and holds occurrences to their declarations', async () => {
    const rows = [
      'start,1,0',
      'start,2,10',
      'complete,2,20',
      'suspend,1,30',
      'complete,1,90',
      'complete,3,95',
      'start,4,100',
    ];
    const log = `name,lifecycle,id,t\n${rows.map((row) => `scan,${row}\n`).join('')}other,,,120\n`;
    const text = `resource room\nactivity scan lasting 0 s .. 85 s uses room
      log Queue from "l.csv" { time "t" in s }
      log Paired from "l.csv" { time "t" in s  instance "id" }
      check Queue satisfies sometime scan
      check Paired satisfies sometime scan`;
    const [queue, paired] = (await report(text, { 'l.csv': log })).checks;
    const seconds = ({ witness }) =>
      witness.letters.scan.map((ends) => ends.map((end) => end / 1000).join());
    expect(seconds(queue)).toEqual(['0,20', '10,90', '95,95', '100,120']);
    expect(seconds(paired)).toEqual(['0,90', '10,20', '95,95', '100,120']);
    expect(queue.log.leftOut).toBe(1);
    expect(counts(queue).map(([name]) => name)).toEqual(['sometime scan', 'room']);
    expect(messages(paired)).toContain('it lasted 1 min 30 s; 1 min 25 s is allowed');
  });

  test('reads signals from columns, with their values as they were measured', async () => {
    const log =
      't;gas;flame;Level;Mode\n0;1;0;80;Idle\n4;;1;80,5;Stand by\n50;0;0;;\n51;1;;101;idle\n58;0;;70;\n99;0;0;70;\n';
    const text = `signal level: 0..100\nsignal mode: { idle, stand_by }\nsignal gas
      log B from "b.csv" { time "t" in s  signal leak = "gas" = 1 & "flame" = 0 }
      check B satisfies always (len <= 1 min -> dur(leak) <= 10 s)
      check B satisfies always (len >= 1 min -> 20 * dur(leak) <= len)
      check B satisfies sometime (dur(level > 80) = 54 s & dur(mode = stand_by) = 47 s & dur(gas) = 57 s)
      check B satisfies always (len = 90 s -> 1000 * dur(!leak) >= 999 * len) with ongoing`;
    const { checks, diagnostics } = await report(text, { 'b.csv': log });
    expect(diagnostics).toEqual([]);
    expect(messages(checks[0])).toEqual(['leak held for 11 s in 58 s; 10 s is allowed']);
    expect(messages(checks[1])).toEqual([
      'leak held for 11 s in 1 min; 5 % of the time is allowed',
    ]);
    expect(counts(checks[2]).map((row) => row.slice(1, 3))).toEqual([
      [1, 0],
      [0, 1],
    ]);
    expect(checks[2].log.breaches).toMatchObject([{ requirement: 'level', start: '51' }]);
    expect(checks[3].verdict).toBe('fails');
  });
});
