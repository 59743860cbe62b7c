// What several views ask of the history.
import { get, getAll } from './api.js';
import { query, queryAll } from './query.js';
import { iso, millis, MINUTE } from './time.js';

/** @import { Query } from './query.js' */
/** @import { Route, Station } from './types.js' */

/** The file may be saved while the page is open. */
const LAYOUT_MS = 5000;

/**
 * @param {string} [at] For those of a past instant.
 * @returns {Query<Route[]>}
 */
export function routes(at) {
  return queryAll('routes', 'routes', { at }, at ? Infinity : LAYOUT_MS);
}

/** In route order. */
export function stationNames() {
  /** @type {(signal: AbortSignal) => Promise<Station[]>} */
  const load = (signal) => getAll('stations', {}, signal);
  return query('station names', '', async (signal) => (await load(signal)).map(({ name }) => name), MINUTE).data ?? [];
}

/**
 * The time of the history's first event.
 * @returns {Query<number>}
 */
export function beginning() {
  return query('beginning', '', async (signal) => millis((await get('events', { limit: 1 }, signal)).items[0].at));
}

/**
 * The range that selects the gaps which are open at an instant.
 * @param {string} [at] By default, now.
 */
export function openAt(at) {
  // Only a gap that is still open reaches into the far future.
  return at ? { from: at, to: iso(millis(at) + 1) } : { from: '9000-01-01T00:00:00Z' };
}
