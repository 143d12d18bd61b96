// What the other layers use of the core. `loadCore` must have finished before the rest is called.

export { decide } from './decide.js';
export { advise } from './satisfiability/advice/advice.js';
export { anotherModel } from './satisfiability/advice/another-model.js';
export { loadSolver as loadCore } from './kit/sat/solver.js';
