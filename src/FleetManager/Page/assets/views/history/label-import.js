import { action } from '../../core/action.js';
import { queryOf, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { zone } from '../../core/time.js';
import { count } from '../../core/words.js';
import { field, form } from '../../widgets/controls.js';
import { card } from '../../widgets/layout.js';
import { contentOf, fileOutcome, readingFields } from '../../widgets/upload.js';

const MOST_MB = 64;

export function labelImport() {
  const options = keep('label import', () => ({ encoding: '', dates: '' }));
  const importing = action('label import');

  /** @param {HTMLFormElement} fields */
  const submit = (fields) =>
    importing.run(async () => {
      const content = await contentOf(fields.file.files[0], MOST_MB);
      const { imported } = await send('POST', `labels${queryOf({ ...options, zone })}`, content);
      return `Imported ${count(imported, 'label')}.`;
    });
  return card(
    'Import labels',
    h(
      'p',
      'A label is a serial or an order number on a tag. The list is a CSV or xlsx file with the columns ',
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
      field(
        'File',
        h('input', { name: 'file', type: 'file', accept: '.csv,.tsv,.txt,.xlsx,text/csv', required: true }),
      ),
      readingFields(options),
      h('button.primary', 'Import'),
    ),
    fileOutcome(importing, 'Importing…'),
  );
}
