import { h } from '../../core/dom.js';
import { routes } from '../../core/history.js';
import { go, linkWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { queryAll } from '../../core/query.js';
import { memo } from '../../core/screen.js';
import { iso, millis, moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { checkbox } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { heading } from '../../widgets/layout.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { demoControls } from './demo.js';
import { latest } from './latest.js';
import { shownInstant, slider } from './slider.js';
import { needsAttention, stationTile } from './station.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Gap, Route, Station } from '../../core/types.js' */

export function lineView() {
  const at = shownInstant();
  const onlyTrouble = place().params.show === 'trouble';

  // The last seconds may still change: a gap is known only after it began.
  const everyMs = at && pulse.now - millis(at) > 10 * SECOND ? Infinity : 0;

  /** @type {Query<Station[]>} */
  const stations = queryAll('stations', 'stations', { at }, everyMs);
  const layout = routes(at);
  return h(
    'div.line',
    h(
      'div.board',
      heading(
        at ? `The line at ${moment(at)}` : 'The line now',
        stations.data && summary(stations.data),
        checkbox('Only blind or overdue', onlyTrouble, (on) => go(linkWith({ show: on ? 'trouble' : null }))),
      ),
      slider(at),
      whenLoaded(layout, (known) =>
        whenLoaded(stations, (all) => {
          const gaps = gapsOf(all, at);

          // It may have a thousand tiles, so it waits for new answers rather than following every drawing.
          return memo('board', [known, all, gaps, onlyTrouble], () => board(known, all, gaps ?? [], at, onlyTrouble));
        }),
      ),
    ),
    h('aside', { 'aria-label': 'Beside the line' }, pulse.line?.demo && demoControls(layout.data ?? []), latest(at)),
  );
}

/** @param {Station[]} stations */
function summary(stations) {
  const tags = stations.flatMap((station) => station.tags);
  const blind = stations.filter((station) => !station.observed).length;
  const overdue = tags.filter((tag) => tag.overdue).length;
  return h(
    'p.summary',
    h('span', `${count(new Set(tags.map(({ tag }) => tag)).size, 'part')} at ${count(stations.length, 'station')}`),
    blind > 0 && badge('unsure', 'blind', `${blind} blind`),
    overdue > 0 && badge('bad', 'clock', `${overdue} overdue`),
  );
}

/**
 * @param {Route[]} known
 * @param {Station[]} stations
 * @param {Gap[]} gaps
 * @param {string | undefined} at
 * @param {boolean} onlyTrouble
 */
function board(known, stations, gaps, at, onlyTrouble) {
  if (stations.length === 0) {
    return empty('The line has no stations.', 'Add readers to the configuration file; they appear when you save it.');
  }

  const shown = new Map(
    stations.filter((each) => !onlyTrouble || needsAttention(each)).map((each) => [each.name, each]),
  );
  if (shown.size === 0) {
    return empty('No station is blind, and no part is overdue.', 'Clear “Only blind or overdue” to see them all.');
  }

  const view = { now: at ? millis(at) : pulse.now, gaps: new Map(gaps.toReversed().map((gap) => [gap.station, gap])) };
  const routed = new Set(known.flatMap((route) => route.stations));
  const rest = [...shown.values()].filter(({ name }) => !routed.has(name));
  return [
    known.map((route) => {
      const tiles = route.stations.flatMap((name, index) => {
        const station = shown.get(name);
        return station
          ? stationTile(station, view, { number: index + 1, isOptional: route.optional.includes(name) })
          : [];
      });
      return (
        tiles.length > 0 &&
        h(
          'section.route',
          { key: route.name },
          h('h2', route.name, route.loop && h('span.hint', icon('loop'), 'loop')),
          h('ol.stations', tiles),
        )
      );
    }),
    rest.length > 0 &&
      h(
        'section.route',
        h('h2', known.length > 0 ? 'On no route' : 'Stations'),
        h(
          'ul.stations',
          rest.map((station) => stationTile(station, view)),
        ),
      ),
  ];
}

/**
 * Why each blind station is so.
 * @param {Station[]} stations
 * @param {string | undefined} at
 * @returns {Gap[] | undefined}
 */
function gapsOf(stations, at) {
  if (stations.every((station) => station.observed)) {
    return undefined;
  }

  // Only a gap that is still open reaches into the far future.
  const range = at ? { from: at, to: iso(millis(at) + 1) } : { from: '9000-01-01T00:00:00Z' };
  return queryAll('blindness', 'gaps', range, SECOND).data;
}
