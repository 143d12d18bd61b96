// Small pieces of English for messages.

/** "1 point", "2,310 points". */
export function counted(count: number | bigint, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ',');
  return `${digits} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[], conjunction = 'and'): string {
  if (items.length <= 1) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "{a, b}". */
export function setOf(letters: readonly string[]): string {
  return `{${letters.join(', ')}}`;
}
