// The view and all its filters live in the URL's fragment, so that a link shows what its sender saw, and Back works.
import { queryOf } from './api.js';

/** @import { Params } from './api.js' */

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

/** @param {string} link */
export function go(link) {
  location.hash = link;
}
