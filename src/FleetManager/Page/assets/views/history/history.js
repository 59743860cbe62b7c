import { get, queryOf } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { stationNames } from '../../core/history.js';
import { go, linkWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { session } from '../../core/session.js';
import { iso, moment } from '../../core/time.js';
import { count, DEVIATION_NAMES } from '../../core/words.js';
import { button, field, form, select, tabs } from '../../widgets/controls.js';
import { gapTable } from '../../widgets/gaps.js';
import { heading } from '../../widgets/layout.js';
import { pager } from '../../widgets/pager.js';
import { rangeFields, rangeInUrl } from '../../widgets/range.js';
import { empty, notice, whenLoaded } from '../../widgets/states.js';
import { exportButtons } from './export.js';
import { labelImport } from './label-import.js';
import { alertTable, deviationTable, visitTable } from './tables.js';

/** @import { Params } from '../../core/api.js' */
/** @import { Gap, Page } from '../../core/types.js' */
/** @import { FieldEvent } from '../../widgets/controls.js' */
/** @import { Range } from '../../widgets/range.js' */

const TABLES = { visits: visitTable, deviations: deviationTable, alerts: alertTable };
const ROWS_A_PAGE = 50;
const GAPS_SHOWN = 20;

export function historyView() {
  const { list = 'visits' } = place().params;
  const lists = [
    ['visits', 'Visits'],
    ['deviations', 'Deviations'],
    ['alerts', 'Alerts'],
  ];
  const mayImport = session.may('operator');
  return [
    heading(
      'History',
      tabs(
        'Lists',
        [...lists, ...(mayImport ? [['labels', 'Import labels']] : [])].map(([name, text]) => ({
          text,
          href: linkWith({ list: name, kind: null }),
          isCurrent: name === list,
        })),
      ),
    ),
    list === 'labels' && mayImport
      ? labelImport()
      : records(list === 'deviations' || list === 'alerts' ? list : 'visits'),
  ];
}

/** @param {keyof typeof TABLES} list */
function records(list) {
  const { station, tag, kind, cursor } = place().params;
  const range = rangeInUrl('all');
  const chosen = { station, tag, kind: list === 'deviations' ? kind : null };

  // Rows that moved while they were read would be a nuisance, so this view is not live.
  const loaded = query(list, queryOf({ ...chosen, cursor, range: range.key }), async (signal) => {
    const asOf = iso(pulse.now);
    const filters = { ...chosen, from: range.from, to: range.to };

    /** @type {[Page<any>, Page<Gap>]} */
    const [page, gaps] = await Promise.all([
      get(list, { ...filters, cursor, order: 'desc', limit: ROWS_A_PAGE }, signal),
      get('gaps', { station, from: range.from, to: range.to, order: 'desc', limit: GAPS_SHOWN }, signal),
    ]);
    return { ...page, gaps, filters, asOf };
  });
  return [
    filterForm(list, range),
    whenLoaded(loaded, ({ items, gaps, filters, asOf }) => [
      gapNotice(gaps),
      h(
        'section.card',
        h(
          'div.toolbar',
          h('p.hint', `Newest first, as of ${moment(asOf)}`),
          button('Refresh', () => loaded.refresh()),
          items.length > 0 && list !== 'alerts' && exportButtons({ ...filters, of: list }),
        ),
        items.length === 0 && empty(`No ${list} match.`, 'Choose a longer time or another station, or clear the part.'),
        items.length > 0 && TABLES[list](items),
      ),
      pager(loaded),
    ]),
  ];
}

/**
 * @param {string} list
 * @param {Range} range
 */
function filterForm(list, range) {
  const { station = '', tag = '', kind = '' } = place().params;
  const change = (/** @type {Params} */ changes) => go(linkWith(changes));
  const onchange = (/** @type {FieldEvent} */ event) => change({ tag: event.target.value.trim() });
  return form(
    '.filters',
    () => {},
    field(
      'Station',
      select([['', 'All stations'], ...stationNames()], station, (name) => change({ station: name })),
    ),
    list === 'deviations' &&
      field(
        'Kind',
        select([['', 'All kinds'], ...Object.entries(DEVIATION_NAMES)], kind, (name) => change({ kind: name })),
      ),
    rangeFields(range),
    field('Part', h('input', { type: 'search', placeholder: 'Id or label', value: tag, onchange })),
  );
}

/** @param {Page<Gap>} gaps */
function gapNotice({ items, next }) {
  return (
    items.length > 0 &&
    notice(
      'unsure',
      h(
        'details',
        h(
          'summary',
          `${next ? 'More than ' : ''}${count(items.length, 'gap')} in this time. ` +
            'Parts may have passed unseen, and are then not listed.',
        ),
        gapTable(items),
      ),
    )
  );
}
