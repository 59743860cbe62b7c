import { get, getAll } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { openAt } from '../../core/history.js';
import { linkTo } from '../../core/place.js';
import { query } from '../../core/query.js';
import { duration, millis, SECOND } from '../../core/time.js';
import { count, explain, gapReason } from '../../core/words.js';
import { alertBadge, explainAlert } from '../../widgets/alert.js';
import { badge, deviationBadge } from '../../widgets/badge.js';
import { gapKey } from '../../widgets/gaps.js';
import { card } from '../../widgets/layout.js';
import { momentLink, partLink, partOf } from '../../widgets/links.js';
import { whenLoaded } from '../../widgets/states.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Alert, Deviation, Gap, Page } from '../../core/types.js' */

/** Of each, so that a run of deviations cannot hide the gap that explains them. */
const MOST = { openGaps: 4, gaps: 2, alerts: 2, deviations: 4 };

/**
 * The last things that went wrong before an instant. A gap that lasts comes first, however long ago it began.
 * @param {string | undefined} to
 */
export function latest(to) {
  /** @type {(signal: AbortSignal) => Promise<[Gap[], Page<Gap>, Page<Alert>, Page<Deviation>]>} */
  const load = (signal) =>
    Promise.all([
      getAll('gaps', { ...openAt(to), order: 'desc' }, signal),
      get('gaps', { to, order: 'desc', limit: MOST.gaps }, signal),
      get('alerts', { to, order: 'desc', limit: MOST.alerts }, signal),
      get('deviations', { to, order: 'desc', limit: MOST.deviations }, signal),
    ]);
  return card(
    'Latest gaps and deviations',
    whenLoaded(query('latest', `${to}`, load, to ? Infinity : SECOND / 2), ([open, gaps, alerts, deviations]) => [
      open.length + gaps.items.length + alerts.items.length + deviations.items.length === 0
        ? h('p.hint', 'None. A station that cannot see, or a part that leaves its route, will show here.')
        : h('ul.latest', ofGaps(open, gaps.items), alerts.items.map(ofAlert), deviations.items.map(ofDeviation)),
      deviations.next && h('a', { href: linkTo('history', { list: 'deviations' }) }, 'All deviations'),
    ]),
  );
}

/**
 * @param {Gap[]} open
 * @param {Gap[]} latestGaps
 */
function ofGaps(open, latestGaps) {
  const [keys, more] = [new Set(open.map(gapKey)), open.length - MOST.openGaps];
  return [
    open.slice(0, MOST.openGaps).map(ofGap),
    more > 0 &&
      h('li', h('a', { href: linkTo('readers', { show: 'trouble' }) }, `${count(more, 'more channel')} blind`)),
    latestGaps.filter((gap) => !keys.has(gapKey(gap))).map(ofGap),
  ];
}

/** @param {Gap} gap */
function ofGap(gap) {
  const state = gap.to ? `Blind for ${duration(millis(gap.to) - millis(gap.from))}` : 'Still blind';
  return entry(
    gapKey(gap),
    [badge('unsure', 'blind', 'Gap'), h('strong', gap.station ?? gap.reader)],
    gap.from,
    `${state}: ${gapReason(gap.reason)}.`,
  );
}

/** @param {Alert} alert */
function ofAlert(alert) {
  return entry(`${alert.position}`, [alertBadge(alert), partLink(alert)], alert.at, explainAlert(alert));
}

/** @param {Deviation} deviation */
function ofDeviation(deviation) {
  return entry(
    deviation.id,
    [deviationBadge(deviation.kind), partLink(partOf(deviation))],
    deviation.at,
    explain(deviation),
  );
}

/**
 * @param {string} key
 * @param {Content} what
 * @param {string} at
 * @param {Content} sentence
 */
function entry(key, what, at, sentence) {
  return h('li', { key }, h('p.row', what, momentLink(at)), h('p.hint', sentence));
}
