// What the other layers use of the core. `loadCore` must have finished before the rest is called.

export { decide, deciding } from './decide.js';
export { advise, advising } from './satisfiability/advice/advice.js';
export { anotherModel, seekingAnotherModel } from './satisfiability/advice/another-model.js';
export { seekingScenarios } from './satisfiability/advice/scenarios.js';
export { loadSolver as loadCore } from './kit/sat/solver.js';
export { certifying, explaining } from './certify.js';
