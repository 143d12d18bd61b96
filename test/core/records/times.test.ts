import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dateOrderOf } from '../../../server/src/core/records/reading/dates.js';
import { NumberReader } from '../../../server/src/core/records/reading/numbers.js';
import { asCsv, rowsIn } from '../../support/logs.js';
import { seeded } from '../../support/random.js';

async function timesOf(texts, clauses = {}, separator = ',') {
  const rows = await rowsIn(
    asCsv([['name', 'time'], ...texts.map((one) => ['a', one])], separator),
    clauses,
  );
  return typeof rows === 'string' ? rows : rows.map((row) => row[2]);
}

const at = (...texts) => texts.map((text) => Date.parse(`${text}Z`));

describe('a time', () => {
  test.each([
    '2014-10-22T13:15:41Z',
    '2014-10-22 13:15:41',
    '2014/10/22 13:15:41.000',
    '2014-10-22T15:15:41.000+02:00',
    '2014-10-22 08:15:41 -0500',
    '2014-10-22 15:15:41+02',
    '2014-10-22 13:15:41.000000 UTC',
    '2014-10-22 13:15:41,0',
    '2014-10-22T15:15:41+02:00[Europe/Rome]',
    '20141022T131541Z',
    '22/10/2014 13:15:41',
    '10/22/2014 1:15:41 PM',
    '10/22/14, 1:15:41\u202fp.m.',
    '22.10.14 13.15.41',
    '22-Oct-14 13:15:41',
    'Wed, 22 Oct 2014 13:15:41 GMT',
    'October 22nd, 2014 at 1:15:41 pm',
    '41934.552558',
  ])('can be written %s', async (text) => {
    expect(await timesOf([text])).toEqual(at('2014-10-22T13:15:41'));
  });

  test('is read as it was written, in each order', async () => {
    const two = (number) => String(number).padStart(2, '0');
    const forms = {
      'dd/mm/yyyy': (y, m, d) => `${two(d)}/${two(m)}/${y}`,
      'm-d-yy': (y, m, d) => `${m}-${d}-${two(y % 100)}`,
      'yyyy.mm.dd': (y, m, d) => `${y}.${two(m)}.${two(d)}`,
      'yyyy-mm-dd': (y, m, d) => `${y}-${two(m)}-${two(d)}`,
      ddmmyyyy: (y, m, d) => `${two(d)}${two(m)}${y}`,
    };
    const times = fc.array(fc.integer({ min: 0, max: 3e12 }), { minLength: 1, maxLength: 3 });
    const seen = new Set();
    const property = fc.asyncProperty(
      times,
      fc.constantFrom(...Object.keys(forms)),
      fc.boolean(),
      async (all, dates, halves) => {
        const texts = all.map((time) => {
          const date = new Date(time);
          const [hours, rest] = [date.getUTCHours(), date.toISOString().slice(13, 23)];
          const clock = halves
            ? `${hours % 12 || 12}${rest} ${hours < 12 ? 'AM' : 'PM'}`
            : two(hours) + rest;
          return `${forms[dates](date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate())} ${clock}`;
        });
        expect(await timesOf(texts, { dates })).toEqual(all);
        // Without the clause it is right or refused, and never wrong.
        const guessed = dates === 'ddmmyyyy' ? all : await timesOf(texts);
        expect(guessed).toEqual(
          typeof guessed === 'string' ? expect.stringContaining('dates "') : all,
        );
        seen.add(typeof guessed);
      },
    );
    await fc.assert(property, seeded(300));
    expect(seen.size).toBe(2);
  });

  test('takes the order of day and month from any other row', async () => {
    expect(await timesOf(['01/02/2024', '01/13/2024'])).toEqual(
      at('2024-01-02T00:00', '2024-01-13T00:00'),
    );
    expect(await timesOf(['01/02/2024', '13/01/2024'])).toEqual(
      at('2024-02-01T00:00', '2024-01-13T00:00'),
    );
    expect(await timesOf(['03/03/2024'])).toEqual(at('2024-03-03T00:00'));
  });

  test.each([
    [
      ['03/03/2024', '01/02/2024'],
      /line 3, column 2.*dates "dd\/mm\/yyyy" or dates "mm\/dd\/yyyy"/,
    ],
    [['13/01/2024', '01/13/2024'], /line 3.*in the order of "13\/01\/2024"/],
    [['2023-02-29 10:00:00'], /no day of the calendar/],
    [['10.22.2014'], /If its month comes first/],
    [['2024-01-01 25:00:00'], /no time/],
    [['2024-01-01 10:00 CEST'], /no time/],
    [['1700000000'], /plain number.*in s/],
    [['2024-01-01', '10:00'], /has no date/],
  ])('is refused in %j', async (texts, message) => {
    expect(await timesOf(texts)).toMatch(message);
  });

  test('without an offset is in the zone of the log, across a change of the clocks', async () => {
    const texts = [
      '2024-03-31 01:30:00',
      '2024-03-31 03:30',
      '2024-10-27 02:30',
      '2024-07-01T00:00:00Z',
    ];
    expect(await timesOf(texts, { zone: 'Europe/Rome' })).toEqual(
      at('2024-03-31T00:30', '2024-03-31T01:30', '2024-10-27T00:30', '2024-07-01T00:00'),
    );
    expect(await timesOf(['2024-01-01 00:00'], { zone: '-03:30' })).toEqual(at('2024-01-01T03:30'));
  });

  test('may be a plain number with a unit', async () => {
    expect(await timesOf(['0,5', '1,250', '-2'], { unit: 1000 }, ';')).toEqual([500, 1250, -2000]);
  });

  test('is a whole number or an error, whatever the text', async () => {
    const text = fc.stringMatching(
      /^\d{1,4}[-/.:]\d{1,2}[-/. :]\d{1,4}([ T]\d\d?[:.]\d\d?[:.\d]{0,5}[ +Z\dpm]{0,4})?$/,
    );
    const seen = new Set();
    const property = fc.asyncProperty(
      fc.oneof(text, text, fc.string({ minLength: 1 })),
      async (one) => {
        const read = await timesOf([one]);
        expect(typeof read === 'string' || Number.isSafeInteger(read[0])).toBe(true);
        expect([undefined, 'dmy', 'mdy', 'ymd', 'ydm']).toContain(dateOrderOf(one));
        seen.add(typeof read);
      },
    );
    await fc.assert(property, seeded(1000));
    expect(seen.size).toBe(2);
  });
});

test.each([
  ['%d/%m/%Y %H:%M', 'dmy'],
  ["yyyy-MM-dd'T'HH:mm", 'ymd'],
  ['MM/DD/YYYY hh:mm a', 'mdy'],
  ['dd/mm', undefined],
  ['european', undefined],
])('the clause dates "%s" means %s', (clause, order) => {
  expect(dateOrderOf(clause)).toBe(order);
});

describe('the numbers of a column', () => {
  function numbersOf(texts, likely) {
    const reader = new NumberReader(likely);
    const numbers = texts.map((text, line) => reader.read(text, line));
    reader.finish();
    return numbers;
  }

  test('have either decimal mark, and any mark between thousands', () => {
    expect(numbersOf(['2,5', '1.234', '1 234,5', '−1e3'])).toEqual([2.5, 1234, 1234.5, -1000]);
    expect(numbersOf(['1,234', '2.5', '1.234', "1'234.5"])).toEqual([1234, 2.5, 1.234, 1234.5]);
    expect(numbersOf(['1,234'], ',')).toEqual([1.234]);
    expect(numbersOf(['1.2.3', '0x10', ''])).toEqual([NaN, NaN, NaN]);
  });

  test('are refused where a mark could be either', () => {
    expect(() => numbersOf(['1,234'])).toThrow('can be read as 1234 or as 1.234');
    expect(() => numbersOf(['1.234', '2,5'])).toThrow('can be read as');
  });
});
