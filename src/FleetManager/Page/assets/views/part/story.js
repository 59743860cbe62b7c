import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { HOUR, iso } from '../../core/time.js';
import { explain } from '../../core/words.js';
import { alertBadge, explainAlert } from '../../widgets/alert.js';
import { deviationBadge } from '../../widgets/badge.js';
import { table } from '../../widgets/layout.js';
import { arrival, departure, dwell, origin } from '../../widgets/visit.js';
import { earliestOf, latestOf } from './spans.js';

/** @import { Visit } from '../../core/types.js' */
/** @import { Path } from './path.js' */

/**
 * The visits in words, latest first.
 * @param {Path} path
 */
export function story({ visits, deviations, alerts }) {
  const hasSeveralLabels = new Set(visits.map((visit) => visit.label)).size > 1;
  return table(
    visits.toReversed(),
    {
      Station: (visit) =>
        h('a', { href: neighbours(visit), title: 'The other parts there in that hour' }, visit.station),
      ...(hasSeveralLabels && { Label: (visit) => visit.label }),
      Arrived: arrival,
      Left: departure,
      Dwell: dwell,
      Remarks: (visit) => [
        origin(visit),
        deviations
          .filter(({ visitId }) => visitId === visit.visitId)
          .map((deviation) => h('p', deviationBadge(deviation.kind), ' ', explain(deviation))),
        alerts
          .filter(({ visitId }) => visitId === visit.visitId)
          .map((alert) => h('p', alertBadge(alert), ' ', explainAlert(alert))),
        visit.data && h('p', 'Read on arrival: ', h('span.id', visit.data)),
      ],
    },
    (visit) => visit.visitId,
  );
}

/** @param {Visit} visit */
function neighbours(visit) {
  const [from, to] = [earliestOf(visit) - HOUR / 2, latestOf(visit) + HOUR / 2];
  return linkTo('history', { station: visit.station, from: iso(from), to: iso(to) });
}
