// The limits of the language, all well above real use. docs/errors.md states each of them.

import { MAX_STATES } from '../core/systems/explicit/tuning.js';
import { MAX_STATE_BITS } from '../core/systems/symbolic/tuning.js';

export const LIMITS = {
  /** Bytes in a file, or characters in an editor. */
  fileSize: 10_000_000,
  /** Words, numbers, symbols and comments in a file. Each takes about 600 bytes once parsed. */
  tokens: 2_500_000,
  /** Files that one file imports, directly or not. */
  imports: 1_000,
  /** Brackets and operators around any part of the text. */
  nesting: 3_000,
  /** Brackets around any part of a pattern. */
  patternNesting: 64,
  /** Operators around any part of a formula or condition, once it is expanded. */
  depth: 2_000,
  /** Operators and names that the defs and ranges of one statement expand to. */
  expansion: 1_000_000,
  /** The same for all statements of a file. */
  fileExpansion: 5_000_000,
  /** Values in the range of an index. */
  range: 1_000_000,
  /** What lengths, amounts and endpoints are compared with: over a century of milliseconds. */
  length: 4_000_000_000_000,
  timelinePoints: 1_000_000_000_000_000,
  /** Variables of a system, counting each index. */
  variables: 10_000,
  /** The bounds of a variable, on either side of zero. */
  variableBound: 1_000_000_000,
  /** Of a system, where they are listed one by one. */
  states: MAX_STATES,
  /** Of one state, for decision diagrams. */
  stateBits: MAX_STATE_BITS,
  /** Messages with one code in one file. */
  messages: 500,
} as const;

/** "10,000". */
export function inDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
