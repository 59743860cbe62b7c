import { h } from '../../core/dom.js';
import { elapsed, millis } from '../../core/time.js';
import { badge } from '../../widgets/badge.js';
import { partLink } from '../../widgets/links.js';

/** @import { Station } from '../../core/types.js' */

/**
 * @typedef {object} Queue The parts of one route that are on their way to the same stations.
 * @property {string} route
 * @property {string[]} stations
 * @property {number} count
 * @property {number} uncertain
 * @property {{ tag: string, label?: string, from: string, since: string }[]} longest
 */

/**
 * Queues are asked for less often than stations, so they may still have a part that has arrived.
 * @param {Queue[]} queues
 * @param {Station[]} stations
 * @returns {Queue[]}
 */
export function withoutArrived(queues, stations) {
  const arrivals = new Map(
    stations.flatMap(({ tags }) => tags.filter((each) => !each.uncertain).map(({ tag, since }) => [tag, since])),
  );
  return queues.map((queue) => {
    const longest = queue.longest.filter(({ tag, since }) => millis(arrivals.get(tag) ?? 0) <= millis(since));
    return { ...queue, longest, count: queue.count - (queue.longest.length - longest.length) };
  });
}

/**
 * @param {Queue[]} queues
 * @param {(queue: Queue) => string[]} namesOf
 */
export function queuesBy(queues, namesOf) {
  /** @type {Map<string, Queue[]>} */
  const found = new Map();
  for (const queue of queues) {
    namesOf(queue).forEach((name) => found.set(name, [...(found.get(name) ?? []), queue]));
  }

  return found;
}

/**
 * The way into a step, with the parts on it and the one that has waited longest. It keeps its room while it is empty,
 * so that no tile moves.
 * @param {Queue[]} queues Those that lead there.
 * @param {number} now
 */
export function wayIn(queues, now) {
  const [first] = queues.flatMap(({ longest }) => longest).sort((a, b) => millis(a.since) - millis(b.since));
  const count = queues.reduce((sum, queue) => sum + queue.count, 0);
  const isUncertain = queues.some((queue) => queue.uncertain > 0);
  return h(
    'div.way',
    first && [
      isUncertain
        ? badge('unsure', null, `${count.toLocaleString()} may be waiting`)
        : h('strong', `${count.toLocaleString()} waiting`),
      h(
        'span.longest',
        partLink({ ...first, at: first.since }),
        ' ',
        h('span.figure', elapsed(now - millis(first.since))),
      ),
    ],
  );
}
