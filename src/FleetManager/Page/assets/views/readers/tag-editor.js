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
/** @import { ReaderChannel } from './arguments.js' */

/**
 * @typedef {object} Editor
 * @property {string} [tag] Set by a read or by typing, so that bytes meant for one tag do not go to the next unasked.
 * @property {string} offset
 * @property {string} length
 * @property {string} hex As typed.
 * @property {boolean} isRead Whether the bytes come from a read, and so belong to its offset.
 * @property {number} edits Counts the user's changes, which a late answer must not undo.
 */

const QUOTED_BYTES = 32;

/**
 * @param {ReaderChannel} readerChannel
 * @param {boolean} mayWrite
 */
export function tagEditor(readerChannel, mayWrite) {
  const slot = `editor ${nameOf(readerChannel)}`;
  const state = keep(
    slot,
    () => /** @type {Editor} */ ({ offset: '0', length: '16', hex: '', isRead: false, edits: 0 }),
  );
  const access = action(slot);
  const { tag, control, settle } = tagChoice(readerChannel, state);
  const bytes = fromHex(state.hex);

  const read = () => {
    // A tag that has gone cannot be meant.
    const expectTag = readerChannel.channel.tags.includes(tag) ? tag : undefined;
    const [range, { edits }] = [{ offset: Number(state.offset), length: Number(state.length) }, state];
    access.queue(async () => {
      const reply = await send('POST', routeOf(readerChannel, 'read'), { ...range, expectTag });
      const isWanted = state.edits === edits;
      if (isWanted) {
        Object.assign(state, { tag: reply.tag, hex: toHex(fromHex(reply.data) ?? []), isRead: true });
      }

      const ending = isWanted ? '.' : '. They are not shown, since you have made a change meanwhile.';
      return [`Read ${count(range.length, 'byte')} from `, h('span.id', reply.tag), ending];
    });
  };
  const write = async () => {
    const [offset, data] = [Number(state.offset), fromHex(state.hex) ?? []];
    state.edits++;
    if (await confirmed(question(readerChannel, tag, offset, data))) {
      access.queue(async () => {
        await send('POST', routeOf(readerChannel, 'write'), { offset, data: toHex(data, ''), expectTag: tag });
        return [`Wrote ${count(data.length, 'byte')} to `, h('span.id', tag), ', and read them back.'];
      });
    }
  };

  /** @param {string} hex */
  const edit = (hex) => {
    settle();
    Object.assign(state, { hex, isRead: state.isRead && hex !== '', edits: state.edits + 1 });
  };

  /** @param {string} offset */
  const move = (offset) =>
    Object.assign(state, { offset, hex: state.isRead ? '' : state.hex, isRead: false, edits: state.edits + 1 });
  const resize = (/** @type {string} */ length) => Object.assign(state, { length });
  const obstacle = obstacleToWriting(state, tag, bytes, readerChannel);
  return card(
    'Tag memory',
    form(
      '.filters',
      read,
      control,
      field('Offset', input(state.offset, move, { type: 'number', min: 0, required: true })),
      field('Length', input(state.length, resize, { type: 'number', min: 1, required: true })),
      h('button', 'Read'),
    ),
    panes(state, bytes, mayWrite, edit),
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
 * @param {(hex: string) => void} edit
 */
function panes(state, bytes, mayWrite, edit) {
  const shared = { rows: 5, spellcheck: 'false', autocapitalize: 'off' };
  const editHex = (/** @type {FieldEvent} */ { target }) => edit(target.value);
  const editText = (/** @type {FieldEvent} */ { target }) => {
    const before = fromHex(state.hex) ?? [];
    const caret = target.selectionEnd ?? target.value.length;
    const after = afterEdit(before, target.value, caret);
    if (after) {
      edit(toHex(after));
    }

    // A line break shows as a dot, and a refused edit is undone. Setting the text moves the caret to its end.
    const shown = toText(after ?? before);
    if (shown !== target.value) {
      const place = Math.max(0, shown.length - (target.value.length - caret));
      target.value = shown;
      target.setSelectionRange(place, place);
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
 * @param {ReaderChannel} readerChannel
 */
function obstacleToWriting({ offset }, tag, bytes, { channel }) {
  if (!bytes) {
    return 'Hex takes pairs of the digits 0 to 9 and A to F.';
  }

  if (bytes.length === 0) {
    return 'Read the tag, or type what to write.';
  }

  if (!/^\d+$/.test(offset)) {
    return 'Give the offset as a whole number.';
  }

  if (tag) {
    return null;
  }

  return channel.tags.length > 0 ? 'Choose the tag to write to.' : 'Bring a tag into the field.';
}

/**
 * @param {ReaderChannel} readerChannel
 * @param {string} tag
 * @param {number} offset
 * @param {number[]} data
 */
function question(readerChannel, tag, offset, data) {
  return {
    title: `Write ${count(data.length, 'byte')} at ${nameOf(readerChannel)}?`,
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
