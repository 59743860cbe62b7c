import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { count } from '../../core/words.js';
import { confirmed } from '../../widgets/confirm.js';
import { button, field, form, input } from '../../widgets/controls.js';
import { card } from '../../widgets/layout.js';
import { outcome } from '../../widgets/states.js';
import { nameOf, routeOf, tagChoice } from './arguments.js';
import { afterEdit, fromHex, toHex, toText } from './bytes.js';

/** @import { FieldEvent } from '../../widgets/controls.js' */
/** @import { Post } from './arguments.js' */

/**
 * @typedef {object} Editor
 * @property {string} [tag] Set by a read, so that what was read from one tag is not written to the next unasked.
 * @property {string} offset
 * @property {string} length
 * @property {string} hex As typed.
 */

const QUOTED_BYTES = 32;

/**
 * @param {Post} post
 * @param {boolean} mayWrite
 */
export function tagEditor(post, mayWrite) {
  const slot = `editor ${nameOf(post)}`;
  const state = keep(slot, () => /** @type {Editor} */ ({ offset: '0', length: '16', hex: '' }));
  const access = action(slot);
  const { tag, control } = tagChoice(post, state);
  const bytes = fromHex(state.hex);

  const read = () =>
    access.run(async () => {
      // A tag that has gone cannot be meant.
      const expectTag = post.channel.tags.includes(tag) ? tag : undefined;
      const range = { offset: Number(state.offset), length: Number(state.length) };
      const reply = await send('POST', routeOf(post, 'read'), { ...range, expectTag });
      Object.assign(state, { tag: reply.tag, hex: toHex(fromHex(reply.data) ?? []) });
      return [`Read ${count(range.length, 'byte')} from `, h('span.id', reply.tag), '.'];
    });
  const write = async () => {
    const [offset, data] = [Number(state.offset), fromHex(state.hex) ?? []];
    if (await confirmed(question(post, tag, offset, data))) {
      access.run(async () => {
        await send('POST', routeOf(post, 'write'), { offset, data: toHex(data, ''), expectTag: tag });
        return [`Wrote ${count(data.length, 'byte')} to `, h('span.id', tag), ', and read them back.'];
      });
    }
  };

  /** @type {(name: 'offset' | 'length', min: number) => import('../../core/dom.js').Shape} */
  const number = (name, min) =>
    input(state[name], (text) => Object.assign(state, { [name]: text }), { type: 'number', min, required: true });
  const obstacle = obstacleToWriting(state, tag, bytes);
  return card(
    'Tag memory',
    form(
      '.filters',
      read,
      control,
      field('Offset', number('offset', 0)),
      field('Length', number('length', 1)),
      h('button', 'Read'),
    ),
    panes(state, bytes, mayWrite),
    mayWrite &&
      h(
        'div.toolbar',
        h('p.hint', obstacle ?? `${count(bytes?.length ?? 0, 'byte')}, from offset ${state.offset}`),
        button('Write…', write, { class: 'primary', disabled: obstacle !== null }),
      ),
    outcome(access),
  );
}

/**
 * @param {Editor} state
 * @param {number[] | null} bytes
 * @param {boolean} mayWrite
 */
function panes(state, bytes, mayWrite) {
  const shared = { rows: 5, spellcheck: 'false', autocapitalize: 'off' };
  const editHex = (/** @type {FieldEvent} */ { target }) => Object.assign(state, { hex: target.value });
  const editText = (/** @type {FieldEvent} */ { target }) => {
    const before = fromHex(state.hex) ?? [];
    const after = afterEdit(before, target.value, target.selectionEnd ?? target.value.length);
    if (after) {
      state.hex = toHex(after);
    } else {
      target.value = toText(before);
    }
  };
  return h(
    'div.panes',
    field(
      'Hex',
      h('textarea.id', {
        ...shared,
        value: state.hex,
        readonly: !mayWrite,
        'aria-invalid': !bytes && 'true',
        oninput: editHex,
      }),
    ),
    field(
      'Text',
      h('textarea.id.any-break', {
        ...shared,
        value: toText(bytes ?? []),
        readonly: !mayWrite || !bytes,
        oninput: editText,
      }),
      'UTF-8. A dot stands for any other byte.',
    ),
  );
}

/**
 * @param {Editor} state
 * @param {string} tag
 * @param {number[] | null} bytes
 */
function obstacleToWriting({ offset }, tag, bytes) {
  if (!bytes) {
    return 'Hex takes pairs of the digits 0 to 9 and A to F.';
  }

  if (bytes.length === 0) {
    return 'Read the tag, or type what to write.';
  }

  if (!/^\d+$/.test(offset)) {
    return 'Give the offset as a whole number.';
  }

  return tag ? null : 'Bring a tag into the field.';
}

/**
 * @param {Post} post
 * @param {string} tag
 * @param {number} offset
 * @param {number[]} data
 */
function question(post, tag, offset, data) {
  return {
    title: `Write ${count(data.length, 'byte')} at ${nameOf(post)}?`,
    text: [
      h(
        'p',
        `This replaces bytes ${offset} to ${offset + data.length - 1} of the tag `,
        h('strong.id', tag),
        '. It is refused if another tag is there.',
      ),
      h('pre', toHex(data.slice(0, QUOTED_BYTES)), data.length > QUOTED_BYTES && ' …'),
    ],
    verb: 'Write',
  };
}
