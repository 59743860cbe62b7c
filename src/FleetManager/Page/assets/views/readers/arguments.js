// The fields of a command, made from what the API says of its arguments.
import { field, input, select } from '../../widgets/controls.js';

/** @import { Argument, Channel } from '../../core/types.js' */
/** @import { Choice } from '../../widgets/controls.js' */

/** @typedef {{ reader: string, channel: Channel }} ReaderChannel */
/** @typedef {Record<string, string | undefined>} Values What has been typed, by argument. */

/** @param {ReaderChannel} readerChannel */
export function nameOf({ reader, channel }) {
  return `${reader}/${channel.number}`;
}

/**
 * @param {ReaderChannel} readerChannel
 * @param {string} command A standard one.
 */
export function routeOf({ reader, channel }, command) {
  return `readers/${reader}/channels/${channel.number}/${command}`;
}

/**
 * @param {Argument} argument
 * @param {Values} values
 */
export function argumentField(argument, values) {
  const { name, type, required, secret, min, max } = argument;
  const set = (/** @type {string} */ text) => Object.assign(values, { [name]: text });
  const choices = type === 'boolean' ? ['true', 'false'] : !argument.open && argument.choices;

  /** @type {Choice} */
  const unset = ['', required ? 'Choose…' : 'As by default'];
  const props =
    type === 'integer' && !secret
      ? { required, type: 'number', min, max }
      : { required, type: secret ? 'password' : 'text', class: type === 'hex' && 'id' };
  return field(
    required ? name : `${name} (optional)`,
    choices
      ? select([unset, ...choices], values[name] ?? '', set, { required })
      : input(values[name] ?? '', set, props),
    choices ? argument.description : `${argument.description} Takes ${argument.expected}.`,
  );
}

/**
 * @param {Argument[]} all
 * @param {Values} values
 * @returns {Record<string, string | number | boolean>}
 */
export function bodyOf(all, values) {
  return Object.fromEntries(
    all.flatMap(({ name, type }) => {
      const text = values[name];
      if (!text) {
        return [];
      }

      return [[name, { integer: Number(text), boolean: text === 'true', hex: text, choice: text, text }[type] ?? text]];
    }),
  );
}

/**
 * The tag that a command is aimed at: the chosen one, even after it has left, or else the first in the field.
 * `settle` makes that the choice, so that a tag which comes while one types does not take its place.
 * @param {ReaderChannel} readerChannel
 * @param {{ tag?: string }} state An empty tag is a choice too: any.
 * @param {Choice[]} [others]
 */
export function tagChoice({ channel }, state, others = []) {
  const tag = state.tag ?? channel.tags[0] ?? '';
  const none = channel.tags.length > 0 ? 'Choose a tag…' : 'No tag in the field';

  /** @type {Choice[]} */
  const absent = channel.tags.includes(tag) ? [] : [[tag, tag ? `${tag} (gone)` : none]];
  const control = select([...channel.tags, ...absent, ...others], tag, (chosen) =>
    Object.assign(state, { tag: chosen }),
  );
  return { tag, control: field('Tag', control), settle: () => (state.tag ??= tag) };
}
