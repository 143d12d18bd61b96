// From the time on a zone's clocks to the time since 1970, by the platform's tables of zones.

const DAY = 86_400_000;

export function isTimeZone(name: string): boolean {
  try {
    new TimeZone(name);
    return true;
  } catch {
    return false;
  }
}

export class TimeZone {
  /** How many times fell into an hour that the clocks showed twice, or skipped. */
  doubtful = 0;
  private readonly format?: Intl.DateTimeFormat;
  private readonly fixed: number = 0;
  /** By day: the offset at its start. */
  private readonly offsets = new Map<number, number>();

  constructor(readonly name: string) {
    if (/^(UTC|GMT)?[-+]\d\d?(:?\d\d)?$/.test(name)) this.fixed = offsetOf(name);
    else
      this.format = new Intl.DateTimeFormat('en', { timeZone: name, timeZoneName: 'longOffset' });
  }

  /** A time that the clocks showed twice is the earlier; one that they skipped moves on with them. */
  instantOf(clock: number): number {
    const day = Math.floor(clock / DAY);
    const [before, after] = [this.offsetOn(day - 1), this.offsetOn(day + 2)];
    if (before === after) return clock - before;
    const fitting = [before, after].filter((offset) => this.offsetAt(clock - offset) === offset);
    if (fitting.length !== 1) this.doubtful++;
    return clock - (fitting[0] ?? before);
  }

  offsetAt(instant: number): number {
    return this.format ? offsetOf(this.format.format(instant).split(' ').at(-1) ?? '') : this.fixed;
  }

  private offsetOn(day: number): number {
    let offset = this.offsets.get(day);
    if (offset === undefined) this.offsets.set(day, (offset = this.offsetAt(day * DAY)));
    return offset;
  }
}

/** In milliseconds, of a text such as "+02:00", "-0530" or "GMT+1". Without a sign, 0. */
export function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([-+−])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/.exec(text) ?? [];
  const size = 1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  return sign === '+' ? size : 0 - size;
}
