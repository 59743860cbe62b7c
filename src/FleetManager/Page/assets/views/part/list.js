import { get, queryOf } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { routes } from '../../core/history.js';
import { goWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { moment } from '../../core/time.js';
import { button, field, form, select } from '../../widgets/controls.js';
import { card, table } from '../../widgets/layout.js';
import { momentLink, partLink } from '../../widgets/links.js';
import { pager } from '../../widgets/pager.js';
import { rangeFields, rangeInUrl } from '../../widgets/range.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { whereabouts } from './identity.js';
import { statusBadge, STATUSES } from './status.js';

/** @import { Page } from '../../core/types.js' */
/** @import { Choice, FieldEvent } from '../../widgets/controls.js' */
/** @import { Part } from './types.js' */

const ROWS_A_PAGE = 25;

/** The latest parts, by status. Like the history, it stands still while it is read. */
export function partList() {
  const { status = '', route = '', variant = '', cursor } = place().params;
  const range = rangeInUrl('all');
  const chosen = { status, route, variant, cursor };
  const loaded = query('parts', queryOf({ ...chosen, range: range.key }), async (signal) => {
    const [asOf, { from, to }] = [pulse.now, range];

    /** @type {Page<Part>} */
    const page = await get('parts', { ...chosen, from, to, order: 'desc', limit: ROWS_A_PAGE }, signal);
    return { ...page, asOf };
  });
  const onchange = (/** @type {FieldEvent} */ event) => goWith({ variant: event.target.value.trim() });

  /** @type {Choice[]} */
  const statuses = Object.entries(STATUSES)
    .filter(([value]) => value !== 'imported')
    .map(([value, { name }]) => [value, name]);
  const routeNames = routes().data?.map(({ name }) => name) ?? [];
  const isFiltered = Boolean(status || route || variant || range.from || range.to);
  return card(
    'Latest parts',
    form(
      '.filters',
      () => {},
      field(
        'Status',
        select([['', 'Any status'], ...statuses], status, (value) => goWith({ status: value })),
      ),
      field(
        'Route',
        select([['', 'Any route'], ...routeNames], route, (value) => goWith({ route: value })),
      ),
      field('Variant', h('input', { size: 8, value: variant, onchange })),
      rangeFields(range),
      button('Refresh', () => loaded.refresh()),
    ),
    whenLoaded(loaded, ({ items, asOf }) => [
      h('p.hint', `Newest first, as of ${moment(asOf)}`),
      items.length > 0 && partTable(items),
      items.length === 0 &&
        (isFiltered
          ? empty('No parts match.', 'Choose another status, or a longer time.')
          : empty('Which part?', 'Scan it, or type its label, its tag’s id, or a few characters of either.')),
      pager(loaded),
    ]),
  );
}

/** @param {Part[]} parts */
function partTable(parts) {
  return table(
    parts,
    {
      Part: ({ part, tags, label, beganAt }) => partLink({ tag: tags[tags.length - 1], label, at: beganAt }, part),
      Status: (part) => statusBadge(part.status),
      Where: whereabouts,
      Route: (part) => part.route,
      Variant: (part) => part.variant,
      Began: (part) => momentLink(part.beganAt),
    },
    (part) => `${part.tags} ${part.label} ${part.beganAt}`,
  );
}
