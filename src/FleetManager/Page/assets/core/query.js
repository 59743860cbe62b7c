import { ApiError, get, getAll, queryOf } from './api.js';
import { latestTimeAsked, timesRepeated } from './place.js';
import { pulse } from './pulse.js';
import { keep, keptNow, redraw } from './screen.js';

/** @import { Params } from './api.js' */

const RETRY_MS = 2000;

/** A load this young is left to finish, or a slider in motion would never show anything. */
const YOUNG_MS = 300;

/** An answer is late after this long, and twice the time that the last one took. */
const LATE_MS = 5000;

/** A request is given up and sent again after this long. The time doubles with each try, so a slow answer does come. */
const PATIENCE_MS = { first: 30_000, again: 10_000, most: 300_000 };

/** Alerts are journaled a little after the history is complete for their time. */
const SETTLING_MS = 5000;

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

  /** The program's time when `data` was asked for. */
  from = 0;

  /** @type {AbortController | null} */
  #loading = null;

  /** @type {{ key?: string, at: number, beat: number, round: number, asOf: number }} */
  #asked = { at: 0, beat: 0, round: 0, asOf: 0 };

  /** @type {string | undefined} */
  #answered;

  /** @type {number | null} When the first of the requests that are still unanswered was sent. */
  #waitingSince = null;

  #tookMs = 0;
  #timesGivenUp = 0;

  /** Whether an answer is overdue, or a failure stands in its place. A refusal such as "not found" is an answer. */
  get isFailing() {
    const isLate = this.#waitingSince !== null && performance.now() - this.#waitingSince > LATE_MS + 2 * this.#tookMs;
    return isLate || this.#mayPass() || (this.error !== undefined && this.data !== undefined);
  }

  /**
   * @param {string} key Names the question.
   * @param {(signal: AbortSignal) => Promise<T>} load
   * @param {number} everyMs
   */
  want(key, load, everyMs) {
    const age = performance.now() - this.#asked.at;
    const isNew = key !== this.#asked.key;
    const isOld = pulse.beats !== this.#asked.beat && age >= this.#pause(everyMs);
    const isLost = this.#loading !== null && age > this.#patience();
    if (round() !== this.#asked.round || (this.#loading ? isLost || (isNew && age > YOUNG_MS) : isNew || isOld)) {
      this.#timesGivenUp = isLost ? this.#timesGivenUp + 1 : 0;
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

  #mayPass() {
    const { error } = this;
    return error instanceof ApiError ? error.status === 0 || error.status >= 429 : error !== undefined;
  }

  /**
   * No answer is final until the history is complete for the times in the URL, be they ahead or the history behind.
   * @param {number} everyMs
   */
  #pause(everyMs) {
    if (this.#mayPass()) {
      return RETRY_MS;
    }

    const isFinal = everyMs <= RETRY_MS || latestTimeAsked() + SETTLING_MS <= this.#asked.asOf;
    return isFinal ? everyMs : Math.min(everyMs, RETRY_MS + 5 * this.#tookMs);
  }

  #patience() {
    const usual = this.data === undefined || this.isOutdated ? PATIENCE_MS.first : PATIENCE_MS.again;
    return Math.min(PATIENCE_MS.most, (usual + 2 * this.#tookMs) * 2 ** this.#timesGivenUp);
  }

  /**
   * @param {string} key
   * @param {(signal: AbortSignal) => Promise<T>} load
   */
  async #load(key, load) {
    this.cancel();
    this.#loading = new AbortController();
    this.#asked = { key, at: performance.now(), beat: pulse.beats, round: round(), asOf: pulse.asOf() };
    this.#waitingSince ??= this.#asked.at;
    const [{ signal }, from] = [this.#loading, pulse.now];
    const outcome = await load(signal).then(
      (data) => ({ data, error: undefined, from }),
      (error) => ({ data: key === this.#answered ? this.data : undefined, error }),
    );
    if (!signal.aborted) {
      Object.assign(this, outcome);
      this.#tookMs = outcome.error ? this.#tookMs : performance.now() - this.#asked.at;
      this.#answered = key;
      this.#loading = null;
      this.#waitingSince = null;
      redraw();
    }
  }
}

/** It changes whenever every question must be asked again. */
function round() {
  return pulse.returns + timesRepeated();
}

/** The queries that the drawing under way has named so far. */
export function queriesDrawn() {
  return keptNow().filter((kept) => kept instanceof Query);
}

/**
 * @template T
 * @param {string} slot Tells this query from the others on the screen.
 * @param {string} key Names the question. It is loaded when that changes, and when the page has been stale.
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
