// What the page opens on: a link's work, this tab's, the newest autosaved, or the first example.
import { attempt } from '../../engine/base/diagnostic';
import { ask, pool } from '../../workers/pool';
import { isHandout } from '../learn/handout';
import { getState, setState, useStore } from '../state/store';
import { openWork, resume, startAutosave } from './autosave';
import { beginStep, recordHistory, watchGestures } from './history';
import { isLink, parseLink } from './link';
import { followSelection } from './work';

function openLink(): void {
  if (!isLink(location.hash)) return;
  const { value, refusal } = attempt(() => parseLink(location.hash));
  if (value) openWork(value, { isFromLink: true });
  else setState({ alert: `This link was not opened: ${refusal.message}. Your own work is unchanged` });
}

/** A lesson or an exercise joins the work that is here, so it is an edit like any other. */
async function openHandout(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!isHandout(hash)) return;
  const learn = await import('../learn/open');
  beginStep();
  learn.openHandout(hash);
  history.replaceState(null, '', pathname + search);
}

/** Controls and the editor are drawn round a design, so work that opens on an error gets a plain one to be mended over. */
function standInOnFailure(): void {
  const leave = useStore.subscribe(({ shown, failure, activity }) => {
    if (!shown && !(failure && activity === 'idle')) return;
    leave();
    if (!shown) void showStandIn();
  });
}

async function showStandIn(): Promise<void> {
  const { source, settings } = getState().request;
  const plain = { library: settings.library, effort: 'quick' as const };
  for (const request of [{ source, settings: plain }, { source, settings: {} }, useStore.getInitialState().request]) {
    const answer = await ask(pool.exports, (engine) => engine.solve(request.source, request.settings));
    if (getState().shown) return;
    if (answer?.value)
      return setState({
        shown: { picture: answer.value, request: { ...request, serial: 0 }, isFinal: false, glides: false },
      });
  }
}

export async function startKeeping(): Promise<void> {
  followSelection();
  standInOnFailure();
  await resume();
  openLink();
  recordHistory();
  watchGestures();
  startAutosave();
  addEventListener('hashchange', openLink);
  addEventListener('hashchange', () => void openHandout());
  await openHandout();
}
