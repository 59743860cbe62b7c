// A route's steps, with their alternatives and reworks, and what became of one part at each.
import { h } from '../../core/dom.js';
import { elapsed, SECOND } from '../../core/time.js';
import { icon } from '../../widgets/icon.js';

/** @import { Between, Rework, Route } from '../../core/types.js' */
/** @import { IconName } from '../../widgets/icon.js' */
/** @import { PartRecord } from './types.js' */

/** @typedef {[kind: string, shape: IconName | null, word: string]} Standing */

const MISSES = ['skipped', 'joined', 'unconfirmed', 'incomplete'];

/**
 * @param {Route} route
 * @param {PartRecord} record
 * @param {Set<string | null>} visited
 */
export function diagram(route, record, visited) {
  /** @param {string} station */
  const stop = (station) => {
    const [kind, shape, word] = standingAt(station, record, visited);
    const notes = [
      route.optional.includes(station) && 'optional',
      route.results.includes(station) && !record.results.some((each) => each.station === station) && 'needs a result',
      ...route.between.filter(({ to }) => to === station).map(limit),
    ];
    return h(
      'div.stop',
      { class: kind, 'aria-current': station === record.station && 'step' },
      h('strong', station),
      word && h('span.state', shape && icon(shape), word),
      notes.map((note) => note && h('span.hint', note)),
    );
  };

  /** @param {Rework} rework */
  const branch = ({ via, backTo, max }) =>
    h(
      'div.rework',
      h('span.hint', via.length > 0 ? 'Rework' : 'Retest', max !== null && `, ${max}× at most`),
      via.map(stop),
      h('span.hint', icon('loop'), ` back to ${backTo}`),
    );
  return h(
    'ol.diagram',
    route.steps.map((step) =>
      h(
        'li',
        step.map((station, index) => [index > 0 && h('span.or', 'or'), stop(station)]),
        route.rework.filter(({ from }) => step.includes(from)).map(branch),
      ),
    ),
  );
}

/**
 * @param {string} station
 * @param {PartRecord} record
 * @param {Set<string | null>} visited
 * @returns {Standing}
 */
function standingAt(station, record, visited) {
  const result = record.results.findLast((each) => each.station === station);
  if (station === record.station) {
    const found = result ? `, last ${result.passed ? 'passed' : 'failed'}` : '';
    return record.uncertain ? ['unsure', 'question', 'May be here'] : ['here', null, `Here now${found}`];
  }

  const faults = record.deviations.filter((each) => !each.madeGood && each.stations.includes(station));
  const fault = faults.findLast((each) => !each.accepted && [...MISSES, 'not-passed'].includes(each.kind));
  if (result?.passed === false) {
    return ['bad', 'cross', 'Failed'];
  }

  if (fault && MISSES.includes(fault.kind)) {
    // It was seen there all the same if the station refused it.
    return visited.has(station)
      ? ['bad', 'alert', 'Not worked']
      : fault.kind === 'unconfirmed'
        ? ['unsure', 'question', 'Unconfirmed']
        : ['bad', 'alert', fault.kind === 'incomplete' ? 'Not reached' : 'Skipped'];
  }

  if (fault) {
    return ['bad', 'alert', 'No result'];
  }

  if (record.next.includes(station) && record.endedAt === null) {
    return ['next', null, visited.has(station) ? 'Next, again' : 'Next'];
  }

  if (result || visited.has(station)) {
    return ['done', 'check', result ? 'Passed' : 'Seen'];
  }

  return faults.some((each) => each.accepted) ? ['done', 'check', 'Accepted'] : ['ahead', null, ''];
}

/** @param {Between} between */
function limit({ from, minSeconds, maxSeconds }) {
  const ends = [
    minSeconds !== null && `at least ${elapsed(minSeconds * SECOND)}`,
    maxSeconds !== null && `at most ${elapsed(maxSeconds * SECOND)}`,
  ];
  return `${ends.filter(Boolean).join(' and ')} after ${from}`;
}
