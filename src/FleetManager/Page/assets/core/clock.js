// The program's time, carried on by the browser's clock while the program is silent.

let ahead = 0;

/** @param {number} now */
export function setProgramTime(now) {
  ahead = now - Date.now();
}

export function programTime() {
  return Date.now() + ahead;
}
