// One long poll tells the page the program's time, that something has happened, and that the connection is alive.
// Unlike the event stream, it costs the same at any rate of events, and a hidden tab holds no connection.
import { ApiError, get } from './api.js';
import { setProgramTime } from './clock.js';
import { redraw } from './screen.js';
import { session } from './session.js';

/** @import { Line } from './types.js' */

const SHORTEST_BEAT_MS = 300;
const RETRY_MS = 1000;
const ROLE_CHECK_MS = 5000;

/** The program answers within a second, so this much silence is a lost connection. */
const SILENCE_MS = 3000;

/** The watermark advances every second. */
const BEHIND_MS = 6000;

export const pulse = {
  /** @type {'connecting' | 'live' | 'lost' | 'locked'} */
  state: 'connecting',

  /** @type {Line | null} */
  line: null,

  /** The program's time at the last beat. So a screen with a wrong clock is right, and a stale one stands still. */
  now: Date.now(),

  beats: 0,

  /** How often the connection has come back, or the history has caught up. What was loaded before may be wrong. */
  returns: 0,

  /** Why it is locked or lost, if the program said. */
  refusal: '',

  /** The time up to which the history is complete, or 0 if there is none. */
  asOf: () => (pulse.line?.asOf ? Date.parse(pulse.line.asOf) : 0),

  /** Whether the program answers, while its history has stopped following the readers. */
  isBehind: () => pulse.asOf() > 0 && pulse.now - pulse.asOf() > BEHIND_MS,
};

let running = new AbortController();

/** Begins anew, as after a change of key. */
export async function beginPulse() {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  let roleCheckedAt = -Infinity;
  do {
    const began = performance.now();
    const checksRole = pulse.state !== 'live' || !session.caller || began - roleCheckedAt > ROLE_CHECK_MS;
    roleCheckedAt = checksRole ? began : roleCheckedAt;
    await beat(checksRole, signal);
    redraw();
    const pause = (pulse.state === 'live' ? SHORTEST_BEAT_MS : RETRY_MS) - (performance.now() - began);

    // A hidden tab gets no animation frames, and so waits here until it is looked at.
    await new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), pause));
  } while (!signal.aborted && pulse.state !== 'locked');
}

/**
 * @param {boolean} checksRole
 * @param {AbortSignal} replaced
 */
async function beat(checksRole, replaced) {
  const limit = AbortSignal.timeout(SILENCE_MS);
  const after = pulse.state === 'live' ? pulse.line?.position : null;
  try {
    const [line, caller] = await Promise.all([
      get('line', { after }, limit),
      checksRole ? get('me', {}, limit).catch(unlessBusy) : session.caller,
    ]);
    if (!replaced.aborted) {
      session.caller = caller;
      accept(line);
    }
  } catch (error) {
    if (!replaced.aborted) {
      fail(error instanceof ApiError ? error : null);
    }
  }
}

/**
 * Unlike the pulse, this request is refused when the program is busy, which says nothing against the key.
 * @param {ApiError} error
 */
function unlessBusy(error) {
  if (error.status !== 429) {
    throw error;
  }

  return session.caller;
}

/** @param {Line} line */
function accept(line) {
  // A wall screen stays open through upgrades of the program.
  if (pulse.line && pulse.line.version !== line.version) {
    location.reload();
  }

  const [wasLost, wasBehind] = [pulse.state === 'lost', pulse.isBehind()];
  pulse.beats++;
  Object.assign(pulse, { state: 'live', line, now: Date.parse(line.now), refusal: '' });
  pulse.returns += wasLost || (wasBehind && !pulse.isBehind()) ? 1 : 0;
  setProgramTime(pulse.now);
}

/** @param {ApiError | null} error */
function fail(error) {
  // Too many wrong keys from one address are answered with 429.
  if (error?.status === 401 || error?.status === 429) {
    pulse.refusal = session.hasKey() ? 'This key is not known. Ask whoever runs FleetManager for a new one.' : '';
    pulse.state = 'locked';
    session.forgetKey();
  } else {
    pulse.refusal = error?.status ? error.message : '';
    pulse.state = 'lost';
  }
}
