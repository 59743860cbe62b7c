import { action } from '../../core/action.js';
import { ApiError, queryOf, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { zone } from '../../core/time.js';
import { count } from '../../core/words.js';
import { field, form, select } from '../../widgets/controls.js';
import { card, table } from '../../widgets/layout.js';
import { notice, outcome } from '../../widgets/states.js';

/** @import { Choice } from '../../widgets/controls.js' */

const MOST_MB = 64;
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

export function labelImport() {
  const options = keep('label import', () => ({ encoding: '', dates: '' }));
  const importing = action('label import');

  /** @param {HTMLFormElement} fields */
  const submit = (fields) =>
    importing.run(async () => {
      const content = await contentOf(fields.file.files[0]);
      const { imported } = await send('POST', `labels${queryOf({ ...options, zone })}`, content);
      return `Imported ${count(imported, 'label')}.`;
    });
  const faults = importing.error instanceof ApiError ? importing.error.problem.errors : undefined;
  return card(
    'Import labels',
    h(
      'p',
      'A label is a serial or an order number on a tag. Save the list from your spreadsheet as CSV, with the ' +
        'columns ',
      h('code', 'tag'),
      ', ',
      h('code', 'label'),
      ' and optionally ',
      h('code', 'from'),
      `. Times with no offset are read in ${zone}. All of the file is imported, or nothing.`,
    ),
    form(
      '.filters',
      submit,
      field('File', h('input', { name: 'file', type: 'file', accept: '.csv,.tsv,.txt,text/csv', required: true })),
      field(
        'Encoding',
        select(ENCODINGS, options.encoding, (encoding) => Object.assign(options, { encoding })),
      ),
      field(
        'Dates',
        select(DATES, options.dates, (dates) => Object.assign(options, { dates })),
      ),
      h('button.primary', 'Import'),
    ),
    faults ? faultList(faults) : outcome(importing, 'Importing…'),
  );
}

/**
 * A browser refuses to read a file that was saved again after it was chosen, which would look like a lost connection.
 * @param {File} file
 */
async function contentOf(file) {
  if (file.size > MOST_MB * 1024 * 1024) {
    throw new Error(`Nothing was imported: the file has more than ${MOST_MB} MB. Split it.`);
  }

  return new Blob([
    await file.arrayBuffer().catch(() => {
      throw new Error('The file has changed since you chose it. Choose it again.');
    }),
  ]);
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
