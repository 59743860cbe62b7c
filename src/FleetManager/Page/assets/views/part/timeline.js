import { h } from '../../core/dom.js';
import { millis, moment } from '../../core/time.js';
import { explain, gapReason } from '../../core/words.js';
import { icon } from '../../widgets/icon.js';
import { latestOf } from './path.js';

/** @import { Time } from '../../core/time.js' */
/** @import { Visit } from '../../core/types.js' */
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
      title: `${what}: ${moment(start)} to ${moment(end)}`,
    });
  const visits = path.visits.filter((visit) => visit.station === station);
  return [
    path.gaps
      .filter((gap) => gap.station === station)
      .map((gap) => mark('gap', gap.from, gap.to ?? path.to, `Blind (${gapReason(gap.reason)})`)),
    visits.map((visit) => [
      mark('seen', visit.arrivedAt, visit.departedAt ?? latestOf(visit), 'Seen'),
      unseenSpans(path, visit).map(([start, end]) => mark('maybe', start, end, 'May have been there')),
    ]),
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

/**
 * The parts of a visit that lay in its channel's gaps: before an inferred arrival, within, and after an inferred end.
 * @param {Path} path
 * @param {Visit} visit
 */
function unseenSpans({ gaps }, visit) {
  const [earliest, latest] = [millis(visit.arrivedAfter ?? visit.arrivedAt), latestOf(visit)];
  return gaps
    .filter(({ reader, channel }) => reader === visit.reader && channel === visit.channel)
    .map((gap) => [Math.max(earliest, millis(gap.from)), Math.min(latest, gap.to ? millis(gap.to) : latest)])
    .filter(([start, end]) => start < end);
}
