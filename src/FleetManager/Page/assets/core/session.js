import { recall, remember } from './storage.js';

/** @import { Caller, Role } from './types.js' */

const ROLES = ['viewer', 'operator', 'admin'];

let key = recall('sessionStorage', 'key') ?? recall('localStorage', 'key');

/** Who uses the page. The key travels only in a header. */
export const session = {
  /** @type {Caller | null} */
  caller: null,

  hasKey: () => key !== null,

  /** @returns {Record<string, string>} */
  headers: () => (key === null ? {} : { Authorization: `Bearer ${key}` }),

  /** @param {Role} least */
  may: (least) => ROLES.indexOf(session.caller?.role ?? '') >= ROLES.indexOf(least),

  /**
   * @param {string | null} text Null signs out.
   * @param {boolean} [isLasting] Whether it outlives the tab, as a wall screen needs.
   */
  useKey(text, isLasting = false) {
    key = text;
    session.caller = null;
    remember('sessionStorage', 'key', isLasting ? null : text);
    remember('localStorage', 'key', isLasting ? text : null);
  },
};
