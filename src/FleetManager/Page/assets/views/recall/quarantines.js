import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { goWith, linkTo, place } from '../../core/place.js';
import { queryOne } from '../../core/query.js';
import { session } from '../../core/session.js';
import { SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { checkbox } from '../../widgets/controls.js';
import { table } from '../../widgets/layout.js';
import { pager } from '../../widgets/pager.js';
import { linesOf, listField, reasonField, reasonIn, statements, textField } from '../../widgets/statement.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { nameLink, said } from '../part/status.js';
import { scopeInWords } from './answer.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Page } from '../../core/types.js' */
/** @import { Statement, Statements } from '../../widgets/statement.js' */
/** @import { Quarantine } from './types.js' */

const ROWS_A_PAGE = 25;
const NAMES_SHOWN = 10;

export function quarantines() {
  const { show, cursor } = place().params;
  const showsAll = show === 'all';
  const params = { open: showsAll ? null : true, cursor, order: 'desc', limit: ROWS_A_PAGE };

  /** @type {Query<Page<Quarantine>>} */
  const loaded = queryOne('quarantines', 'quarantines', params, 2 * SECOND);
  const stating = statements('quarantines', () => loaded.refresh());
  return [
    stating.draw(),
    h(
      'section.card',
      h(
        'div.toolbar',
        h('p', h('a', { href: linkTo('part', { status: 'quarantined' }) }, 'The parts that are held now')),
        checkbox('Also released ones', showsAll, (on) => goWith({ show: on ? 'all' : null })),
        session.may('operator') && [
          stating.button('Quarantine parts', holdParts()),
          stating.button('Quarantine a lot', holdLot()),
        ],
      ),
      whenLoaded(loaded, ({ items }) => [
        items.length > 0
          ? quarantineTable(items, stating)
          : empty('No quarantine is open.', 'Open one from a recall, or from a part.'),
        pager(loaded),
      ]),
    ),
  ];
}

/**
 * @param {Quarantine[]} items
 * @param {Statements} stating
 */
function quarantineTable(items, stating) {
  return table(
    items,
    {
      Reason: (each) => h('p', said(each)),
      Holds: holds,
      Release: (each) => [
        each.partReleases.map((release) => h('p', names(release.parts), ': ', said(release))),
        each.released
          ? h('p', badge('good', 'check', 'Released'), ' ', said(each.released))
          : session.may('operator') &&
            h(
              'div.buttons',
              stating.button('Release some', release(each, false)),
              stating.button('Release all', release(each, true)),
            ),
      ],
    },
    (each) => each.id,
  );
}

/** @param {Quarantine} quarantine */
function holds({ parts, lot, station, from, to }) {
  const scope = { lot, station, from, to };
  return lot || station
    ? h('a.words', { href: linkTo('recall', { by: lot && 'lot', ...scope }) }, scopeInWords(scope))
    : names(parts);
}

/** @param {string[]} parts */
function names(parts) {
  return [
    parts.slice(0, NAMES_SHOWN).map((name, index) => [index > 0 && ', ', nameLink(name)]),
    parts.length > NAMES_SHOWN && ` and ${parts.length - NAMES_SHOWN} more`,
  ];
}

/**
 * To the API no parts means all, so an empty list is never sent.
 * @param {string} text
 */
function partsIn(text) {
  const parts = linesOf(text);
  if (!parts) {
    throw new Error('Name at least one part.');
  }

  return parts;
}

/** @type {(quarantine: Quarantine, isWhole: boolean) => Statement} */
const release = ({ id, reason }, isWhole) => ({
  title: isWhole ? 'Release all its parts?' : 'Release some of its parts',
  text: `They are held for “${reason}”. Other quarantines stay as they are.`,
  fields: [!isWhole && listField('Parts', 'parts', 'One a line.'), reasonField()],
  verb: 'Release',
  async make(values) {
    const parts = isWhole ? undefined : partsIn(values.parts);
    await send('POST', `quarantines/${id}/release`, { parts, reason: reasonIn(values) });
    return parts ? `Released ${count(parts.length, 'part')}.` : 'The quarantine is released.';
  },
});

/** @type {() => Statement} */
const holdParts = () => ({
  title: 'Quarantine parts',
  fields: [listField('Parts', 'parts', 'One a line. A box stands for its contents too.'), reasonField()],
  verb: 'Quarantine',
  isGrave: true,
  async make(values) {
    const opened = await send('POST', 'quarantines', { parts: partsIn(values.parts), reason: reasonIn(values) });
    return `Quarantined ${count(opened.parts.length, 'part')}.`;
  },
});

/** @type {() => Statement} */
const holdLot = () => ({
  title: 'Quarantine a lot',
  text: 'It holds every part that the lot is in, or goes into later.',
  fields: [textField('Lot', 'lot', { required: true }), reasonField()],
  verb: 'Quarantine',
  isGrave: true,
  async make(values) {
    await send('POST', 'quarantines', { lot: values.lot, reason: reasonIn(values) });
    return `The lot ${values.lot} is quarantined.`;
  },
});
