// All of the engine, which a worker loads when it is first asked for more than the opening view needs.
import wasmUrl from 'highs/runtime?url';
import { METHODS } from '../engine/methods/registry';
import { locateSolver } from '../engine/solvers/milp';
import { adopt } from './outlined-registry';

locateSolver(wasmUrl);
adopt(METHODS);

export { engine } from './engine';
