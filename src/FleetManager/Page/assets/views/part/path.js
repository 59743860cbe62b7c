// Loads one page of a part's path, with all that bears on it.
import { get, getAll } from '../../core/api.js';
import { pulse } from '../../core/pulse.js';
import { iso, millis } from '../../core/time.js';

/** @import { Alert, Deviation, Gap, Page, Route, TagLocation, Visit } from '../../core/types.js' */

const VISITS_A_PAGE = 40;

/**
 * @typedef {object} Path
 * @property {TagLocation} location
 * @property {Visit[]} visits Oldest first.
 * @property {string | null} next The cursor of the visits before these.
 * @property {Deviation[]} deviations
 * @property {Alert[]} alerts
 * @property {string[]} stations Its route's, then any others that it visited or passed over.
 * @property {Gap[]} gaps Of those stations, while it was under way.
 * @property {Gap[]} gapsAhead Of its next stations, since it was last seen.
 * @property {number} from
 * @property {number} to
 */

/**
 * @param {{ tag: string, label?: string, cursor?: string }} part
 * @param {AbortSignal} signal
 * @returns {Promise<Path>}
 */
export async function loadPath({ tag, label, cursor }, signal) {
  /** @type {[TagLocation, Page<Visit>, Route[]]} */
  const [location, page, routes] = await Promise.all([
    get(`tags/${encodeURIComponent(tag)}`, {}, signal),
    get('visits', { tag, label, cursor, order: 'desc', limit: VISITS_A_PAGE }, signal),
    getAll('routes', {}, signal),
  ]);
  const visits = page.items.toReversed();
  if (visits.length === 0) {
    return {
      location,
      visits,
      next: null,
      deviations: [],
      alerts: [],
      stations: [],
      gaps: [],
      gapsAhead: [],
      from: 0,
      to: 0,
    };
  }

  const from = Math.min(...visits.map((visit) => millis(visit.arrivedAfter ?? visit.arrivedAt)));
  const to = Math.max(from, ...visits.map(latestOf)) + 1;
  const range = { from: iso(from), to: iso(to) };

  /** @type {[Deviation[], Alert[]]} */
  const [deviations, alerts] = await Promise.all([
    getAll('deviations', { tag, label, ...range }, signal),
    getAll('alerts', { tag, label, from: range.from }, signal),
  ]);
  const stations = [
    ...new Set([
      ...(routes.find(({ name }) => name === location.route)?.stations ?? []),
      ...visits.flatMap((visit) => visit.station ?? []),
      ...deviations.flatMap((deviation) => deviation.stations),
    ]),
  ];
  const [gaps, gapsAhead] = await Promise.all([
    loadGaps(stations, range, signal),
    loadGaps(location.station ? [] : location.next, { from: location.lastSeenAt }, signal),
  ]);
  return { location, visits, next: page.next, deviations, alerts, stations, gaps, gapsAhead, from, to };
}

/**
 * @param {string[]} stations
 * @param {import('../../core/api.js').Params} range
 * @param {AbortSignal} signal
 * @returns {Promise<Gap[]>}
 */
async function loadGaps(stations, range, signal) {
  return (await Promise.all(stations.map((station) => getAll('gaps', { station, ...range }, signal)))).flat();
}

/**
 * The latest that the tag can have been there.
 * @param {Visit} visit
 */
export function latestOf(visit) {
  return millis(visit.departedBefore ?? visit.departedAt ?? Math.max(pulse.now, millis(visit.arrivedAt)));
}
