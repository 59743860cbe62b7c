import { ApiError, get, getAll, queryOf } from './api.js';
import { pulse } from './pulse.js';
import { keep, redraw } from './screen.js';

/** @import { Params } from './api.js' */

const RETRY_MS = 2000;

/** A load this young is left to finish, or a slider in motion would never show anything. */
const YOUNG_MS = 300;

/**
 * An answer that a view wants. While a new one loads, the last stays.
 * @template T
 */
export class Query {
  /** @type {T | undefined} */
  data;

  /** @type {Error | undefined} */
  error;

  /** Whether `data` answers an earlier question than the one now asked. */
  isOutdated = false;

  /** @type {AbortController | null} */
  #loading = null;

  /** @type {{ key?: string, at: number, beat: number, returns: number }} */
  #asked = { at: 0, beat: 0, returns: 0 };

  /** @type {string | undefined} */
  #answered;

  /**
   * @param {string} key Names the question.
   * @param {(signal: AbortSignal) => Promise<T>} load
   * @param {number} everyMs
   */
  want(key, load, everyMs) {
    const age = performance.now() - this.#asked.at;
    const isNew = key !== this.#asked.key;
    const hasReturned = pulse.returns !== this.#asked.returns;
    const mayPass = this.error instanceof ApiError && (this.error.status === 0 || this.error.status >= 429);
    const isOld = pulse.beats !== this.#asked.beat && age >= (mayPass ? RETRY_MS : everyMs);
    if (this.#loading ? hasReturned || (isNew && age > YOUNG_MS) : isNew || hasReturned || isOld) {
      this.#load(key, load);
    }

    this.isOutdated = key !== this.#answered;
    return this;
  }

  /** Loads it again at the next drawing. */
  refresh() {
    this.#asked.key = undefined;
    redraw();
  }

  cancel() {
    this.#loading?.abort();
  }

  /**
   * @param {string} key
   * @param {(signal: AbortSignal) => Promise<T>} load
   */
  async #load(key, load) {
    this.cancel();
    this.#loading = new AbortController();
    this.#asked = { key, at: performance.now(), beat: pulse.beats, returns: pulse.returns };
    const { signal } = this.#loading;
    const outcome = await load(signal).then(
      (data) => ({ data, error: undefined }),
      (error) => ({ data: key === this.#answered ? this.data : undefined, error }),
    );
    if (!signal.aborted) {
      Object.assign(this, outcome);
      this.#answered = key;
      this.#loading = null;
      redraw();
    }
  }
}

/**
 * @template T
 * @param {string} slot Tells this query from the others on the screen.
 * @param {string} key Names the question. It is loaded when that changes, and when the connection comes back.
 * @param {(signal: AbortSignal) => Promise<T>} load
 * @param {number} [everyMs] It is also loaded at the first beat after this long.
 * @returns {Query<T>}
 */
export function query(slot, key, load, everyMs = Infinity) {
  const kept = keep(
    `query ${slot}`,
    () => /** @type {Query<T>} */ (new Query()),
    (left) => left.cancel(),
  );
  return kept.want(key, load, everyMs);
}

/**
 * One request's answer.
 * @param {string} slot
 * @param {string} route
 * @param {Params} [params]
 * @param {number} [everyMs]
 * @returns {Query<any>}
 */
export function queryOne(slot, route, params = {}, everyMs) {
  return query(slot, route + queryOf(params), (signal) => get(route, params, signal), everyMs);
}

/**
 * All the items of a list.
 * @param {string} slot
 * @param {string} route
 * @param {Params} [params]
 * @param {number} [everyMs]
 * @returns {Query<any[]>}
 */
export function queryAll(slot, route, params = {}, everyMs) {
  return query(slot, route + queryOf(params), (signal) => getAll(route, params, signal), everyMs);
}
