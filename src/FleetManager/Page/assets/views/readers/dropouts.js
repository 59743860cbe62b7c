import { get } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { goWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { DAY, iso, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { field, select } from '../../widgets/controls.js';
import { table } from '../../widgets/layout.js';
import { channelLink } from '../../widgets/links.js';
import { SPAN_CHOICES, SPANS } from '../../widgets/range.js';
import { whenLoaded } from '../../widgets/states.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Page } from '../../core/types.js' */

/**
 * @typedef {{ visits: number, affected: number, dropouts: number }} Sample
 * @typedef {object} Head
 * @property {string} reader
 * @property {number} channel
 * @property {string | null} station
 * @property {Sample} now
 * @property {Sample | null} before
 * @property {number} tags
 * @property {boolean} rising
 */

const MOST_HEADS = 10;
const EVERY_MS = 30 * SECOND;

const chosenSpan = () => place().params.dropouts ?? '24h';

/** @returns {Query<Page<Head>>} */
export function dropoutRanking() {
  const span = SPANS[chosenSpan()]?.ms ?? DAY;
  const params = { from: iso(pulse.now - span), limit: 10_000 };
  return query('dropouts', `${span}`, (signal) => get('dropouts', params, signal), EVERY_MS);
}

/** @param {Query<Page<Head>>} ranking */
export function risingBadge({ data }) {
  const rising = data?.items.filter((head) => head.rising).length ?? 0;
  return rising > 0 && badge('bad', 'alert', `${count(rising, 'head')} with rising dropouts`);
}

/** @param {Query<Page<Head>>} ranking */
export function dropoutsCard(ranking) {
  return h(
    'section.card.dropouts',
    h('h2', 'Heads by dropouts'),
    h(
      'p.hint',
      'A dropout is a tag that vanished and came back within the hold time. Each head is compared with its own past.',
    ),
    h(
      'div.filters',
      field(
        'Dropouts in the',
        select(SPAN_CHOICES, chosenSpan(), (span) => goWith({ dropouts: span })),
      ),
    ),
    whenLoaded(ranking, ({ items }) => [
      items.length === 0 ? h('p', 'No visit that has ended had a dropout in this time.') : ranked(items),
      items.length > MOST_HEADS && h('p.hint', `${count(items.length - MOST_HEADS, 'further head')} had some.`),
    ]),
  );
}

/** @param {Head[]} heads */
function ranked(heads) {
  return table(
    heads.slice(0, MOST_HEADS),
    {
      Head: (head) => [channelLink(head), h('span.hint', head.station)],
      Trend: trend,
      'In 100 visits': ({ now }) => rate(now),
      'In 100 before': ({ before }) => before && rate(before),
    },
    ({ reader, channel, station }) => `${reader}/${channel} ${station}`,
  );
}

/** @param {Head} head */
function trend({ rising, before, tags }) {
  if (!rising) {
    return before ? 'No clear rise' : 'Too little past to compare';
  }

  const advice =
    tags === 1
      ? 'All on one tag, so look at that first.'
      : `On ${count(tags, 'tag')}: check the head, its cable and its distance.`;
  return [badge('bad', 'alert', 'Rising'), h('span.hint', advice)];
}

/** @param {Sample} sample */
function rate({ dropouts, visits }) {
  return [
    h('span.figure', ((100 * dropouts) / visits).toLocaleString(undefined, { maximumSignificantDigits: 3 })),
    h('span.hint', `${dropouts.toLocaleString()} in ${count(visits, 'visit')}`),
  ];
}
