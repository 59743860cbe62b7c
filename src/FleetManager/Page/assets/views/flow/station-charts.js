// Bars by station. Each chart is a table, so it carries its figures and reads aloud.
import { h } from '../../core/dom.js';
import { duration } from '../../core/time.js';
import { percent } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { card } from '../../widgets/layout.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { StationFigures } from '../../core/types.js' */

/**
 * @typedef {object} Bar
 * @property {number} value
 * @property {number} [reach] A thin line goes on to here.
 * @property {Content} text
 * @property {string | false} [kind]
 */

/**
 * @param {StationFigures[]} stations
 * @param {StationFigures} bottleneck
 */
export function stationCharts(stations, bottleneck) {
  return h(
    'div.charts',
    card(
      'Dwell',
      h('p.hint', 'The median stay, and a line to the 95th percentile, of the visits that were seen throughout.'),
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
      h('p.hint', 'The median time from one arrival to the next.'),
      bars(stations, ({ cycleMs }) => (cycleMs === null ? null : { value: cycleMs, text: duration(cycleMs) })),
    ),
    card(
      'Busy',
      h('p.hint', 'The share of the time with a part. The busiest station is the bottleneck.'),
      bars(
        stations,
        (station) => ({
          value: station.busyShare,
          text: [station === bottleneck && badge('bad', null, 'Bottleneck'), ' ', percent(station.busyShare)],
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
 * @param {StationFigures[]} stations
 * @param {(station: StationFigures) => Bar | null} barOf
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
