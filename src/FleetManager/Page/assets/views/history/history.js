import { get, queryOf } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { stationNames } from '../../core/history.js';
import { goWith, linkTo, linkWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { session } from '../../core/session.js';
import { millis, moment } from '../../core/time.js';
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

/** @import { Gap, Page } from '../../core/types.js' */
/** @import { FieldEvent } from '../../widgets/controls.js' */
/** @import { Range } from '../../widgets/range.js' */

/** @typedef {{ asOf: string, from?: string, to?: string }} Span */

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

  // Rows that moved while they were read would be a nuisance, so every page and the export end at one instant.
  // It is chosen anew when the connection comes back.
  const question = queryOf({ ...chosen, list, range: range.key });
  const frozen = keep(`history ${question} ${pulse.returns}`, () => ({ span: /** @type {Span | null} */ (null) }));
  const loaded = query(list, `${question} ${cursor}`, async (signal) => {
    const hasGrown = !cursor && range.to !== undefined && range.to !== frozen.span?.to;
    const { asOf, from, to } = (frozen.span = (!hasGrown && frozen.span) || (await freeze(range, signal)));
    const filters = { ...chosen, from, to };

    /** @type {[Page<any>, Page<Gap>]} */
    const [page, gaps] = await Promise.all([
      get(list, { ...filters, cursor, order: 'desc', limit: ROWS_A_PAGE }, signal),
      get('gaps', { station, from, to, order: 'desc', limit: GAPS_SHOWN }, signal),
    ]);
    return { ...page, gaps, filters, asOf };
  });
  return [
    filterForm(list, range),
    whenLoaded(loaded, ({ items, gaps, filters, asOf }) => [
      gapNotice(gaps, filters),
      h(
        'section.card',
        h(
          'div.toolbar',
          h('p.hint', `Newest first, as of ${moment(asOf)}`),
          button('Refresh', () => {
            frozen.span = null;
            loaded.refresh();
          }),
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
 * The range as far as it has come by now.
 * @param {Range} range
 * @param {AbortSignal} signal
 * @returns {Promise<Span>}
 */
async function freeze({ from, to }, signal) {
  const { now } = await get('line', {}, signal);
  const isUnderWay = (!from || millis(from) < millis(now)) && (!to || millis(to) > millis(now));
  return { asOf: now, from, to: isUnderWay ? now : to };
}

/**
 * @param {string} list
 * @param {Range} range
 */
function filterForm(list, range) {
  const { station = '', tag = '', kind = '' } = place().params;
  const onchange = (/** @type {FieldEvent} */ event) => goWith({ tag: event.target.value.trim() });
  return form(
    '.filters',
    () => {},
    field(
      'Station',
      select([['', 'All stations'], ...stationNames()], station, (name) => goWith({ station: name })),
    ),
    list === 'deviations' &&
      field(
        'Kind',
        select([['', 'All kinds'], ...Object.entries(DEVIATION_NAMES)], kind, (name) => goWith({ kind: name })),
      ),
    rangeFields(range),
    field('Part', h('input', { type: 'search', placeholder: 'Id or label', value: tag, onchange })),
  );
}

/**
 * @param {Page<Gap>} gaps
 * @param {{ from?: string, to?: string }} range
 */
function gapNotice({ items, next }, { from, to }) {
  const stations = [...new Set(items.flatMap((gap) => gap.station ?? []))];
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
      stations.length > 0 &&
        h(
          'p.links',
          'A recall lists them too:',
          stations.map((station) => h('a', { href: linkTo('recall', { station, from, to }) }, `Recall at ${station}`)),
        ),
    )
  );
}
