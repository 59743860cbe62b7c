import { get } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { beginning, routes } from '../../core/history.js';
import { goWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { DAY, elapsed, HOUR, iso, millis, MINUTE, period, SECOND } from '../../core/time.js';
import { count, percent } from '../../core/words.js';
import { field, form, select } from '../../widgets/controls.js';
import { card, heading } from '../../widgets/layout.js';
import { rangeFields, rangeInUrl } from '../../widgets/range.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { countingPlaces, endOfLine, outputAt } from './output.js';
import { LONGEST_BY_SHIFT, shiftsCard } from './shifts.js';
import { stationCharts } from './station-charts.js';
import { throughputChart } from './throughput.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Route } from '../../core/types.js' */
/** @import { Range } from '../../widgets/range.js' */
/** @import { Output } from './output.js' */
/** @import { Figures, Flow } from './types.js' */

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

const ALL_STATIONS = '*';

export function flowView() {
  const range = rangeInUrl('8h');

  // A past range is drawn with the routes that it had.
  const layout = routes(range.to && millis(range.to) < pulse.now ? range.to : undefined);
  const known = layout.data ?? [];
  const { route: name = known[0]?.name ?? ALL_STATIONS } = place().params;
  const start = beginning();
  const flow = layout.data && start.data !== undefined ? statistics(range, start.data, name) : undefined;
  const names = [...new Set([...known.map((each) => each.name), ...(flow?.data?.routes ?? [])])];
  const route = known.find((each) => each.name === name);
  return [
    heading('Flow'),
    form(
      '.filters',
      () => {},
      (names.length > 0 || name !== ALL_STATIONS) &&
        field(
          'Route',
          select([...names, [ALL_STATIONS, 'All stations']], name, (chosen) =>
            goWith({ route: chosen, station: null }),
          ),
        ),
      rangeFields(range),
    ),
    whenLoaded(layout, () =>
      whenLoaded(start, () => flow && whenLoaded(flow, (loaded) => charts(loaded, name, route))),
    ),
  ];
}

/**
 * A range is cut to the history's own, since the time before it would count as unobserved.
 * @param {Range} range
 * @param {number} first
 * @param {string} route
 */
function statistics(range, first, route) {
  const start = Math.max(range.from ? millis(range.from) : first, first);
  const length = Math.min(range.to ? millis(range.to) : pulse.now, pulse.now) - start;
  const stepMs = STEPS.find((step) => length / step <= MOST_STEPS) ?? 365 * DAY;

  // The latest hours begin on a whole step of the local clock, so that the columns stand still.
  const local = start - new Date(start).getTimezoneOffset() * MINUTE;
  const from = range.name === 'custom' ? start : start - (local % Math.min(stepMs, DAY));
  const params = {
    from: from > first ? iso(from) : null,
    to: range.to,
    stepMs,
    route: route === ALL_STATIONS ? null : route,
    by: length <= LONGEST_BY_SHIFT ? 'shift' : null,
    limit: 10_000,
  };

  /** @type {(signal: AbortSignal) => Promise<Flow>} */
  const load = async (signal) => ({ ...(await get('stats', params, signal)), stepMs });
  return query('statistics', `${range.key} ${route}`, load, range.to ? Infinity : stepMs / 2);
}

/**
 * @param {Flow} flow
 * @param {string} name
 * @param {Route | undefined} route As it was at the range's end.
 */
function charts(flow, name, route) {
  const stations = flow.items;
  if (name !== ALL_STATIONS && !flow.routes.includes(name)) {
    return empty(`There was no route ${name} in this time.`, 'Choose another route, or another time.');
  }

  if (stations.every((each) => !each.arrivals && !each.busyShare && !each.waiting)) {
    return empty('No part was seen in this time.', whyNone(stations));
  }

  const places = countingPlaces(stations, route);
  const output = outputAt(places.get(place().params.station ?? '') ?? endOfLine(stations, route));
  return [
    h('p.hint', `From ${period(flow.from, flow.to)}`),
    headlines(flow, output, name === ALL_STATIONS ? 'all routes' : name),
    card(
      `Throughput: parts in each ${elapsed(flow.stepMs)}`,
      field(
        'Counted at',
        select([...places.keys()], output.name, (station) => goWith({ station })),
      ),
      throughputChart(output, millis(flow.from), millis(flow.to), flow.stepMs),
    ),
    stationCharts(stations, flow.bottleneck, route),
    shiftsCard(flow, output),
  ];
}

/** @param {Figures[]} stations */
function whyNone(stations) {
  const blind = stations.filter(({ observedShare }) => observedShare < 1).length;
  return blind > 0
    ? `Parts may have passed all the same: ${count(blind, 'station')} could not see for some or all of it.`
    : 'Choose a longer time, or another route.';
}

/**
 * @param {Flow} flow
 * @param {Output} output
 * @param {string} routeName
 */
function headlines({ items, bottleneck, workInProgress }, { name, parts, partsPerHour }, routeName) {
  const busiest = items.find(({ station }) => station === bottleneck);
  const leastSeen = items.reduce((least, each) => (each.observedShare < least.observedShare ? each : least));
  const [worst] = items.filter((each) => each.tested).sort((a, b) => (a.firstPassYield ?? 0) - (b.firstPassYield ?? 0));

  /** @type {(name: string, value: Content, note: string) => Content} */
  const headline = (title, value, note) => h('div.card', h('dt', title), h('dd', value), h('dd.hint', note));
  return h(
    'dl.headlines',
    headline(
      'Parts per observed hour',
      partsPerHour?.toLocaleString(undefined, { maximumFractionDigits: partsPerHour < 10 ? 1 : 0 }) ?? 'Unknown',
      `${parts.toLocaleString()} seen at ${name}`,
    ),
    worst && headline('First-pass yield', percent(worst.firstPassYield ?? 0), `at worst, at ${worst.station}`),
    busiest && headline('Bottleneck', busiest.station, `busy ${percent(busiest.busyShare)} of the observed time`),
    headline(
      'Work in progress',
      workInProgress.toLocaleString(),
      `${workInProgress === 1 ? 'part' : 'parts'} on ${routeName}`,
    ),
    headline(
      'Observed',
      percent(leastSeen.observedShare),
      leastSeen.observedShare === 1 ? 'at every station' : `at worst, at ${leastSeen.station}`,
    ),
  );
}
