// What a station would be told now. An answer counts only while it is young, whatever keeps the next from coming.
import { get } from '../../core/api.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { keep, redraw } from '../../core/screen.js';

/**
 * @typedef {object} Decision
 * @property {string} station
 * @property {boolean} allowed
 * @property {{ code: string, text: string }[]} reasons
 * @property {string | null} [tag]
 * @property {string | null} [label]
 * @property {string | null} [variant]
 * @property {number | null} [visitId]
 * @property {string} at
 */

/** @typedef {Decision & { settled: boolean }} Preview */

/** It is asked for at every beat, and those are at most a second apart. */
const FRESH_MS = 2500;

/** As long as a real question waits for a tag and its serial. */
const SETTLING_MS = 1000;

/**
 * @param {string} station
 * @returns {{ now?: Preview, error?: Error }} With neither, the first answer has yet to come.
 */
export function preview(station) {
  const { data, error } = query(`preview ${station}`, '', (signal) => load(station, signal), 0);
  if (error || !data) {
    return { error };
  }

  // One clock may be set back, and the other stands still while the computer sleeps.
  const age = Math.max(performance.now() - data.askedAt.steady, Date.now() - data.askedAt.wall);
  if (age >= FRESH_MS || pulse.state !== 'live' || pulse.isBehind()) {
    return { error: new Error('FleetManager does not answer in time.') };
  }

  // A serial that cannot be read never settles, and is then refused.
  const { now } = data;
  const since = keep(`settling ${station} ${now.visitId} ${now.settled}`, () => data.askedAt.steady);
  return { now: { ...now, settled: now.settled || data.askedAt.steady - since >= SETTLING_MS } };
}

/**
 * @param {string} station
 * @param {AbortSignal} signal
 */
async function load(station, signal) {
  const askedAt = { steady: performance.now(), wall: Date.now() };
  setTimeout(redraw, FRESH_MS);
  const limit = AbortSignal.any([signal, AbortSignal.timeout(FRESH_MS)]);

  /** @type {Preview} */
  const now = await get(`stations/${encodeURIComponent(station)}/permit`, {}, limit);
  return { now, askedAt };
}
