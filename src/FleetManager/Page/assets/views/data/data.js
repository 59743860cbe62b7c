import { getHealth } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { query, queryOne } from '../../core/query.js';
import { session } from '../../core/session.js';
import { moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { card, facts, heading } from '../../widgets/layout.js';
import { whenLoaded } from '../../widgets/states.js';
import { historyImport } from './history-import.js';
import { imports } from './imports.js';

/** @typedef {{ digest: string, lastPosition: number, until: string }} Sealed */

const EVERY_MS = 10 * SECOND;

export function dataView() {
  const list = imports();
  return [
    heading('Data'),
    card('Sealed records', whenLoaded(queryOne('seal', 'history/seal', {}, EVERY_MS), seal)),
    card('Disk', whenLoaded(query('disk', '', getHealth, EVERY_MS), disk)),
    list.card,
    session.may('operator') && historyImport(list.refresh),
  ];
}

/** @param {{ sealed: Sealed | null }} answer */
function seal({ sealed }) {
  if (!sealed) {
    return h('p', 'Nothing is sealed yet. By default, records are sealed when they are 30 days old.');
  }

  return [
    facts([
      ['Sealed until', moment(sealed.until)],
      ['Digest', h('code.digest', sealed.digest)],
    ]),
    h(
      'p.hint',
      'Print this, or keep it somewhere else than on this machine. With that copy, whoever runs FleetManager can ' +
        'show an auditor that nothing until then has been changed since.',
    ),
  ];
}

/** @param {import('../../core/types.js').Health & { daysUntilDiskFull?: number | null }} health */
function disk({ daysUntilDiskFull: days }) {
  return typeof days === 'number'
    ? h('p', `At this rate the disk is full in about ${count(Math.floor(days), 'day')}.`)
    : h('p', 'There is no estimate of when the disk will be full. It needs a week of data, and a local database.');
}
