// The API's sentences also serve programs and the command line, so they give times in UTC and may name an option.
import { moment } from './time.js';

/** What stands between single quotes is the user's own text. */
const QUOTED = /((?<!\w)'[^']*')/;

const UTC_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g;

/** @type {[RegExp, string][]} */
const OPTIONS = [
  [/ \(--[a-z][^)]*\)/g, ''],
  [/with --dates dmy or --dates mdy/g, 'under “Dates”'],
  [/or leave the option out/g, 'or have it detected'],
  [/with --encoding windows-1252 .* --encoding gbk \(Chinese\)/g, 'under “Encoding”'],
];

const LISTING_COMMAND = /by 'fleetmanager visits --tag', or \/visits\?tag=/;

const OTHER_OPTION = /--(dates|encoding|zone|columns|source)\b/g;

/**
 * A sentence of the program's, with its times in the browser's zone, and the page's fields in place of options.
 * @param {string} sentence
 */
export function readable(sentence) {
  return sentence
    .replace(LISTING_COMMAND, 'under History')
    .split(QUOTED)
    .map((piece, index) => (index % 2 === 1 ? piece : reworded(piece)))
    .join('');
}

/** @param {string} piece */
function reworded(piece) {
  return OPTIONS.reduce((text, [option, words]) => text.replace(option, words), piece)
    .replace(OTHER_OPTION, (_, name) => `“${name[0].toUpperCase()}${name.slice(1)}”`)
    .replace(UTC_TIME, (time) => (Number.isNaN(Date.parse(time)) ? time : moment(time)));
}
