import { h } from '../../core/dom.js';
import { go, linkTo, place } from '../../core/place.js';
import { queryOne } from '../../core/query.js';
import { moment } from '../../core/time.js';
import { count } from '../../core/words.js';
import { form } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { card, heading, table } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { onePart } from './one-part.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Page, TagMatch } from '../../core/types.js' */

export function partView() {
  const { q, tag, label } = place().params;
  return [
    heading('Part', searchForm(q ?? '')),
    tag ? onePart(tag, label) : q && matches(q),
    !tag && !q && empty('Which part?', 'Scan it, or type its label, its tag’s id, or a few characters of either.'),
  ];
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

/** @param {string} search */
function matches(search) {
  /** @type {Query<Page<TagMatch> & { more?: boolean }>} */
  const found = queryOne(`search ${search}`, 'tags', { search, order: 'desc', limit: 1000 });
  return whenLoaded(found, ({ items, more }) => {
    if (items.length === 0) {
      return empty(`Nothing matches “${search}”.`, 'Try fewer characters, such as the last six digits of the id.');
    }

    const [first] = items;
    if (items.length === 1) {
      // A carrier that was asked for by its id is shown under all its labels.
      const isByLabel = first.label?.toLowerCase().includes(search.toLowerCase());
      return onePart(first.tag, isByLabel ? (first.label ?? undefined) : undefined);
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
