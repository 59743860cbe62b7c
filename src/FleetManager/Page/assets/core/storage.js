// A browser may forbid storage altogether. The page then works all the same, and forgets.

/** @typedef {'localStorage' | 'sessionStorage'} Store */

// Lines under different paths of one proxy share their origin, and each has its own key.
const PREFIX = `fleetmanager${location.pathname.replace(/\/[^/]*$/, '')}.`;

/**
 * @param {Store} store
 * @param {string} name
 */
export function remembered(store, name) {
  try {
    return window[store].getItem(PREFIX + name);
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
      window[store].removeItem(PREFIX + name);
    } else {
      window[store].setItem(PREFIX + name, value);
    }
  } catch {
    // See above.
  }
}
