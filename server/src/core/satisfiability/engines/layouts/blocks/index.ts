import type { Engine } from '../../../../contract/engine.js';
import { beginsAndLater } from './begins.js';
import { lightChop } from './light-chop.js';
import { blockSearch } from './search.js';

export const blocksEngines: readonly Engine[] = [blockSearch, lightChop, beginsAndLater];
