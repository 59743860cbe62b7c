import { h } from '../../core/dom.js';
import { explain } from '../../core/words.js';
import { alertBadge, explainAlert } from '../../widgets/alert.js';
import { badge, deviationBadge } from '../../widgets/badge.js';
import { table } from '../../widgets/layout.js';
import { channelLink, momentLink, partLink, partOf } from '../../widgets/links.js';
import { arrival, departure, dwell, origin } from '../../widgets/visit.js';

/** @import { Alert, Visit } from '../../core/types.js' */
/** @import { PartDeviation } from '../part/types.js' */

/** @param {Visit[]} visits */
export function visitTable(visits) {
  return table(
    visits,
    {
      Part: (visit) => part({ ...visit, at: visit.arrivedAt }),
      Station: (visit) => visit.station,
      Arrived: arrival,
      Left: departure,
      Dwell: dwell,
      Channel: (visit) => !visit.imported && channelLink(visit),
      Remarks: (visit) => [
        origin(visit),
        visit.uncertain && badge('unsure', 'question', 'May have been there'),
        visit.deviations?.map(deviationBadge),
      ],
    },
    (visit) => visit.visitId,
  );
}

/** @param {PartDeviation[]} deviations */
export function deviationTable(deviations) {
  return table(
    deviations,
    {
      Part: (deviation) => part(partOf(deviation)),
      Time: (deviation) => momentLink(deviation.at),
      Kind: (deviation) => deviationBadge(deviation.kind),
      Station: (deviation) => deviation.station,
      Route: (deviation) => deviation.route,
      'What happened': (deviation) => [
        explain(deviation),
        deviation.accepted && [' ', badge('plain', 'check', 'Accepted')],
      ],
    },
    (deviation) => deviation.id,
  );
}

/** @param {Alert[]} alerts */
export function alertTable(alerts) {
  return table(
    alerts,
    {
      Part: part,
      Time: (alert) => momentLink(alert.at),
      Alert: alertBadge,
      Route: (alert) => alert.route,
      'What happened': explainAlert,
    },
    (alert) => alert.position,
  );
}

/** @param {{ tag: string, label?: string, at: string }} row */
function part(row) {
  return [partLink(row, row.label ?? row.tag), row.label && h('span.hint.id', row.tag)];
}
