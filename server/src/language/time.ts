// Durations as they are written: a number and a unit.

const MILLISECONDS = {
  'ms millisecond milliseconds': 1,
  's second seconds': 1_000,
  'min minute minutes': 60_000,
  'h hour hours': 3_600_000,
  'd day days': 86_400_000,
  'wk week weeks': 604_800_000,
};

/** Every spelling of a unit, with its milliseconds. */
export const UNITS: ReadonlyMap<string, number> = new Map(
  Object.entries(MILLISECONDS).flatMap(([words, size]) =>
    words.split(' ').map((word) => [word, size] as const),
  ),
);

/** From the smallest to the largest. */
export const SHORT_UNITS = Object.keys(MILLISECONDS).map((words) => words.split(' ')[0]);

/** Of a text such as `1.5h`; `NaN` if that is no whole number. The arithmetic is exact. */
export function millisecondsOf(text: string): number {
  const [, whole, fraction = '', unit] = /^(\d+)(?:\.(\d+))?\s*(.*)$/.exec(text) ?? [];
  if (whole === undefined || fraction.length > 30) return NaN;
  if (whole.length > 30) return Infinity;
  const scaled = BigInt(whole + fraction) * BigInt(UNITS.get(unit) ?? 0);
  const scale = 10n ** BigInt(fraction.length);
  return scaled % scale === 0n ? Number(scaled / scale) : NaN;
}

/** The largest unit that measures the time exactly. */
export function unitFor(milliseconds: number): string {
  return SHORT_UNITS.findLast((unit) => milliseconds % (UNITS.get(unit) ?? 1) === 0) ?? 'ms';
}

/** As a file would have it, with one unit: "90 min". */
export function durationText(milliseconds: number): string {
  const unit = milliseconds === 0 ? 's' : unitFor(milliseconds);
  return `${milliseconds / (UNITS.get(unit) ?? 1)} ${unit}`;
}

const FOREIGN_UNITS: Readonly<Record<string, RegExp>> = {
  ms: /^(msecs?|millis|ms)$/i,
  s: /^(secs?|s|seconds?)$/i,
  min: /^(m|mins?|minutes?)$/i,
  h: /^(hrs?|h|hours?)$/i,
  d: /^(d|days?)$/i,
  wk: /^(w|wks?|weeks?)$/i,
};

/** Our spelling of a unit that is written as other tools write it. */
export function unitNear(word: string): string | undefined {
  return SHORT_UNITS.find((unit) => FOREIGN_UNITS[unit].test(word));
}
