// The reply of /stats, as far as the page reads it.

/** @import { Route, StationFigures, Statistics } from '../../core/types.js' */

/**
 * @typedef {object} PartFigures
 * @property {number} parts
 * @property {number | null} partsPerHour
 * @property {number} waiting
 * @property {number} [tested]
 * @property {number} [firstPassYield]
 * @property {number[]} partsByStep
 * @property {number[]} [partsByShift]
 * @property {number[]} [observedShareByShift]
 * @property {(number | null)[]} [firstPassYieldByShift]
 */

/**
 * @typedef {StationFigures & PartFigures} Figures
 * @typedef {{ name: string, from: string, to: string }} Shift
 * @typedef {{ items: Figures[], bottleneck: string | null, routes: string[], shifts?: Shift[] }} Breakdown
 * @typedef {Omit<Statistics, 'items'> & Breakdown & { stepMs: number }} Flow
 * @typedef {Route & { steps: string[][], rework: { via: string[] }[] }} SteppedRoute
 */

export {};
