import { get } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { beginning, routes } from '../../core/history.js';
import { go, linkWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { DAY, elapsed, HOUR, iso, millis, MINUTE, moment, SECOND } from '../../core/time.js';
import { percent } from '../../core/words.js';
import { field, form, select } from '../../widgets/controls.js';
import { card, heading } from '../../widgets/layout.js';
import { rangeFields, rangeInUrl } from '../../widgets/range.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { stationCharts } from './station-charts.js';
import { throughputChart } from './throughput.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Route, StationFigures, Statistics } from '../../core/types.js' */
/** @import { Range } from '../../widgets/range.js' */

const MOST_STEPS = 60;
const STEPS = [
  5 * SECOND,
  15 * SECOND,
  MINUTE,
  5 * MINUTE,
  10 * MINUTE,
  30 * MINUTE,
  HOUR,
  3 * HOUR,
  6 * HOUR,
  DAY,
  7 * DAY,
  30 * DAY,
];

export function flowView() {
  const range = rangeInUrl('8h');
  const known = routes().data ?? [];
  const { route: name = known[0]?.name ?? '*' } = place().params;
  const route = known.find((each) => each.name === name);
  return [
    heading('Flow'),
    form(
      '.filters',
      () => {},
      known.length > 0 &&
        field(
          'Route',
          select([...known.map((each) => each.name), ['*', 'All stations']], name, (chosen) =>
            go(linkWith({ route: chosen, station: null })),
          ),
        ),
      rangeFields(range),
    ),
    whenLoaded(beginning(), (first) => whenLoaded(statistics(range, first), (loaded) => charts(loaded, route))),
  ];
}

/**
 * A range is cut to the history's own, since the time before it would count as unobserved.
 * @param {Range} range
 * @param {number} first
 */
function statistics(range, first) {
  const start = Math.max(range.from ? millis(range.from) : first, first);
  const length = Math.min(range.to ? millis(range.to) : pulse.now, pulse.now) - start;
  const stepMs = STEPS.find((step) => length / step <= MOST_STEPS) ?? 365 * DAY;

  // The latest hours begin on a whole step of the local clock, so that the columns stand still.
  const local = start - new Date(start).getTimezoneOffset() * MINUTE;
  const from = range.name === 'custom' ? start : start - (local % Math.min(stepMs, DAY));
  const params = { from: from > first ? iso(from) : null, to: range.to, stepMs, limit: 10_000 };

  /** @type {(signal: AbortSignal) => Promise<Statistics & { stepMs: number }>} */
  const load = async (signal) => ({ ...(await get('stats', params, signal)), stepMs });
  return query('statistics', range.key, load, range.to ? Infinity : stepMs / 2);
}

/**
 * @param {Statistics & { stepMs: number }} all
 * @param {Route | undefined} route
 */
function charts(all, route) {
  const stations = route?.stations.flatMap((name) => all.items.filter(({ station }) => station === name)) ?? all.items;
  if (stations.every((station) => !station.arrivals && !station.busyShare)) {
    return empty(
      'No part was seen in this time.',
      'Choose a longer time, or see under Readers whether they are online.',
    );
  }

  const counted = stations.find(({ station }) => station === place().params.station) ?? stations[stations.length - 1];
  const bottleneck = stations.reduce((most, each) => (each.busyShare > most.busyShare ? each : most));
  return [
    h('p.hint', `From ${moment(all.from)} to ${moment(all.to)}`),
    headlines(all, stations, counted, bottleneck),
    card(
      `Throughput: arrivals in each ${elapsed(all.stepMs)}`,
      field(
        'Counted at',
        select(
          stations.map(({ station }) => station),
          counted.station,
          (station) => go(linkWith({ station })),
        ),
      ),
      throughputChart(counted, millis(all.from), millis(all.to), all.stepMs),
    ),
    stationCharts(stations, bottleneck),
  ];
}

/**
 * @param {Statistics} all
 * @param {StationFigures[]} stations
 * @param {StationFigures} counted
 * @param {StationFigures} bottleneck
 */
function headlines(all, stations, counted, bottleneck) {
  const perHour = (counted.arrivals * HOUR) / Math.max(1, millis(all.to) - millis(all.from));
  const leastSeen = stations.reduce((least, each) => (each.observedShare < least.observedShare ? each : least));

  /** @type {(name: string, value: Content, note: string) => Content} */
  const headline = (name, value, note) => h('div.card', h('dt', name), h('dd', value), h('dd.hint', note));
  return h(
    'dl.headlines',
    headline(
      'Parts an hour',
      perHour.toLocaleString(undefined, { maximumFractionDigits: perHour < 10 ? 1 : 0 }),
      `${counted.arrivals.toLocaleString()} seen at ${counted.station}`,
    ),
    headline('Bottleneck', bottleneck.station, `busy ${percent(bottleneck.busyShare)} of the time`),
    headline('Work in progress', all.workInProgress.toLocaleString(), 'parts on all routes'),
    headline(
      'Observed',
      percent(leastSeen.observedShare),
      leastSeen.observedShare === 1 ? 'at every station' : `at worst, at ${leastSeen.station}`,
    ),
  );
}
