import { h } from '../../core/dom.js';
import { linkWith } from '../../core/place.js';
import { duration, moment } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { card, table } from '../../widgets/layout.js';

/** @import { ClusterNode, Reader } from '../../core/types.js' */

/** @type {Record<string, Parameters<typeof badge> | undefined>} */
const STATES = {
  joining: ['plain', 'clock', 'Joining'],
  up: ['good', 'check', 'Up'],
  leaving: ['plain', 'clock', 'Leaving'],
  unreachable: ['bad', 'alert', 'Unreachable'],
  away: ['bad', 'cross', 'Away'],
};

/** @param {ClusterNode[]} nodes Without a cluster there are none, and no card. */
export function nodesCard(nodes) {
  return (
    nodes.length > 0 &&
    card(
      'Nodes',
      table(
        nodes,
        {
          Node: ({ name, address }) => [h('span.strong', name), address && h('span.hint.id', address)],
          State: ({ state, since }) => [
            badge(...(STATES[state] ?? ['plain', null, state])),
            since && h('span.hint', `since ${moment(since)}`),
          ],
          Owns: ({ name, readers }) =>
            readers.length > 0
              ? h('a', { href: linkWith({ node: name, page: null }) }, count(readers.length, 'reader'))
              : 'No reader',
          Version: ({ version }) => version,
          Clock: ({ clockOffsetMs }) => typeof clockOffsetMs === 'number' && h('span.figure', offset(clockOffsetMs)),
          Note: ({ oldest, lineDiffers }) => [
            oldest && h('p', 'Oldest: runs the history, alerts and outputs'),
            lineDiffers && h('p', badge('bad', 'alert', 'Its file describes another line')),
          ],
        },
        ({ name, address }) => `${name} ${address}`,
      ),
    )
  );
}

/**
 * The node that has a reader now, and its pin.
 * @param {Reader} reader
 */
export function owner({ node, pinnedTo }) {
  return [node ?? 'None', pinnedTo && h('span.hint', pinnedTo === node ? ' pinned' : ` pinned to ${pinnedTo}`)];
}

/** @param {number} ms */
function offset(ms) {
  const sign = ms > 0 ? '+' : '−';
  return Math.abs(ms) < 1 ? '0 ms' : sign + duration(Math.abs(ms));
}
