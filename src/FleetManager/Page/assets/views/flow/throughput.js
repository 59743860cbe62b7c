import { h } from '../../core/dom.js';
import { moment } from '../../core/time.js';
import { count, percent } from '../../core/words.js';

/** @import { Output } from './output.js' */

/** The history's first step holds the moment in which the readers connect, which is no outage. */
const CONNECTING_MS = 1000;

/**
 * @param {number} observedShare
 * @param {number} ms The length of the period.
 * @param {boolean} isFirst
 */
export function wasBlind(observedShare, ms, isFirst) {
  return (1 - observedShare) * ms > (isFirst ? CONNECTING_MS : 0);
}

/**
 * A column for each step. One in which the station was blind is hatched: it is low because nobody counted.
 * @param {Output} output
 * @param {number} from
 * @param {number} to
 * @param {number} stepMs
 */
export function throughputChart({ partsByStep, observedShareByStep }, from, to, stepMs) {
  const top = roundTop(Math.max(...partsByStep));
  const columns = partsByStep.map((parts, step) => {
    const start = from + step * stepMs;
    const [observed, isPartial] = [observedShareByStep[step], start + stepMs > to];
    const isBlind = wasBlind(observed, Math.min(stepMs, to - start), step === 0);
    const text =
      `${moment(start)}: ${count(parts, 'part')}${isPartial ? ' so far' : ''}` +
      (isBlind ? `, observed ${percent(observed)} of the time` : '');
    return h(
      'li',
      { class: isBlind && 'blind', title: text },
      h('span.column', { class: isPartial && 'partial', style: { '--share': parts / top } }),
      h('span.unseen', text),
    );
  });
  return [
    h(
      'div.throughput',
      h(
        'div.axis.figure',
        { 'aria-hidden': 'true' },
        [top, top / 2, 0].map((n) => h('span', n.toLocaleString())),
      ),
      h('ol.columns', columns),
      h(
        'div.ends.figure',
        { 'aria-hidden': 'true' },
        [0, 0.5, 1].map((share) => h('span', moment(from + share * columns.length * stepMs))),
      ),
    ),
    h(
      'ul.legend',
      h('li', h('span.mark.seen'), 'Parts seen'),
      h('li', h('span.mark.maybe'), 'Still counting'),
      h('li', h('span.mark.gap'), 'Blind for some of the time'),
    ),
  ];
}

/**
 * A round number at or above the highest column, whose half is whole too.
 * @param {number} highest
 */
function roundTop(highest) {
  const power = 10 ** Math.floor(Math.log10(Math.max(highest, 1)));
  return [2, 4, 6, 8, 10].map((times) => times * power).find((top) => top >= highest) ?? highest;
}
