// The API's replies about recalls and quarantines, as far as the page reads them.

/** @import { Status, Word } from '../part/types.js' */

/**
 * @typedef {object} RecalledPart
 * @property {string} part
 * @property {string} tag
 * @property {string | null} label
 * @property {'seen' | 'uncertain' | 'possible'} presence
 * @property {string | null} beganAt
 * @property {string} earliest
 * @property {string | null} latest
 * @property {string} reason
 * @property {Status} status
 * @property {string[]} within
 * @property {string[]} withinThen
 * @property {boolean} [imported]
 */

/**
 * @typedef {object} RecallGap
 * @property {string} station
 * @property {string | null} reader
 * @property {number | null} channel
 * @property {string} from
 * @property {string | null} to
 * @property {string} reason
 */

/**
 * @typedef {object} Recall
 * @property {RecalledPart[]} items
 * @property {string | null} next
 * @property {boolean} complete
 * @property {string[]} caveats
 * @property {RecallGap[]} gaps
 * @property {string | null} station
 * @property {string | null} from
 * @property {string | null} to
 */

/**
 * @typedef {object} QuarantineScope
 * @property {number} id
 * @property {string[]} parts
 * @property {string | null} lot
 * @property {string | null} station
 * @property {string | null} from
 * @property {string | null} to
 * @property {Word | null} released
 * @property {(Word & { parts: string[] })[]} partReleases
 */

/** @typedef {QuarantineScope & Word} Quarantine */

export {};
