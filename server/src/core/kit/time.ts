// Lengths of time as people read them.

const UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
  ['ms', 1],
] as const;

/** Exact, as in "1 h 30 min" and "2.5 s". */
export function formatDuration(milliseconds: number): string {
  if (milliseconds === 0) return '0';
  if (milliseconds < 0) return `-${formatDuration(-milliseconds)}`;
  const parts: string[] = [];
  let rest = milliseconds;
  for (const [unit, size] of UNITS) {
    const takesAll = unit === 'ms' || (unit === 's' && rest >= size);
    const count = takesAll ? rest / size : Math.floor(rest / size);
    if (count > 0) parts.push(`${count} ${unit}`);
    if (takesAll) break;
    rest -= count * size;
  }
  return parts.join(' ');
}
