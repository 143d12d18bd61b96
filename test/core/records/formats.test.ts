import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { asCsv, asJsonLines, asWorkbook, asXes, rowsIn } from '../../support/logs.js';
import { seeded } from '../../support/random.js';

const HEADER = ['Case ID', 'Activity', 'Timestamp'];
const T = Date.UTC(2024, 2, 21, 8, 30, 41);
const TABLE = [
  HEADER,
  ['1', 'Café', '2024-03-21T08:30:41Z'],
  ['2', 'Cut, "sew"; wait', '2024-03-21T08:30:42Z'],
];
const ROWS = [
  ['1', 'Café', T, T],
  ['2', 'Cut, "sew"; wait', T + 1000, T + 1000],
];
const CSV = asCsv(TABLE);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('a log as people save it', () => {
  test.each([
    ['semicolons', asCsv(TABLE, ';')],
    ['tabs', asCsv(TABLE, '\t')],
    ['bars', asCsv(TABLE, '|')],
    [
      'spaces after commas',
      'case, activity, time\n1, "Café", 2024-03-21 08:30:41\n' + CSV.split('\n')[2],
    ],
    ['a line that names the separator', `sep=^\n${asCsv(TABLE, '^')}`],
    ['Windows line ends', asCsv(TABLE, ',', '\r\n')],
    ['old Mac line ends', asCsv(TABLE, ',', '\r')],
    ['no last line end', CSV.trimEnd()],
    ['a byte order mark', `\ufeff${CSV}`],
    ['UTF-16', utf16(`\ufeff${CSV}`)],
    ['UTF-16 without a mark, high byte first', utf16(CSV).swap16()],
    ['Windows-1252', Buffer.from(CSV, 'latin1')],
    ['accents stored apart', CSV.normalize('NFD')],
    ['a title and empty rows', `Ward 7\nDate:,2024-04-01\n,,\n\n${CSV}\n,,\n`],
    ['a repeated header', asCsv([HEADER, TABLE[1], HEADER, TABLE[2]])],
    ['headers of XES', CSV.replace(HEADER.join(), 'case:concept:name,concept:name,time:timestamp')],
    ['headers in capitals', CSV.replace(HEADER.join(), 'CASE_ID,ACTIVITY,COMPLETE TIMESTAMP')],
    ['cells padded with zeros', CSV.replace('é', 'é\0\0')],
    ['NaN in JSON', asJsonLines(TABLE).replace('{', '{"v": NaN, ')],
    ['gzip', gzipSync(CSV)],
    ['XES with gzip', gzipSync(asXes(TABLE))],
    ['XES in Latin-1', Buffer.from(asXes(TABLE).replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ])('with %s gives the same rows', async (_, content) => {
    expect(await rowsIn(content)).toEqual(ROWS);
    expect(await rowsIn(content, {}, 3)).toEqual(ROWS);
  });

  test('gives the same rows in every format', async () => {
    const text = fc.stringMatching(/^[a-zé✓<&"][a-z,;"'\t<&✓ ]{0,6}[a-z]$/);
    const row = fc.tuple(fc.nat(3), text, fc.integer({ min: 0, max: 4e12 }));
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1 }),
      fc.nat(200),
      async (all, size) => {
        const rows = all.toSorted((one, other) => one[0] - other[0]);
        const table = (time) => [
          HEADER,
          ...rows.map(([id, name, at]) => [`c${id}`, name, time(at)]),
        ];
        const written = table((at) => new Date(at).toISOString());
        const workbook = await asWorkbook({ Log: table((at) => new Date(at)) }, size % 2 === 0);
        const expected = rows.map(([id, name, at]) => [`c${id}`, name, at, at]);
        for (const content of [
          asCsv(written),
          asCsv(written, ';'),
          asXes(written),
          asJsonLines(written),
          workbook,
        ]) {
          expect(await rowsIn(content, {}, size + 1)).toEqual(expected);
        }
      },
    );
    await fc.assert(property, seeded(25));
  });

  test('may have its dates and its times of day in two columns', async () => {
    expect(await rowsIn('Date;Time;Event\n21.03.2024;8:30:41;a\n')).toEqual([['', 'a', T, T]]);
    const sheet = [
      ['Date', 'Time', 'Event'],
      [new Date('2024-03-21'), 30_641 / 86_400, 'a'],
    ];
    expect(await rowsIn(await asWorkbook({ sheet }))).toEqual([['', 'a', T, T]]);
  });

  test('may have a start beside its time', async () => {
    const text = 'name,start_timestamp,time:timestamp\na,2024-03-21 08:30:41,2024-03-21 08:30:42\n';
    expect(await rowsIn(text)).toEqual([['', 'a', T, T + 1000]]);
  });

  test('keeps long ids apart in JSON, and traces of one name in XES', async () => {
    const json = ['1', '2'].map((last) => `{"case":9007199254740999${last},"name":"a","t":"0:00"}`);
    expect((await rowsIn(json.join('\n'))).map(([id]) => id.slice(-3))).toEqual(['991', '992']);
    const twins = await rowsIn(asXes(TABLE).replace('value="2"', 'value="1"'));
    expect(twins.map(([id]) => id)).toEqual(['1', '1 #2']);
  });

  test('is found among the sheets of a workbook, unless two look like logs', async () => {
    expect(await rowsIn(await asWorkbook({ Notes: [['Read me']], Log: TABLE }))).toEqual(ROWS);
    const twice = await asWorkbook({ March: TABLE.slice(0, 2), April: TABLE });
    expect(await rowsIn(twice)).toContain('sheet "March"');
    expect(await rowsIn(twice, { sheet: 'april' })).toEqual(ROWS);
  });
});

describe('a log that cannot be read', () => {
  const BAD = [...TABLE, ['3', 'a', 'soon']];

  test.each([
    [asCsv(BAD), 'line 4, column 3 ("Timestamp"): "soon" is no time'],
    [asCsv([HEADER, ['1', 'two\nlines', '0:00'], [], BAD[3]]), 'line 5, column 3'],
    [asJsonLines(BAD), 'line 3, "Timestamp": "soon"'],
    [asXes(BAD), 'line 10, "time:timestamp": "soon"'],
    [`${CSV},a,2024-03-21\n`, 'line 4, column 1 ("Case ID"): This row has no case'],
    [`${CSV}3,a\n`, 'line 4, column 3 ("Timestamp"): This row has no time'],
    [`${CSV}3,a,2024-03-21,7\n`, 'line 4, column 4: This row has more cells'],
    [`${CSV}3,"a,2024-03-21\n4,b,2024-03-21\n`, 'line 4: A quote that opens'],
    [asCsv([TABLE[1], HEADER, TABLE[2]]), 'line 1: This row stands above the header'],
    [
      'name,start,end\na,0:01,0:02\nb,0:05,0:04\n',
      'line 3, column 3 ("end"): This row ends before',
    ],
    ['case,name,Zeitstempel\n1,a,0:00\n', 'The columns are "case", "name" and "Zeitstempel"'],
    ['time,time\n0:00,0:01\n', 'Columns 1 and 2 are both called "time"'],
    ['{"time":"0:00"}\n{"time":\n', 'line 2: This is no JSON object'],
    [asXes(TABLE).slice(0, -20), 'not well formed'],
    ['<html><body/></html>', 'no XES log'],
    [gzipSync(CSV).subarray(0, 40), 'damaged or cut short'],
    [Uint8Array.of(0x50, 0x4b, 3, 4, 1, 2), 'damaged or cut short'],
    [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 7, 7, 7), 'not text'],
    ['', 'empty'],
    ['case,name,time\n', 'no rows'],
  ])('%#: says where and why', async (content, message) => {
    expect(await rowsIn(content)).toContain(message);
  });

  test('gives the row and column of a workbook', async () => {
    expect(await rowsIn(await asWorkbook({ Log: [['Title'], [], ...BAD] }))).toContain(
      'line 6, column 3',
    );
  });

  test('names the column that was meant', async () => {
    expect(await rowsIn(CSV, { columns: { time: 'Timestmap' } })).toContain(
      'Did you mean "Timestamp"?',
    );
  });

  test('is refused past the limits', async () => {
    expect(await rowsIn(`time\n${'9'.repeat(1_200_000)}`)).toContain(
      'limit of 1,000,000 characters',
    );
    expect(await rowsIn(`time${',x'.repeat(20_001)}\n`)).toContain('limit of 20,000 columns');
    const bomb = gzipSync(`${CSV}${`${' '.repeat(60_000)}\n`.repeat(500)}`);
    expect(await rowsIn(bomb)).toContain('more than 300 times its size');
  });

  test('never throws, whatever is done to its bytes', async () => {
    const samples = [
      CSV,
      asXes(TABLE),
      asJsonLines(TABLE),
      gzipSync(CSV),
      await asWorkbook({ TABLE }),
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const seen = new Set();
    const property = fc.asyncProperty(
      fc.constantFrom(...samples),
      edits,
      async (sample, changes) => {
        const bytes = Buffer.from(sample);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        seen.add(typeof (await rowsIn(bytes)));
      },
    );
    await fc.assert(property, seeded(300));
    expect(seen.size).toBe(2);
  });
});
