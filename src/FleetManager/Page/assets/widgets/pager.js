import { h } from '../core/dom.js';
import { linkWith, place } from '../core/place.js';
import { keep } from '../core/screen.js';

/** @import { Query } from '../core/query.js' */

/**
 * Links between the pages of a list that runs from the newest. A cursor leads only onwards, so the way back is noted.
 * @param {Query<{ next: string | null }>} list
 */
export function pager({ data, isOutdated }) {
  const { cursor } = place().params;
  const cameFrom = keep('pager', () => /** @type {Map<string, string | undefined>} */ (new Map()));
  if (data?.next && !isOutdated) {
    cameFrom.set(data.next, cursor);
  }

  const newer = cursor && cameFrom.get(cursor);
  return (
    (cursor || data?.next) &&
    h(
      'nav.pager',
      { 'aria-label': 'Pages' },
      cursor && h('a.button', { href: linkWith({}) }, '« Newest'),
      newer && h('a.button', { href: linkWith({ cursor: newer }) }, '‹ Newer'),
      data?.next && h('a.button', { href: linkWith({ cursor: data.next }) }, 'Older ›'),
    )
  );
}
