import { h } from '../../core/dom.js';
import { icon } from '../../widgets/icon.js';
import { empty } from '../../widgets/states.js';
import { queuesBy, wayIn } from './queue.js';
import { needsAttention, stationTile } from './station.js';

/** @import { Route, Station } from '../../core/types.js' */
/** @import { Queue } from './queue.js' */
/** @import { Moment } from './station.js' */

/** More parallel stations than this take a row of their own. */
const WIDEST_STEP = 4;

/**
 * @param {Route[]} routes
 * @param {Station[]} stations
 * @param {Queue[]} queues
 * @param {Moment} moment
 * @param {boolean} onlyTrouble
 */
export function board(routes, stations, queues, moment, onlyTrouble) {
  if (stations.length === 0) {
    return empty('The line has no stations.', 'Add readers to the configuration file; they appear when you save it.');
  }

  const shown = new Map(
    stations.filter((each) => !onlyTrouble || needsAttention(each)).map((each) => [each.name, each]),
  );
  if (shown.size === 0) {
    return empty('No station is blind, and no part is overdue.', 'Clear “Only blind or overdue” to see them all.');
  }

  const routed = new Set(routes.flatMap((route) => [...route.stations, ...reworkStations(route)]));
  const rest = [...shown.values()].filter(({ name }) => !routed.has(name));
  const queuesOf = queuesBy(queues, (queue) => [queue.route]);
  const sections = routes
    .map((route) => ({
      key: `route ${route.name}`,
      title: [route.name, route.loop && h('span.hint', icon('loop'), 'loop')],
      list: 'ol.stations',
      ...stepsOf(route, shown, queuesOf.get(route.name) ?? [], moment),
    }))
    .concat({
      key: 'rest',
      title: [routes.length > 0 ? 'On no route' : 'Stations'],
      list: 'ul.stations',
      cells: rest.map((station) => stationTile('li', station, moment)),
      tiles: rest.length,
    })
    .filter(({ tiles }) => tiles > 0);
  const across = columnsFor(sections.map(({ tiles }) => tiles));
  return h(
    'div.routes',
    { style: { '--across': across } },
    sections.map(({ key, title, list, cells, tiles }) =>
      h('section.route', { key, style: { '--rows': Math.ceil(tiles / across) } }, h('h2', title), h(list, cells)),
    ),
  );
}

/** @param {Route} route */
function reworkStations({ rework }) {
  return [...new Set(rework.flatMap(({ via }) => via))];
}

/**
 * A cell for each step, and then one for each station of a rework.
 * @param {Route} route
 * @param {Map<string, Station>} shown
 * @param {Queue[]} queues
 * @param {Moment} moment
 */
function stepsOf(route, shown, queues, moment) {
  const steps = [...route.steps, ...reworkStations(route).map((name) => [name])].flatMap((names, index) => {
    const stations = names.flatMap((name) => shown.get(name) ?? []);
    const number = index < route.steps.length ? index + 1 : null;
    const note = number === null ? 'rework' : names.some((name) => route.optional.includes(name)) && 'optional';
    return stations.length > 0 ? { names, stations, number, note } : [];
  });
  const queuesAt = queuesBy(queues, (queue) => queue.stations);
  const cells = steps.map(({ names, stations, number, note }) =>
    h(
      'li.route-step',
      {
        key: names[0],
        class: stations.length > WIDEST_STEP ? 'parallel wide' : stations.length > 1 && 'parallel',
        style: { '--span': stations.length },
      },
      wayIn(queuesAt.get(names[0]) ?? [], moment.now),
      h(
        'div.tiles',
        stations.map((station) => stationTile('div', station, moment, { number, note })),
      ),
    ),
  );
  return { cells, tiles: steps.reduce((sum, { stations }) => sum + stations.length, 0) };
}

/**
 * How many tiles side by side fill a wall screen: as few as leave it with about half as many rows.
 * @param {number[]} counts The tiles of each section.
 */
function columnsFor(counts) {
  const widest = Math.max(...counts);
  const rows = (/** @type {number} */ across) => counts.reduce((sum, tiles) => sum + Math.ceil(tiles / across), 0);
  let across = Math.min(widest, WIDEST_STEP);
  while (across < widest && rows(across) > across * 0.6) {
    across++;
  }

  return across;
}
