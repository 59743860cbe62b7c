import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { button, field, form, input } from '../../widgets/controls.js';
import { outcome } from '../../widgets/states.js';

/** @import { TagLocation } from '../../core/types.js' */

/**
 * @param {TagLocation} location
 * @param {() => void} changed
 */
export function labelForm({ tag, label }, changed) {
  const state = keep(`label ${tag}`, () => ({ text: '' }));
  const saving = action(`label ${tag}`);

  /** @type {(method: 'PUT' | 'DELETE', body: object | undefined, told: string) => void} */
  const save = (method, body, told) =>
    saving.run(async () => {
      await send(method, `tags/${tag}/label`, body);
      state.text = '';
      changed();
      return told;
    });
  return h(
    'details',
    h('summary', label === null ? 'Give it a label' : 'Change its label'),
    form(
      '.filters',
      () => save('PUT', { label: state.text }, `The tag now has the label “${state.text.trim()}”.`),
      field(
        'New label',
        input(state.text, (text) => Object.assign(state, { text }), { required: true }),
      ),
      h('button', 'Set the label'),
      label !== null && button('Take it off', () => save('DELETE', undefined, 'The tag now has no label.')),
    ),
    label !== null && h('p.hint', 'Visits that have begun keep the label that they had.'),
    outcome(saving),
  );
}
