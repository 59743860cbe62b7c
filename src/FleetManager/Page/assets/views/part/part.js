import { get } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { go, linkTo, place } from '../../core/place.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { form } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { card, heading, table } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { empty, notice, whenLoaded } from '../../widgets/states.js';
import { partList } from './list.js';
import { onePart } from './one-part.js';
import { findRecord } from './record.js';

/** @import { Page, TagMatch } from '../../core/types.js' */

/** @typedef {Page<TagMatch> & { more?: boolean, named?: { tag: string, label?: string } }} Found */

export function partView() {
  const { q, tag, label } = place().params;
  return [heading('Part', searchForm(q ?? '')), tag ? onePart(tag, label) : q && matches(q), !tag && !q && partList()];
}

/** @param {string} text */
function searchForm(text) {
  /** @param {HTMLFormElement} fields */
  const search = ({ q }) => {
    go(linkTo('part', { q: q.value.trim() }));

    // The next scan then replaces this one.
    q.select();
  };
  const oncreate = (/** @type {HTMLInputElement} */ input) => {
    // On a phone, the keyboard would cover a part that was opened by a link.
    if (!place().params.tag) {
      input.focus();
      input.select();
    }
  };
  const name = 'Id, part of an id, or label';
  return form(
    '.search',
    search,
    h('input', {
      name: 'q',
      type: 'search',
      value: text,
      'aria-label': name,
      placeholder: name,
      autocomplete: 'off',
      spellcheck: 'false',
      oncreate,
    }),
    h('button.primary', icon('search'), 'Find'),
  );
}

/**
 * @param {string} search
 * @param {AbortSignal} signal
 * @returns {Promise<Found>} With `named` if the text is the whole name of one part or tag.
 */
async function find(search, signal) {
  /** @type {[Found, Awaited<ReturnType<typeof findRecord>>]} */
  const [found, record] = await Promise.all([
    get('tags', { search, order: 'desc', limit: 1000 }, signal),
    findRecord(search, signal),
  ]);
  const id = search.replace(/^0x|[\s:-]/gi, '').toUpperCase();

  // A carrier that was asked for by its id is shown under all its labels.
  if (found.items.some(({ tag }) => tag === id)) {
    return { ...found, named: { tag: id } };
  }

  return record ? { ...found, named: { tag: record.tags[record.tags.length - 1], label: search } } : found;
}

/** @param {string} search */
function matches(search) {
  const state = keep(`search ${search}`, () => ({ hasFound: false }));

  // A part may yet turn up. But one that is shown must not give way to a list while it is read.
  const everyMs = state.hasFound ? Infinity : 2 * SECOND;
  const found = query(`search ${search}`, '', (signal) => find(search, signal), everyMs);
  state.hasFound = Boolean(found.data?.named || found.data?.items.length);
  return whenLoaded(found, ({ items, more, named }) => {
    if (named) {
      return onePart(named.tag, named.label);
    }

    if (items.length === 0) {
      return empty(`Nothing matches “${search}”.`, 'Try fewer characters, such as the last six digits of the id.');
    }

    const [first] = items;
    if (items.length === 1) {
      const isByLabel = first.label?.toLowerCase().includes(search.toLowerCase());
      const label = isByLabel ? (first.label ?? undefined) : undefined;
      return [
        label !== search &&
          h(
            'div.inexact',
            notice(
              'plain',
              `No part is called “${search}”. This is `,
              h('strong', label ?? first.tag),
              ', the only one that has it in its name. Check that it is the one you mean.',
            ),
          ),
        onePart(first.tag, label),
      ];
    }

    return card(
      `${more ? 'More than ' : ''}${count(items.length, 'part')} match`,
      more && h('p.hint', 'Type more characters to find the others.'),
      table(
        items,
        {
          Tag: (match) => partLink(match, match.tag),
          Label: (match) => match.label,
          'Last station': (match) => match.lastStation,
          'Last seen': (match) => h('span.figure', match.lastSeenAt ? moment(match.lastSeenAt) : 'Never'),
        },
        (match) => `${match.tag} ${match.label}`,
      ),
    );
  });
}
