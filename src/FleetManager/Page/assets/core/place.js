// The view and all its filters live in the URL's fragment, so that a link shows what its sender saw, and Back works.
import { queryOf } from './api.js';
import { redraw } from './screen.js';
import { millis, timeIn } from './time.js';

/** @import { Params } from './api.js' */

/** The parameters that are times, in any view. */
export const TIME_PARAMS = ['at', 'from', 'to'];

let repeats = 0;

/** @returns {{ view: string, params: Record<string, string | undefined> }} */
export function place() {
  const [, view, query] = /^#?\/?([^?]*)(.*)$/.exec(location.hash) ?? [];
  return { view: view || 'line', params: Object.fromEntries(new URLSearchParams(query)) };
}

/**
 * @param {string} view
 * @param {Params} [params]
 */
export function linkTo(view, params = {}) {
  return `#/${view}${queryOf(params)}`;
}

/**
 * This view with some parameters changed. A page of a list means nothing under other filters, so it is dropped.
 * @param {Params} changes
 */
export function linkWith(changes) {
  const { view, params } = place();
  return linkTo(view, { ...params, cursor: null, ...changes });
}

/**
 * Going to where one is asks its questions again, as when a code that was not found is scanned once more.
 * @param {string} link
 */
export function go(link) {
  const before = location.hash;
  location.hash = link;
  repeats += location.hash === before ? 1 : 0;
  redraw();
}

/** @param {Params} changes As for `linkWith`. */
export function goWith(changes) {
  go(linkWith(changes));
}

/** How often the user has gone to the place where they were. */
export function timesRepeated() {
  return repeats;
}

/** The latest time that the URL asks about, or else minus infinity. */
export function latestTimeAsked() {
  const { params } = place();
  return Math.max(...TIME_PARAMS.flatMap((name) => timeIn(params[name]) ?? []).map(millis));
}
