// The reply of /stats, as far as the page reads it.

/**
 * @typedef {object} Figures
 * @property {string} station
 * @property {number} arrivals
 * @property {{ p50: number, p95: number } | null} dwellMs
 * @property {number | null} cycleMs
 * @property {number} observedShare
 * @property {number} busyShare
 * @property {number} parts
 * @property {number | null} partsPerHour
 * @property {number} waiting
 * @property {number} [tested]
 * @property {number} [firstPassYield]
 * @property {number[]} partsByStep
 * @property {number[]} observedShareByStep
 * @property {number[]} [partsByShift]
 * @property {number[]} [observedShareByShift]
 * @property {(number | null)[]} [firstPassYieldByShift]
 */

/** @typedef {{ name: string, from: string, to: string }} Shift */

/**
 * @typedef {object} Flow
 * @property {Figures[]} items
 * @property {string} from
 * @property {string} to
 * @property {number} workInProgress
 * @property {string | null} bottleneck
 * @property {string[]} routes
 * @property {Shift[]} [shifts]
 * @property {number} stepMs The one that the page asked for.
 */

export {};
