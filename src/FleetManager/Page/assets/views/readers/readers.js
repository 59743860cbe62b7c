import { h } from '../../core/dom.js';
import { goWith, linkTo, linkWith, place } from '../../core/place.js';
import { queryAll } from '../../core/query.js';
import { moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { checkbox, field, form, input, select } from '../../widgets/controls.js';
import { heading, table } from '../../widgets/layout.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { dropoutRanking, dropoutsCard, risingBadge } from './dropouts.js';
import { nodesCard, owner } from './nodes.js';
import { oneReader } from './one-reader.js';
import { outputsCard } from './outputs.js';
import { channelChip, linkState } from './state.js';

/** @import { Query } from '../../core/query.js' */
/** @import { ClusterNode, Reader } from '../../core/types.js' */

const READERS_A_PAGE = 100;

export function readersView() {
  const { name, q = '', show, node = '' } = place().params;
  if (name) {
    return oneReader(name);
  }

  /** @type {Query<Reader[]>} */
  const readers = queryAll('readers', 'readers', {}, SECOND);

  /** @type {Query<ClusterNode[]>} */
  const { data: nodes = [] } = queryAll('nodes', 'nodes', {}, SECOND);
  const inCluster = nodes.length > 0;
  const dropouts = dropoutRanking();
  const troubled = readers.data?.filter(hasTrouble).length ?? 0;

  /** @param {Reader} reader */
  const isWanted = (reader) =>
    matches(reader, q) && (show !== 'trouble' || hasTrouble(reader)) && (!node || reader.node === node);
  return [
    heading(
      'Readers',
      readers.data &&
        h(
          'p.summary',
          h('span', count(readers.data.length, 'reader')),
          troubled > 0 && badge('bad', 'alert', `${troubled} with a problem`),
          risingBadge(dropouts),
        ),
    ),
    nodesCard(nodes),
    outputsCard(),
    form(
      '.filters',
      () => {},
      // Each keystroke replaces the last, or Back would undo the typing letter by letter.
      field(
        'Find',
        input(q, (text) => location.replace(linkWith({ q: text, page: null })), {
          type: 'search',
          placeholder: 'Name, model, address, station',
        }),
      ),
      inCluster &&
        field(
          'Node',
          select([['', 'Any'], ...nodes.map((each) => each.name)], node, (chosen) =>
            goWith({ node: chosen, page: null }),
          ),
        ),
      checkbox('Only those with a problem', show === 'trouble', (on) =>
        goWith({ show: on ? 'trouble' : null, page: null }),
      ),
    ),
    whenLoaded(readers, (all) =>
      all.length === 0
        ? empty('No reader is configured.', 'Add readers to the configuration file; they appear when you save it.')
        : list(all.filter(isWanted), inCluster),
    ),
    dropoutsCard(dropouts),
  ];
}

/**
 * @param {Reader[]} readers
 * @param {boolean} inCluster
 */
function list(readers, inCluster) {
  if (readers.length === 0) {
    return empty('No reader matches.', h('a', { href: linkTo('readers') }, 'Show them all'));
  }

  const pages = Math.ceil(readers.length / READERS_A_PAGE);
  const page = Math.min(pages, Math.max(1, Math.floor(Number(place().params.page)) || 1));
  return [
    h(
      'section.card',
      table(
        readers.slice((page - 1) * READERS_A_PAGE, page * READERS_A_PAGE),
        {
          Reader: ({ name }) => h('a.strong', { href: linkTo('readers', { name }) }, name),
          State: (reader) => [linkState(reader), h('span.hint', `since ${moment(reader.since)}`)],
          Device: ({ model, address }) => [model, h('span.hint.id', address)],
          ...(inCluster && { Node: owner }),
          Channels: ({ channels }) =>
            h(
              'ul.channels',
              channels.map((channel) => h('li', channelChip(channel))),
            ),
          Problem: (reader) => [...problemsOf(reader)].map((text) => h('p', text)),
        },
        ({ name }) => name,
      ),
    ),
    pages > 1 &&
      h(
        'nav.pager',
        { 'aria-label': 'Pages' },
        page > 1 && h('a.button', { href: linkWith({ page: page - 1 }) }, '‹ Previous'),
        h('span.hint', `Page ${page} of ${pages}`),
        page < pages && h('a.button', { href: linkWith({ page: page + 1 }) }, 'Next ›'),
      ),
  ];
}

/** @param {Reader} reader */
function problemsOf({ error, channels }) {
  return new Set(
    error
      ? [error]
      : channels.flatMap(({ diagnostics, detail }) =>
          diagnostics.length > 0 ? diagnostics.map(({ code, text }) => `${code}: ${text}`) : (detail ?? []),
        ),
  );
}

/** @param {Reader} reader */
function hasTrouble({ state, channels }) {
  return state !== 'online' || channels.some((channel) => channel.state === 'down' || channel.diagnostics.length > 0);
}

/**
 * @param {Reader} reader
 * @param {string} text
 */
function matches({ name, model, address, channels }, text) {
  return [name, model, address, ...channels.map(({ station }) => station)].some((each) =>
    each?.toLowerCase().includes(text.trim().toLowerCase()),
  );
}
