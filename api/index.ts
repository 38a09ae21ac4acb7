// What `import … from 'atoll-hls'` gives. Each name is a promise, and has a line in docs/api.md.
export { compile, type Kernel, type KernelInput } from './kernel';
export { synthesize, type Result } from './synthesize';
export { sweep, type Point, type Space, type Sweep } from './sweep';
export type { Settings } from './settings';
export { Refusal } from '../engine/base/diagnostic';
export { Rejection } from '../engine/verify/rejection';

export { z } from 'zod';
export { defineMethod, type Context, type Method } from './method';
export type { Design } from '../engine/model/design';
export type { Problem } from '../engine/model/problem';
export { allocate } from '../engine/synthesis/allocate';
export type { Fleet, Timetable } from '../engine/synthesis/fleet';
export { designOf, fleetOf, listSchedule, packedFleet } from './stages';
export { mobilityOf } from '../engine/synthesis/mobility';
export { workloadOf, type Workload } from '../engine/synthesis/workload';
