// A browser may forbid storage altogether. The page then works all the same, and forgets.

/** @typedef {'localStorage' | 'sessionStorage'} Store */

/**
 * @param {Store} store
 * @param {string} name
 */
export function recall(store, name) {
  try {
    return window[store].getItem(`fleetmanager.${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {Store} store
 * @param {string} name
 * @param {string | null} value Null forgets it.
 */
export function remember(store, name, value) {
  try {
    if (value === null) {
      window[store].removeItem(`fleetmanager.${name}`);
    } else {
      window[store].setItem(`fleetmanager.${name}`, value);
    }
  } catch {
    // See above.
  }
}
