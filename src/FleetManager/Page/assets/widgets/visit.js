// A visit's cells. An end that was not seen is given as the span in which it lay, never as a time.
import { h } from '../core/dom.js';
import { duration, period } from '../core/time.js';
import { badge } from './badge.js';
import { momentLink } from './links.js';

/** @import { Visit } from '../core/types.js' */

/** @param {Visit} visit */
export function arrival({ arrivedAt, arrivedAfter }) {
  return arrivedAfter ? between(arrivedAfter, arrivedAt) : momentLink(arrivedAt);
}

/** @param {Visit} visit */
export function departure({ departedAt, departedBefore, overdue }) {
  if (departedAt === null) {
    return overdue ? badge('bad', 'clock', 'Overdue') : h('span.hint', 'Not seen to leave yet');
  }

  return departedBefore ? between(departedAt, departedBefore) : momentLink(departedAt);
}

/** @param {Visit} visit */
export function dwell({ dwellMs, unobservedMs, arrivedAfter, departedBefore }) {
  return (
    dwellMs !== null && [
      h('span.figure', (arrivedAfter || departedBefore) && 'at least ', duration(dwellMs)),
      unobservedMs > 0 && h('span.hint', `${duration(unobservedMs)} of it unseen`),
    ]
  );
}

/**
 * An imported visit has its source in place of a reader.
 * @param {Visit} visit
 */
export function origin({ imported, reader }) {
  return imported && h('span.words', `Imported from ${reader}`);
}

/**
 * @param {string} earliest
 * @param {string} latest
 */
function between(earliest, latest) {
  return [h('span.figure', period(earliest, latest, '–')), h('span.hint', 'unseen, in a gap')];
}
