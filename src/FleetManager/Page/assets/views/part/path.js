// Loads a part's record and one page of its path, with all that bears on them.
import { get, getAll } from '../../core/api.js';
import { pulse } from '../../core/pulse.js';
import { iso, millis } from '../../core/time.js';
import { earlierPass, isOfPass } from './pass.js';
import { loadRecord } from './record.js';
import { earliestOf, latestOf, narrow } from './spans.js';

/** @import { Params } from '../../core/api.js' */
/** @import { Alert, Deviation, Gap, Page, Route, TagLocation } from '../../core/types.js' */
/** @import { Pass } from './pass.js' */
/** @import { PartRecord, PartVisit } from './types.js' */

const VISITS_A_PAGE = 40;

/** Enough to reach past the visits that overlap one, at a station with several heads. */
const NEIGHBOURS = 10;

/**
 * @typedef {object} Trail
 * @property {PartVisit[]} visits Oldest first, with their unseen ends narrowed by the other sightings.
 * @property {PartVisit[]} sightings Those, and its carriers' just before and after.
 * @property {Deviation[]} deviations
 * @property {Alert[]} alerts
 * @property {string[]} stations Its route's, then any others that it visited or passed over.
 * @property {Gap[]} gaps Of those stations, while it was under way.
 * @property {number} from
 * @property {number} to
 */

/**
 * @typedef {object} Standing
 * @property {TagLocation} location
 * @property {string | undefined} label The one under which the part was asked for.
 * @property {Pass | null} pass An earlier one with no label, if that is what was asked for.
 * @property {PartRecord | null} record
 * @property {Route | undefined} route
 * @property {Set<string | null>} visited The stations that have seen the record's part.
 * @property {Gap[]} gapsAhead Of its next stations, since it was last seen.
 * @property {string | null} next The cursor of the visits before these.
 */

/** @typedef {Standing & Trail} Path */

/** @type {Trail} */
const NO_TRAIL = { visits: [], sightings: [], deviations: [], alerts: [], stations: [], gaps: [], from: 0, to: 0 };

/**
 * @param {{ tag: string, label?: string, at?: string, cursor?: string }} part
 * @param {AbortSignal} signal
 * @returns {Promise<Path>}
 */
export async function loadPath({ tag, label, at, cursor }, signal) {
  /** @type {[TagLocation, Route[]]} */
  const [location, routes] = await Promise.all([
    get(`tags/${encodeURIComponent(tag)}`, {}, signal),
    getAll('routes', {}, signal),
  ]);
  const named = await loadRecord(location, label, signal);
  const pass = at && label === undefined ? await earlierPass(tag, at, named, signal) : null;
  if (pass?.label) {
    return loadPath({ tag, label: pass.label, cursor }, signal);
  }

  const record = pass ? null : named;
  const own = record?.label ? { tag: record.tags.length > 1 ? null : tag, label: record.label } : { tag, label };
  const shown = label === undefined ? { tag, ...pass?.range } : own;
  const place = record ?? (label === undefined && !pass ? location : null);
  const [page, visited, gapsAhead] = await Promise.all([
    get('visits', { ...shown, cursor, order: 'desc', limit: VISITS_A_PAGE }, signal),
    record ? loadVisited(record, own, signal) : new Set(),
    place?.lastSeenAt && !place.station && !record?.scrap
      ? loadGaps(place.next, { from: place.lastSeenAt }, signal)
      : [],
  ]);

  // Once its carrier has gone on without it, nothing awaits it.
  const awaited = gapsAhead.filter((gap) => !record?.endedAt || millis(gap.from) < millis(record.endedAt));
  const route = routes.find(({ name }) => name === (pass?.part ?? place)?.route);
  const lanes = { stations: route?.stations ?? [], gapsAhead: cursor ? [] : awaited };

  /** @type {PartVisit[]} */
  const selected = page.items;
  const visits = selected.filter((visit) => !pass || isOfPass(visit, pass)).toReversed();
  const trail = visits.length > 0 ? await loadTrail(visits, shown, lanes, signal) : NO_TRAIL;
  return { location, label, pass, record, route, visited, gapsAhead: awaited, next: page.next, ...trail };
}

/**
 * @param {PartRecord} record
 * @param {Params} own Selects its visits, and perhaps those of its carrier's earlier passes.
 * @param {AbortSignal} signal
 */
async function loadVisited({ beganAt, status }, own, signal) {
  /** @type {Page<PartVisit>} */
  const { items } = await get('visits', { ...own, from: beganAt, order: 'desc', limit: 10 * VISITS_A_PAGE }, signal);
  const visits = items.filter(({ stray, arrivedAt }) => !stray && millis(arrivedAt) >= millis(beganAt));
  return new Set(status === 'unseen' ? [] : visits.map((visit) => visit.station));
}

/**
 * @param {PartVisit[]} recorded Oldest first.
 * @param {Params} shown What selects them.
 * @param {{ stations: string[], gapsAhead: Gap[] }} lanes
 * @param {AbortSignal} signal
 * @returns {Promise<Trail>}
 */
async function loadTrail(recorded, shown, { stations: routed, gapsAhead }, signal) {
  const widest = { from: iso(Math.min(...recorded.map(earliestOf))), to: iso(Math.max(...recorded.map(latestOf)) + 1) };

  /** @type {[Deviation[], Alert[], PartVisit[]]} */
  const [deviations, alerts, neighbours] = await Promise.all([
    getAll('deviations', { ...shown, ...widest }, signal),
    getAll('alerts', { ...shown, from: widest.from }, signal),
    loadNeighbours(recorded, signal),
  ]);
  const stations = [
    ...new Set([
      ...routed,
      ...recorded.flatMap((visit) => visit.station ?? []),
      ...deviations.flatMap((deviation) => deviation.stations),
      ...gapsAhead.flatMap((gap) => gap.station ?? []),
    ]),
  ];
  const aheadUntil = Math.max(0, ...gapsAhead.map((gap) => millis(gap.to ?? pulse.now)));
  const gaps = await loadGaps(stations, { ...widest, to: iso(Math.max(millis(widest.to), aheadUntil)) }, signal);
  const sightings = [...recorded, ...neighbours].filter((visit) => !visit.stray);
  const visits = recorded.map((visit) => narrow(visit, sightings, gaps));
  const from = Math.min(...visits.map(earliestOf));
  const to = Math.max(from, aheadUntil, ...visits.map(latestOf)) + 1;
  const within = gaps.filter((gap) => millis(gap.from) < to && (gap.to === null || millis(gap.to) > from));
  return { visits, sightings, deviations, alerts, stations, gaps: within, from, to };
}

/**
 * Where an end was not seen, what the carrier did before and after bounds it.
 * @param {PartVisit[]} visits Oldest first.
 * @param {AbortSignal} signal
 * @returns {Promise<PartVisit[]>}
 */
async function loadNeighbours(visits, signal) {
  const [first, last] = [visits[0], visits[visits.length - 1]];
  const selections = [
    first.arrivedAfter ? [{ tag: first.tag, to: first.arrivedAt, order: 'desc' }] : [],
    last.departedBefore || last.departedAt === null ? [{ tag: last.tag, from: last.departedAt ?? last.arrivedAt }] : [],
  ];
  const pages = selections.flat().map((selection) => get('visits', { ...selection, limit: NEIGHBOURS }, signal));
  return (await Promise.all(pages)).flatMap((page) => page.items);
}

/**
 * @param {string[]} stations
 * @param {Params} range
 * @param {AbortSignal} signal
 * @returns {Promise<Gap[]>}
 */
async function loadGaps(stations, range, signal) {
  return (await Promise.all(stations.map((station) => getAll('gaps', { station, ...range }, signal)))).flat();
}
