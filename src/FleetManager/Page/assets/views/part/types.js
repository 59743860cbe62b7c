// The API's replies about parts, as far as the page reads them.

/** @import { Deviation, Visit } from '../../core/types.js' */

/**
 * @typedef {'scrapped' | 'quarantined' | 'incomplete' | 'nonconforming' | 'finished' | 'in-progress' | 'unseen'
 *   | 'imported'} Status
 * @typedef {{ by: string, at: string, reason: string }} Word Who said so, when and why.
 * @typedef {Deviation & { madeGood?: boolean, accepted?: Word }} PartDeviation
 * @typedef {Visit & { stray?: boolean }} PartVisit
 * @typedef {Record<string, string | number>} Values
 * @typedef {{ station: string, passed: boolean, values: Values, at: string, by: string }} Result
 * @typedef {{ part: string | null, lot: string | null, at: string, by: string }} Item
 * @typedef {Word & { id: number, through: string | null }} Hold
 */

/**
 * @typedef {object} Change
 * @property {string} type
 * @property {string} at
 * @property {string} by
 * @property {string | null} reason
 * @property {string | null} before
 * @property {string | null} after
 */

/**
 * @typedef {object} Part
 * @property {string} part
 * @property {string | null} label
 * @property {string | null} variant
 * @property {string[]} tags
 * @property {string | null} route
 * @property {Status} status
 * @property {string | null} station
 * @property {boolean} uncertain
 * @property {string | null} lastStation
 * @property {string | null} lastSeenAt
 * @property {string[]} next
 * @property {string} beganAt
 * @property {string | null} endedAt
 */

/**
 * @typedef {object} PartDetails
 * @property {Values} fields
 * @property {Result[]} results
 * @property {PartDeviation[]} deviations
 * @property {Word | null} scrap
 * @property {Hold[]} quarantines
 * @property {string[]} within
 * @property {Item[]} contents
 * @property {string[]} packingProblems
 * @property {Change[]} changes
 */

/** @typedef {Part & PartDetails & { name: string }} PartRecord `name` is what the API finds it by. */

export {};
