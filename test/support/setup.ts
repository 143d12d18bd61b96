import { loadSolver } from '../../server/src/core/kit/sat/solver.js';

await loadSolver();
