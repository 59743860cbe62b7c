import { h } from '../../core/dom.js';
import { field } from '../../widgets/controls.js';
import { linesOf, listField } from '../../widgets/statement.js';

/** @import { Statement } from '../../widgets/statement.js' */
/** @import { Values } from './types.js' */

/**
 * A result that a person has found.
 * @param {string} part
 * @param {string[]} stations The likeliest first.
 * @param {(result: { station: string, passed: boolean, values: Values }) => Promise<unknown>} report
 * @returns {Statement}
 */
export function result(part, stations, report) {
  return {
    title: `Report a result for ${part}`,
    text: 'It stands until a later result, or a rework.',
    fields: [
      field(
        'Station',
        h(
          'select',
          { name: 'station' },
          stations.map((name) => h('option', { value: name }, name)),
        ),
      ),
      field(
        'Result',
        h(
          'select',
          { name: 'outcome', required: true },
          h('option', { value: '' }, 'Choose…'),

          // Without a value an option gives its text, which a browser may have translated.
          h('option', { value: 'Passed' }, 'Passed'),
          h('option', { value: 'Failed' }, 'Failed'),
        ),
      ),
      listField('Values', 'values', 'If any: one a line, such as leakRate=0.2'),
    ],
    verb: 'Report it',
    async make({ station, outcome, values }) {
      const passed = outcome === 'Passed';
      await report({ station, passed, values: Object.fromEntries(linesOf(values)?.map(valueIn) ?? []) });
      return `${part} has ${passed ? 'passed' : 'failed'} at ${station}.`;
    },
  };
}

/**
 * A number with leading zeros, or with more digits than a number can hold, is a code, and stays text.
 * @param {string} line
 */
function valueIn(line) {
  const [, name, text] = /^([^=]+?)\s*=\s*(.*)$/.exec(line) ?? [];
  if (!name) {
    throw new Error(`“${line}” is no value. Write a name, an equals sign and the value, such as leakRate=0.2`);
  }

  return [name, /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) ? Number(text) : text];
}
