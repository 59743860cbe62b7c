// What the forms that import a file share.
import { ApiError } from '../core/api.js';
import { count } from '../core/words.js';
import { field, select } from './controls.js';
import { table } from './layout.js';
import { notice, outcome } from './states.js';

/** @import { Action } from '../core/action.js' */
/** @import { Choice } from './controls.js' */

const MOST_FAULTS = 100;

/** @type {Choice[]} */
const ENCODINGS = [
  ['', 'Detect'],
  ['windows-1252', 'Western (Windows-1252)'],
  ['gbk', 'Chinese (GBK)'],
];

/** @type {Choice[]} */
const DATES = [
  ['', 'Detect'],
  ['dmy', 'Day first (31/12)'],
  ['mdy', 'Month first (12/31)'],
];

/** @param {{ encoding: string, dates: string }} options Changed as the user chooses. */
export function readingFields(options) {
  return [
    field(
      'Encoding',
      select(ENCODINGS, options.encoding, (encoding) => Object.assign(options, { encoding })),
    ),
    field(
      'Dates',
      select(DATES, options.dates, (dates) => Object.assign(options, { dates })),
    ),
  ];
}

/**
 * A browser refuses to read a file that was saved again after it was chosen, which would look like a lost connection.
 * @param {File} file
 * @param {number} mostMb
 */
export async function contentOf(file, mostMb) {
  if (file.size > mostMb * 1024 * 1024) {
    throw new Error(`Nothing was imported: the file has more than ${mostMb} MB. Split it.`);
  }

  return new Blob([
    await file.arrayBuffer().catch(() => {
      throw new Error('The file has changed since you chose it. Choose it again.');
    }),
  ]);
}

/**
 * As `outcome`, with the rows that are at fault.
 * @param {Action} importing
 * @param {string} meanwhile
 */
export function fileOutcome(importing, meanwhile) {
  const faults = importing.error instanceof ApiError ? importing.error.problem.errors : undefined;
  return faults ? faultList(faults) : outcome(importing, meanwhile);
}

/** @param {{ row: number, detail: string }[]} faults */
function faultList(faults) {
  const number = `${count(faults.length, 'row')}${faults.length === MOST_FAULTS ? ' or more' : ''}`;
  return [
    notice('bad', `Nothing was imported. Mend ${number}, save the file and choose it again.`),
    table(
      faults.map((fault, index) => ({ ...fault, index })),
      {
        Row: (fault) => fault.row,
        Fault: (fault) => fault.detail.replace(/^row \d+[:,] /i, ''),
      },
      (fault) => fault.index,
    ),
  ];
}
