// A syntax error in a user's words, with the tokens that it covers.

import type { Code } from '../codes.js';
import type { Token } from './scanner.js';

export interface Mistake {
  readonly code: Code;
  readonly message: string;
  readonly first: Token;
  readonly last: Token;
  readonly replacement?: string;
}
