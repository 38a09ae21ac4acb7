// Answers each request: at once at quick effort, then in full when the hand rests.
import { proxy } from 'comlink';
import { DEFAULT_METHOD, methodNamed, PROVER } from '../../engine/methods/registry';
import type { Answer } from '../../workers/answer';
import type { Picture } from '../../workers/picture';
import { ask, pool } from '../../workers/pool';
import { axesOf } from '../controls/axes';
import { isQuiet, startSweeping, usePaused } from '../sweep/survey';
import { followTyping, handOver } from '../labs/open';
import { applyFix, forMethod } from './actions';
import { getState, setState, useStore, type Request } from './store';

const REST_MS = 150;
const GLIDE_GAP_MS = 200;

const REHEARSALS = 32;

let shownAt = 0;
let rehearsed = 0;
/** The kernel that was last taken to a lab. Someone who comes back to give its loop a bound is left here. */
let handedOver: string | undefined;

const isCurrent = (request: Request): boolean => getState().request === request;
export const isSlow = ({ settings }: Request): boolean =>
  methodNamed(settings.method ?? DEFAULT_METHOD.id).isSlow ?? false;

function show(request: Request, picture: Picture, isFinal: boolean): void {
  const { shown, failure, request: latest, step, isDragging, earlierNs } = getState();
  // An answer to a request that has been overtaken is still newer than what is on the page, unless the kernel changed.
  if (
    request.source !== latest.source ||
    request.serial < Math.max(shown?.request.serial ?? 0, failure?.request.serial ?? 0)
  )
    return;
  const isSameKernel = shown?.request.source === request.source;
  const isSameGraph = isSameKernel && shown.picture.problem.graph.variant === picture.problem.graph.variant;
  const isProtected = Boolean(picture.design.protection ?? shown?.picture.design.protection);
  const glides = isSameGraph && (isFinal || performance.now() - shownAt > GLIDE_GAP_MS);
  shownAt = performance.now();
  // Each answer brings its own copy of the graph. Keeping the first lets views see that it has not changed.
  const problem =
    isSameGraph && !isProtected ? { ...picture.problem, graph: shown.picture.problem.graph } : picture.problem;
  setState({
    shown: { picture: { ...picture, problem }, request, isFinal, glides },
    failure: undefined,
    step: step && Math.min(step, picture.metrics.steps + 1),
    earlierNs:
      shown?.request === request || (isDragging && !shown?.isFinal) ? earlierNs : shown?.picture.metrics.latencyNs,
    ...(!isSameGraph && getState().workspace !== 'Learn' && { selected: undefined, pointed: undefined }),
    ...(!isSameKernel && { step: undefined, earlierNs: undefined, isPlaying: false }),
  });
}

/** Shows a design from a search under way, unless the page already has one as good for this request. */
function showProgress(request: Request, picture: Picture): void {
  const { shown } = getState();
  const old = shown?.request === request ? shown : undefined;
  const measure = old?.picture.bound.unitCost === undefined ? 'steps' : 'unitCost';
  if (!old || (!old.isFinal && picture.metrics[measure] < old.picture.metrics[measure])) show(request, picture, false);
}

function settle(request: Request, { value, failure }: Answer<Picture>): void {
  if (value) show(request, value, true);
  if (!isCurrent(request)) return;
  setState(failure ? { activity: 'idle', failure: { ...failure, request } } : { activity: 'idle' });
  const { source, settings } = request;
  const picture = getState().shown?.picture;
  if (!picture || failure?.reason === 'input') return;
  void ask(pool.deep, (engine) => engine.ranges(source, settings, axesOf(picture, settings))).then((answer) => {
    if (answer?.value && isCurrent(request)) setState({ feasible: new Map(answer.value) });
  });
}

function takeToLab(lab: string, request: Request): void {
  const { source, settings } = request;
  if (settings.method !== undefined || getState().workspace !== 'Explore' || handedOver === source.name) return;
  handedOver = source.name;
  handOver(lab, request);
  setState({
    notice: `${source.name} has a loop that cannot be unrolled, so it is built as a controller. Explore keeps its copy`,
  });
}

const unpinned = ({ settings }: Request): string => JSON.stringify({ ...settings, pins: undefined });

async function solve(request: Request, earlier?: Request): Promise<void> {
  const { source, settings } = request;
  const isNewKernel = earlier !== undefined && !request.isRestored && source.name !== earlier.source.name;
  if (earlier && !request.isRestored && handedOver === source.name && getState().workspace === 'Labs')
    followTyping(earlier.source.text, source.text);
  const progress = proxy((picture: Picture) => showProgress(request, picture));
  pool.deep.abandon();
  setState({ activity: 'solving', proof: undefined });
  // A quick design is another design, and would make everything jump round a hand edit.
  if (
    source === earlier?.source &&
    settings.pins !== earlier.settings.pins &&
    unpinned(request) === unpinned(earlier)
  ) {
    const edited = await ask(pool.deep, (engine) => engine.solve(source, settings));
    return edited && settle(request, edited);
  }
  const preview = {
    ...(isSlow(request) ? forMethod(settings, DEFAULT_METHOD.id) : settings),
    effort: 'quick' as const,
  };
  const quick = await ask(pool.quick, (engine) => engine.solve(source, preview, progress));
  if (quick?.value) show(request, quick.value, false);
  if (!quick || !isCurrent(request)) return;
  // The grid was sized for another kernel, so it grows without being asked.
  if (isNewKernel && quick.failure?.fix?.grid) return applyFix(quick.failure.fix);
  // Only a step limit or a pin may yield to a longer search.
  const { maxSteps, release, lab } = quick.failure?.fix ?? {};
  if (quick.value || isNewKernel) handedOver = undefined;
  if (lab) takeToLab(lab, request);
  if (quick.failure && (maxSteps ?? release) === undefined) return settle(request, quick);
  if (quick.failure && release === undefined) setState({ failure: { ...quick.failure, request } });

  setState({ activity: 'sharpening' });
  await new Promise((resume) => setTimeout(resume, REST_MS));
  if (!isCurrent(request) || getState().activity === 'stopped') return;
  const full = await ask(pool.deep, (engine) => engine.solve(source, settings, progress, isSlow(request)));
  if (full && isCurrent(request)) settle(request, full);
}

/** Asks the exact solver about the problem that the shown design solves. */
export async function prove(): Promise<void> {
  const { request, shown } = getState();
  setState({ activity: 'proving' });
  const { grid, graph } = shown?.picture.problem ?? {};
  const settings = { ...forMethod(request.settings, PROVER.id), grid, variant: graph?.variant, pins: undefined };
  const answer = await ask(pool.deep, (engine) => engine.solve(request.source, settings));
  if (answer && isCurrent(request)) setState({ activity: 'idle', proof: answer.value, alert: answer.failure?.message });
}

export function stop(): void {
  pool.quick.stop();
  pool.deep.stop();
  setState(({ activity }) => ({ activity: activity === 'proving' ? 'idle' : 'stopped' }));
}

/** Only while idle, when the quick lane has no request that a round could displace, and background work is wanted. */
async function warmUp(): Promise<void> {
  while (rehearsed < REHEARSALS && isQuiet(getState()) && !usePaused.getState()) {
    const round = rehearsed++;
    await pool.quick.run((engine) => engine.rehearse(round)).catch(() => (rehearsed = REHEARSALS));
  }
}

export function startSession(): void {
  let warming: Promise<void> | undefined;
  useStore.subscribe(({ request, activity }, { request: earlier }) => {
    if (request !== earlier) void solve(request, earlier);
    else if (activity === 'idle') warming ??= warmUp().finally(() => (warming = undefined));
  });
  void solve(getState().request);
  startSweeping();
}
