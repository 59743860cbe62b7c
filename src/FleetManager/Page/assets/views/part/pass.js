// A carrier with no label is a new part with each pass, and the API has a full record only of its present one.
import { get } from '../../core/api.js';
import { iso, millis } from '../../core/time.js';

/** @import { Page, Visit } from '../../core/types.js' */
/** @import { Part } from './types.js' */

/** The pass is looked for among this many parts that began last. */
const PARTS_SEARCHED = 1000;

/** Enough to reach past the later visits whose arrival was not seen, of which each blind head can have one. */
const VISITS_SEARCHED = 100;

/**
 * @typedef {object} Pass
 * @property {string | undefined} label The one that it has been given since.
 * @property {Part | undefined} part Undefined if it is imported, or began too long before.
 * @property {{ from?: string, to: string }} range Selects its visits.
 */

/**
 * @param {string} tag
 * @param {string} at
 * @param {Part | null} present The part that the tag carries now.
 * @param {AbortSignal} signal
 * @returns {Promise<Pass | null>} The pass in which the tag was at that time, or null if that is its present one.
 */
export async function earlierPass(tag, at, present, signal) {
  if (!present || millis(at) >= millis(present.beganAt)) {
    return null;
  }

  const before = { to: iso(millis(at) + 1), order: 'desc' };

  /** @type {[Page<Visit>, Page<Part>]} */
  const [visits, parts] = await Promise.all([
    get('visits', { ...before, tag, limit: VISITS_SEARCHED }, signal),
    get('parts', { ...before, limit: PARTS_SEARCHED }, signal),
  ]);

  // A visit whose arrival was not seen reaches back before the pass that it begins.
  const visit = visits.items.find(({ arrivedAt }) => millis(arrivedAt) <= millis(at));
  if (!visit) {
    return null;
  }

  const part = visit.imported ? undefined : parts.items.find(({ tags }) => tags.includes(tag));
  const end = part && (part.endedAt ?? present.beganAt);
  const to = end && millis(end) > millis(at) ? end : before.to;
  return { label: visit.label, part, range: { from: part?.beganAt, to } };
}

/**
 * A pass's range also selects its neighbours' visits, if an end of theirs was not seen.
 * @param {Visit} visit One that it selects.
 * @param {Pass} pass
 */
export function isOfPass({ arrivedAt, arrivedAfter }, { range: { from, to } }) {
  const isEarlier = from && millis(arrivedAt) < millis(from);
  const isLater = arrivedAfter && millis(arrivedAt) >= millis(to);
  return !isEarlier && !isLater;
}
