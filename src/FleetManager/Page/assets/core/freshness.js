// Whether the screen may be believed. It is judged here for every view, from the pulse and from the view's queries.
import { pulse } from './pulse.js';
import { queriesDrawn } from './query.js';

/**
 * @typedef {object} Freshness
 * @property {'lost' | 'behind' | 'late' | 'waiting' | null} trouble `waiting` if an answer lacks, and none is old.
 * @property {boolean} isStale
 * @property {number} from The time of the oldest thing on a stale screen.
 */

/**
 * To be called once all else in the drawing has named its queries.
 * @returns {Freshness}
 */
export function freshness() {
  const failing = queriesDrawn().filter((query) => query.isFailing);
  const old = failing.filter(({ data }) => data !== undefined);
  const from = Math.min(pulse.isBehind() ? pulse.asOf() : pulse.now, ...old.map((query) => query.from));
  const staleness = (pulse.state === 'lost' && 'lost') || (pulse.isBehind() && 'behind') || (old.length > 0 && 'late');
  return { trouble: staleness || (failing.length > 0 ? 'waiting' : null), isStale: Boolean(staleness), from };
}
