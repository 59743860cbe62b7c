import { get } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { query } from '../../core/query.js';
import { duration, millis, SECOND } from '../../core/time.js';
import { explain, gapReason } from '../../core/words.js';
import { alertBadge, explainAlert } from '../../widgets/alert.js';
import { badge, deviationBadge } from '../../widgets/badge.js';
import { gapKey } from '../../widgets/gaps.js';
import { card } from '../../widgets/layout.js';
import { momentLink, partLink } from '../../widgets/links.js';
import { whenLoaded } from '../../widgets/states.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Alert, Deviation, Gap, Page } from '../../core/types.js' */

/** Of each, so that a run of deviations cannot hide the gap that explains them. */
const MOST = { gaps: 2, alerts: 2, deviations: 4 };

/**
 * The last things that went wrong before an instant.
 * @param {string | undefined} to
 */
export function latest(to) {
  /** @type {(signal: AbortSignal) => Promise<[Page<Gap>, Page<Alert>, Page<Deviation>]>} */
  const load = (signal) =>
    Promise.all([
      get('gaps', { to, order: 'desc', limit: MOST.gaps }, signal),
      get('alerts', { to, order: 'desc', limit: MOST.alerts }, signal),
      get('deviations', { to, order: 'desc', limit: MOST.deviations }, signal),
    ]);
  return card(
    'Latest gaps and deviations',
    whenLoaded(query('latest', `${to}`, load, to ? Infinity : SECOND / 2), ([gaps, alerts, deviations]) => [
      gaps.items.length + alerts.items.length + deviations.items.length === 0
        ? h('p.hint', 'None. A station that cannot see, or a part that leaves its route, will show here.')
        : h('ul.latest', gaps.items.map(ofGap), alerts.items.map(ofAlert), deviations.items.map(ofDeviation)),
      deviations.next && h('a', { href: linkTo('history', { list: 'deviations' }) }, 'All deviations'),
    ]),
  );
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
  return entry(deviation.id, [deviationBadge(deviation.kind), partLink(deviation)], deviation.at, explain(deviation));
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
