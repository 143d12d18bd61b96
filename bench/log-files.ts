// Writes the logs that the benchmarks read, with their rules in our language and in SQL.

import { closeSync, openSync, writeFileSync } from 'node:fs';
import { Dice } from './dice.js';

const RULES = Array.from({ length: 10 }, (_, rule) => ({ rule, minutes: 30 + 10 * rule }));
const START = Date.UTC(2024, 0, 1);
const MINUTE = 60_000;
/** So many cases are under way at once, and their rows are mixed. */
const AT_ONCE = 500;
export const ROWS_IN_A_CASE = 20;

function write(path: string, header: string, batches: Iterable<readonly string[]>): void {
  const file = openSync(path, 'w');
  writeFileSync(file, `${header}\n`);
  for (const lines of batches) writeFileSync(file, `${lines.join('\n')}\n`);
  closeSync(file);
}

/** Each case has ten requests of random kinds. About one answer in ten is late. */
export function writeEvents(path: string, rows: number, isOneCase = false): void {
  const dice = new Dice(1);
  function* batches(): Generator<string[]> {
    for (let first = 0; first * ROWS_IN_A_CASE < rows; first += AT_ONCE) {
      const events: { time: number; text: string }[] = [];
      for (let id = first; id < first + AT_ONCE; id++) {
        // In one case, the requests of one kind lie about three hours apart.
        const opened = START + id * MINUTE * (isOneCase ? 180 : 1);
        for (let pair = 0; pair < ROWS_IN_A_CASE / 2; pair++) {
          const { rule, minutes } = dice.pick(RULES);
          const asked = opened + 1000 * dice.below(86_400);
          const answered = asked + 1000 * dice.below(minutes * 66);
          const name = isOneCase ? 'all' : `case-${id}`;
          events.push({ time: asked, text: `${name},Request ${rule}` });
          events.push({ time: answered, text: `${name},Answer ${rule}` });
        }
      }
      events.sort((one, other) => one.time - other.time);
      yield events.map(({ time, text }) => `${text},${new Date(time).toISOString().slice(0, 19)}Z`);
    }
  }
  write(path, 'case,activity,timestamp', batches());
}

/** To be imported, so that the spec itself is not checked for a model. */
export function deadlineRules(file: string): string {
  const rules = RULES.map(
    ({ rule, minutes }) =>
      `always (request_${rule} -> sometime{start <= start' <= start + ${minutes} min} answer_${rule})`,
  );
  const requirements = rules.map((rule, index) => `  require r${index}: ${rule}`);
  return `spec Deadlines step 1 min {\n${requirements.join('\n')}\n}\nlog L from "${file}"\n`;
}

/** For each rule: the cases that meet it, that break it, and to which it does not apply. */
export function deadlineQuery(path: string): string {
  const rules = RULES.map(
    ({ rule, minutes }) => `(${rule}, 'Request ${rule}', 'Answer ${rule}', ${minutes})`,
  );
  return `
    CREATE TEMP TABLE log AS FROM read_csv('${path}');
    WITH rules(rule, request, answer, minutes) AS (VALUES ${rules.join(', ')}),
    requests AS (SELECT * FROM log JOIN rules ON activity = request),
    cases AS (
      SELECT rule, bool_or(a.timestamp IS NULL OR a.timestamp > r.timestamp + to_minutes(minutes)) AS late
      FROM requests r ASOF LEFT JOIN log a
        ON a."case" = r."case" AND a.activity = r.answer AND a.timestamp >= r.timestamp
      GROUP BY rule, r."case")
    SELECT count_if(NOT late), count_if(late), (SELECT count(DISTINCT "case") FROM log) - count(*)
    FROM cases GROUP BY rule ORDER BY rule;`;
}

/** A sample each second, of a signal that is true at random in one of ten. */
export function writeSamples(path: string, rows: number): void {
  const dice = new Dice(1);
  function* batches(): Generator<string[]> {
    for (let first = 0; first < rows; first += 10_000) {
      yield Array.from(
        { length: 10_000 },
        (_, at) => `${first + at},${Number(dice.below(10) === 0)}`,
      );
    }
  }
  write(path, 't,gas', batches());
}

export function slidingRule(file: string, most: string): string {
  return `log L from "${file}" { time "t" in s  signal leak = "gas" = 1 }
    check L satisfies always (len <= 10 min -> dur(leak) <= ${most})`;
}
