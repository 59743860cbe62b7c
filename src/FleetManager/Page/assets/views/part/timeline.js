import { h } from '../../core/dom.js';
import { millis, moment, period } from '../../core/time.js';
import { explain, gapReason } from '../../core/words.js';
import { icon } from '../../widgets/icon.js';
import { latestOf, spansOf } from './spans.js';

/** @import { Time } from '../../core/time.js' */
/** @import { Path } from './path.js' */

/**
 * A lane for each station. The list of visits below it says the same in words.
 * @param {Path} path
 */
export function timeline(path) {
  const { from, to } = path;
  return [
    h(
      'div.timeline',
      { role: 'img', 'aria-label': 'The visits below, drawn along the time' },
      path.stations.map((station) => [h('span.lane-name', station), h('div.lane', lane(path, station))]),
      h(
        'div.ends.figure',
        [from, (from + to) / 2, to].map((time) => h('span', moment(time))),
      ),
    ),
    h(
      'ul.legend',
      h('li', h('span.mark.seen'), 'Seen there'),
      h('li', h('span.mark.maybe'), 'May have been there'),
      h('li', h('span.mark.gap'), 'Station blind'),
      h('li', h('span.flag', icon('alert')), 'Deviation'),
      h('li', h('span.flag.unconfirmed', icon('question')), 'Unconfirmed'),
    ),
  ];
}

/**
 * @param {Path} path
 * @param {string} station
 */
function lane(path, station) {
  const shareOf = (/** @type {Time} */ time) =>
    Math.min(1, Math.max(0, (millis(time) - path.from) / (path.to - path.from)));

  /** @type {(kind: string, start: Time, end: Time, what: string) => import('../../core/dom.js').Shape} */
  const mark = (kind, start, end, what) =>
    h(`span.mark.${kind}`, {
      style: { '--from': shareOf(start), '--to': shareOf(end) },
      title: `${what}: ${period(start, end)}`,
    });
  const spans = path.visits
    .filter((visit) => visit.station === station)
    .map((visit) => spansOf(visit, path.sightings, path.gaps));
  const lastLeft = Math.max(...path.visits.map((visit) => millis(visit.departedAt ?? latestOf(visit))));
  return [
    path.gaps
      .filter((gap) => gap.station === station)
      .map((gap) => mark('gap', gap.from, gap.to ?? path.to, `Blind (${gapReason(gap.reason)})`)),
    spans.map(({ seen, maybe }) => [
      seen.map(([start, end]) => mark('seen', start, end, 'Seen')),
      maybe.map(([start, end]) => mark('maybe', start, end, 'May have been there')),
    ]),
    path.gapsAhead
      .filter((gap) => gap.station === station && lastLeft < path.to - 1)
      .map((gap) => mark('maybe', Math.max(lastLeft, millis(gap.from)), gap.to ?? path.to, 'May have been there')),
    path.deviations
      .filter(({ stations, station: at }) => (stations.length > 0 ? stations.includes(station) : at === station))
      .map((deviation) =>
        h(
          'span.flag',
          {
            class: deviation.kind,
            style: { '--from': shareOf(deviation.at) },
            title: explain(deviation),
          },
          icon(deviation.kind === 'unconfirmed' ? 'question' : 'alert'),
        ),
      ),
  ];
}
