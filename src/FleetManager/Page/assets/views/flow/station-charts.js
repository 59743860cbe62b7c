// Bars by station. Each chart is a table, so it carries its figures and reads aloud.
import { h } from '../../core/dom.js';
import { duration } from '../../core/time.js';
import { count, percent } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { card } from '../../widgets/layout.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Route } from '../../core/types.js' */
/** @import { Figures } from './types.js' */

/**
 * @typedef {object} Bar
 * @property {number} value
 * @property {number} [reach] A thin line goes on to here.
 * @property {Content} text
 * @property {string | false} [kind]
 */

/**
 * @param {Figures[]} stations
 * @param {string | null} bottleneck
 * @param {Route | undefined} route
 */
export function stationCharts(stations, bottleneck, route) {
  const tests = stations.filter((each) => each.tested);
  return h(
    'div.charts',
    card(
      'Waiting',
      h('p.hint', 'The parts on their way to each station at the end of this time.'),
      bars(queues(stations, route), ({ waiting }) => ({ value: waiting, text: count(waiting, 'part') })),
    ),
    tests.length > 0 &&
      card(
        'First-pass yield',
        h('p.hint', 'The share of the parts that passed at their first try.'),
        bars(
          tests,
          ({ firstPassYield = 0, tested = 0 }) => ({
            value: firstPassYield,
            text: [percent(firstPassYield), h('span.hint', ` of ${tested.toLocaleString()}`)],
          }),
          1,
        ),
      ),
    card(
      'Dwell',
      h('p.hint', 'The median stay, and a line to the 95th percentile, of the stays that were seen throughout.'),
      bars(
        stations,
        ({ dwellMs }) =>
          dwellMs && {
            value: dwellMs.p50,
            reach: dwellMs.p95,
            text: [duration(dwellMs.p50), h('span.hint', ` / ${duration(dwellMs.p95)}`)],
          },
      ),
    ),
    card(
      'Cycle time',
      h('p.hint', 'The median time from one part to the next, with no gap between.'),
      bars(stations, ({ cycleMs }) => (cycleMs === null ? null : { value: cycleMs, text: duration(cycleMs) })),
    ),
    card(
      'Busy',
      h('p.hint', 'The share of the observed time in which it held a part. The busiest is the bottleneck.'),
      bars(
        stations,
        ({ station, busyShare, observedShare }) => ({
          value: busyShare,
          text:
            busyShare + observedShare === 0
              ? badge('unsure', 'blind', 'Blind')
              : [station === bottleneck && badge('bad', null, 'Bottleneck'), ' ', percent(busyShare)],
          kind: station === bottleneck && 'worst',
        }),
        1,
      ),
    ),
    card(
      'Observed',
      h('p.hint', 'The share of the time in which the station could see. The rest is hatched.'),
      bars(
        stations,
        ({ observedShare }) => ({ value: observedShare, text: percent(observedShare), kind: 'of-whole' }),
        1,
      ),
    ),
  );
}

/**
 * Parallel stations share one queue, so it has one row.
 * @param {Figures[]} stations
 * @param {Route | undefined} route
 */
function queues(stations, route) {
  const stepOf = new Map(route?.steps.flatMap((step) => step.map((name) => [name, step])));
  return stations.flatMap((each) => {
    const step = stepOf.get(each.station) ?? [each.station];
    return step[0] === each.station ? { ...each, station: step.join(' or ') } : [];
  });
}

/**
 * @param {Figures[]} stations
 * @param {(station: Figures) => Bar | null} barOf
 * @param {number} [whole] The value of a full bar; by default the largest.
 */
function bars(stations, barOf, whole) {
  const rows = stations.map((figures) => ({ name: figures.station, bar: barOf(figures) }));
  const top = whole ?? Math.max(1, ...rows.map(({ bar }) => bar?.reach ?? bar?.value ?? 0));
  return h(
    'table.bars',
    h(
      'tbody',
      rows.map(({ name, bar }) =>
        h(
          'tr',
          { key: name },
          h('th', { scope: 'row' }, name),
          h(
            'td.plot',
            bar &&
              h('div.bar', {
                class: bar.kind,
                style: { '--share': bar.value / top, '--reach': (bar.reach ?? 0) / top },
              }),
          ),
          h('td.figure', bar?.text ?? h('span.hint', 'too few')),
        ),
      ),
    ),
  );
}
