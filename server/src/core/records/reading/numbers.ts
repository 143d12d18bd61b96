// The numbers of one column. Its decimal mark may be a point or a comma, and "1,234" alone does not
// say which: the rest of the column has to.

import { inQuotes, LogError } from '../log-error.js';

type Mark = '.' | ',';

const PLAIN = /^[-+]?(\d+|\d*[.,]\d+|\d+[.,])(e[-+]?\d+)?$/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}(?:([., '’\u00a0\u202f])\d{3})(?:\1\d{3})*(?:([.,])\d+)?$/;
const TWO_WAYS = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST = 100;

export class NumberReader {
  private known?: Mark;
  /** The first value that was read by a mark that the column had not shown yet. */
  private assumed?: { readonly text: string; readonly line: number; readonly mark: Mark };

  /** `likely` is the mark that the format suggests. */
  constructor(private readonly likely?: Mark) {}

  /** `NaN` if it is no number. */
  read(given: string, line: number): number {
    const whole = wholeNumber(given);
    if (whole >= 0) return whole;
    if (given.length > LONGEST) return NaN;
    const text = given[0] === '−' ? `-${given.slice(1)}` : given;
    if (TWO_WAYS.test(text)) {
      const written = text.at(-4) as Mark;
      if (!this.known && (!this.assumed || written !== this.assumed.text.at(-4))) {
        if (this.assumed) throw this.doubt();
        this.assumed = { text, line, mark: this.likely === ',' && written === ',' ? ',' : '.' };
      }
      return Number(
        text.replace(written, written === (this.known ?? this.assumed?.mark) ? '.' : ''),
      );
    }
    if (PLAIN.test(text)) {
      const hasComma = text.includes(',');
      if (hasComma || text.includes('.')) this.learn(hasComma ? ',' : '.');
      return Number(hasComma ? text.replace(',', '.') : text);
    }
    const [, group, mark] = GROUPED.exec(text) ?? [];
    if (group === undefined || group === mark) return NaN;
    if (mark) this.learn(mark as Mark);
    else if (group === '.' || group === ',') this.learn(group === '.' ? ',' : '.');
    return Number(text.replaceAll(group, '').replace(',', '.'));
  }

  /** Throws if a comma was taken to group thousands, and nothing has borne that out. */
  finish(): void {
    const { assumed, known } = this;
    if (assumed && !known && assumed.text.at(-4) !== assumed.mark) throw this.doubt();
  }

  private learn(mark: Mark): void {
    if (this.assumed && this.assumed.mark !== mark) throw this.doubt();
    this.known = mark;
  }

  private doubt(): LogError {
    const { text = '', line } = this.assumed ?? {};
    return new LogError(
      `${inQuotes(text)} can be read as ${text.replace(/[.,]/, '')} or as ${text.replace(',', '.')}. ` +
        'Save the column with decimal points, and with no mark between thousands.',
      { line },
    );
  }
}

/** -1 unless the text is a few digits. */
function wholeNumber(text: string): number {
  if (text.length === 0 || text.length > 15) return -1;
  let value = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}
