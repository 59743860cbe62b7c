// A tag's label from now on. It is offered only for the part that the tag carries now.
import { get, send } from '../../core/api.js';
import { textField } from '../../widgets/statement.js';

/** @import { TagLocation } from '../../core/types.js' */
/** @import { Statements } from '../../widgets/statement.js' */

/**
 * @param {TagLocation} location
 * @param {Statements} stating
 */
export function labelButtons({ tag, label }, stating) {
  /** @type {(method: 'PUT' | 'DELETE', body?: object) => Promise<any>} */
  const change = async (method, body) => {
    /** @type {TagLocation} */
    const now = await get(`tags/${tag}`);
    if (now.label !== label) {
      const has = now.label === null ? 'lost its label' : `got the label “${now.label}”`;
      throw new Error(`Nothing was changed: the tag has ${has} meanwhile, so it may carry another part.`);
    }

    return send(method, `tags/${tag}/label`, body);
  };
  const text = label !== null && 'Visits that have begun keep the label that they had.';
  return [
    stating.button(label === null ? 'Give it a label' : 'Set a new label', {
      title: `Label the tag ${tag}`,
      text,
      fields: [textField('New label', 'label', { required: true }), textField('Variant, if any', 'variant')],
      verb: 'Set the label',
      async make(values) {
        const set = await change('PUT', { label: values.label, variant: values.variant || undefined });
        return `The tag now has the label “${set.label}”.`;
      },
      afterwards: awaitScan,
    }),
    label !== null &&
      stating.button('Take the label off', {
        title: `Take “${label}” off the tag ${tag}?`,
        text,
        verb: 'Take it off',
        async make() {
          await change('DELETE');
          return 'The tag now has no label.';
        },
      }),
  ];
}

/** A label is often scanned, and the next scan is of another part. */
function awaitScan() {
  const search = /** @type {HTMLInputElement | null} */ (document.querySelector('.search input'));
  search?.focus();
  search?.select();
}
