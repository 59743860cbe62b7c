import { action } from '../../core/action.js';
import { getFile, queryOf } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { zone } from '../../core/time.js';
import { button } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { save } from '../../widgets/links.js';
import { outcome } from '../../widgets/states.js';

const FORMATS = { xlsx: 'Excel', csv: 'CSV', epcis: 'EPCIS', parquet: 'Parquet' };

/**
 * Every page of the list. A link could not carry the key, so the file is fetched first and then saved.
 * @param {import('../../core/api.js').Params} filters
 */
export function exportButtons(filters) {
  const exporting = action(`export ${queryOf(filters)}`);

  /** @param {string} format */
  const exportAs = (format) =>
    exporting.run(async () => {
      const file = await getFile('export', { ...filters, format, zone });
      save(file);
      return `Saved ${file.name}, with every page of this list.`;
    });
  return [
    h(
      'div.buttons',
      { role: 'group', 'aria-label': 'Export' },
      Object.entries(FORMATS).map(([format, name]) =>
        button([icon('download'), name], () => exportAs(format), { title: `Export as ${name}` }),
      ),
    ),
    outcome(exporting, 'Exporting. A million visits take about 15 seconds.'),
  ];
}
