import { elapsed, moment } from '../core/time.js';
import { badge } from './badge.js';

/** @import { Alert } from '../core/types.js' */

/** @param {Alert} alert */
export function alertBadge({ type, uncertain }) {
  const name = type === 'tag.missing' ? 'Missing' : 'Overdue';
  return uncertain ? badge('unsure', 'question', `${name}?`) : badge('bad', 'clock', name);
}

/** @param {Alert} alert */
export function explainAlert({ type, station, limitMs, uncertain, blindStations, endedAt }) {
  const isMissing = type === 'tag.missing';
  return [
    isMissing
      ? `Left ${station}, and reached no other station within ${elapsed(limitMs)}.`
      : `Stood at ${station} for more than ${elapsed(limitMs)}.`,
    uncertain && ` A gap at ${blindStations.join(' or ')} may explain it.`,
    endedAt && ` It ${isMissing ? 'turned up' : 'left'} at ${moment(endedAt)}.`,
  ];
}
