import { action } from '../../core/action.js';
import { queryOf, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { moment, period, zone } from '../../core/time.js';
import { count } from '../../core/words.js';
import { button, field, form, input } from '../../widgets/controls.js';
import { card, facts, table } from '../../widgets/layout.js';
import { contentOf, fileOutcome, readingFields } from '../../widgets/upload.js';

/** @import { Params } from '../../core/api.js' */

/**
 * @typedef {{ row: number, tag: string, label: string | null, station: string, arrivedAt: string,
 *   departedAt: string }} SampleVisit
 * @typedef {{ imported: number, known: number, rows: number, from: string, to: string, stations: { name: string }[],
 *   ignored: string[], sample: SampleVisit[] }} Report
 * @typedef {{ content: Blob, params: Params, report: Report }} Checked
 */

const MOST_MB = 256;

/**
 * A file is checked first. What is then imported is what was checked, so any change to the form begins anew.
 * @param {() => void} done
 */
export function historyImport(done) {
  const options = keep('old history', () => ({ source: '', zone, columns: '', mergeMs: '', encoding: '', dates: '' }));
  const draft = keep('checked history', () => ({ checked: /** @type {Checked | null} */ (null), edits: 0 }));
  const working = action('history import');
  const forget = () => Object.assign(draft, { checked: null, edits: draft.edits + 1 });

  /** @param {HTMLFormElement} fields */
  const check = (fields) =>
    working.run(async () => {
      const [{ edits }, params] = [forget(), { ...options }];
      const content = await contentOf(fields.file.files[0], MOST_MB);
      const report = await send('POST', `history/imports${queryOf({ ...params, dryRun: true })}`, content);
      draft.checked = draft.edits === edits ? { content, params, report } : null;
    });

  /** @param {Checked} checked */
  const store = ({ content, params }) =>
    working.run(async () => {
      const { imported } = await send('POST', `history/imports${queryOf(params)}`, content);
      forget();
      done();
      return `Imported ${count(imported, 'visit')}.`;
    });

  /**
   * @param {'source' | 'zone' | 'columns' | 'mergeMs'} name
   * @param {import('../../core/dom.js').Props} [props]
   */
  const text = (name, props) => input(options[name], (value) => (options[name] = value), props);
  const { checked } = draft;
  return card(
    'Import old history',
    h('p', 'A CSV, xlsx or JSON lines file with the columns time, station and tag, and perhaps departure and label.'),
    h(
      'div',
      { oninput: forget },
      form(
        '.filters',
        check,
        field('File', h('input', { name: 'file', type: 'file', required: true })),
        field('Source', text('source', { required: true, placeholder: 'old-mes' })),
        field('Time zone', text('zone', { required: true })),
        field('Columns', text('columns', { placeholder: 'time=Stamp' })),
        field('Merge reads within (ms)', text('mergeMs', { inputmode: 'numeric' })),
        readingFields(options),
        h('button', 'Check'),
      ),
    ),
    checked && understood(checked.report, () => store(checked)),
    fileOutcome(working, 'Working. A million rows take up to a minute.'),
  );
}

/**
 * @param {Report} report
 * @param {() => void} store
 */
function understood({ imported, known, rows, from, to, stations, ignored, sample }, store) {
  return h(
    'div.stack.understood',
    h(
      'p',
      imported > 0
        ? 'Nothing is stored yet. Look at the times below, since the check cannot detect a wrong time zone.'
        : 'There is nothing new to import in this file.',
    ),
    facts([
      ['Rows', `${rows}`],
      ['Imported before', known > 0 && count(known, 'visit')],
      ['Covers', period(from, to)],
      ['Stations', stations.map(({ name }) => name).join(', ')],
      ['Columns left out', ignored.join(', ')],
    ]),
    table(
      sample,
      {
        Row: (visit) => visit.row,
        Part: (visit) => [visit.label, visit.tag].filter(Boolean).join(' on '),
        Station: (visit) => visit.station,
        Arrived: (visit) => moment(visit.arrivedAt),
        Departed: (visit) => moment(visit.departedAt),
      },
      (visit) => visit.row,
    ),
    imported > 0 && h('div.buttons', button(`Import ${count(imported, 'visit')}`, store, { class: 'primary' })),
  );
}
