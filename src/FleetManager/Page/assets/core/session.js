import { remember, remembered } from './storage.js';

/** @import { Caller, Role } from './types.js' */

const ROLES = ['viewer', 'operator', 'admin'];

/** Each signing out leaves a new mark for the browser's other tabs, also for those that are asleep just then. */
const lastSignOut = () => remembered('localStorage', 'signed out');

if (remembered('sessionStorage', 'signed in after') !== lastSignOut()) {
  remember('sessionStorage', 'key', null);
}

let key = remembered('sessionStorage', 'key') ?? remembered('localStorage', 'key');
let signedInAfter = lastSignOut();

/** Who uses the page. The key travels only in a header. */
export const session = {
  /** @type {Caller | null} */
  caller: null,

  hasKey: () => key !== null,

  /** @returns {Record<string, string>} */
  headers: () => (key === null ? {} : { Authorization: `Bearer ${key}` }),

  /** Whether the page has a key, while the line has none left and so takes every caller for an admin. */
  isUnguarded: () => key !== null && session.caller?.name === null,

  /**
   * A screen that was signed in does not gain controls because the keys have gone.
   * @param {Role} least
   */
  may: (least) =>
    ROLES.indexOf(session.isUnguarded() ? 'viewer' : (session.caller?.role ?? '')) >= ROLES.indexOf(least),

  /**
   * @param {string} text
   * @param {boolean} isLasting Whether it outlives the tab, as a wall screen needs.
   */
  useKey(text, isLasting) {
    [key, signedInAfter, session.caller] = [text, lastSignOut(), null];
    remember('sessionStorage', 'signed in after', signedInAfter);
    remember('sessionStorage', 'key', isLasting ? null : text);
    remember('localStorage', 'key', isLasting ? text : null);
  },

  /** Another tab's key is left alone. */
  forgetKey() {
    if (remembered('localStorage', 'key') === key) {
      remember('localStorage', 'key', null);
    }

    remember('sessionStorage', 'key', null);
    [key, session.caller] = [null, null];
  },

  signOutEverywhere() {
    remember('localStorage', 'key', null);
    remember('localStorage', 'signed out', `${Date.now()}`);
    session.forgetKey();
  },

  isSignedOutElsewhere: () => key !== null && signedInAfter !== lastSignOut(),
};
