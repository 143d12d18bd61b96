// What stands behind a refutation, worked out after its verdict.

import type { Certificate } from '../evidence/certificates/certificate.js';
import type { Clash, DeadRule, Reason } from './advice.js';
import type { Derivation } from './derivation.js';

/** What a derivation is to explain. Without a reason, a conflict is that of the whole task. */
export type Question =
  | { readonly kind: 'conflict'; readonly reason?: Reason }
  | { readonly kind: 'dead-rule'; readonly dead: DeadRule }
  | { readonly kind: 'clash'; readonly clash: Clash };

export interface Explanation {
  /** Absent if no proof was found. */
  readonly derivation?: Derivation;
}

export interface Evidence {
  /** `engine` if no certificate was found. `failed` if one was, and the checker rejected it. */
  readonly status: 'checked' | 'engine' | 'failed';
  /** With `failed`. */
  readonly flaw?: string;
  /** With `checked`, if they were asked for. */
  readonly certificate?: Certificate;
  readonly derivation?: Derivation;
}

export interface Wishes {
  /** A conflict that is known, from which the search for a proof starts. */
  readonly reason?: Reason;
  /** The certificate itself is wanted, and all the time may go into it. */
  readonly certificate?: boolean;
  readonly derivation?: boolean;
}
