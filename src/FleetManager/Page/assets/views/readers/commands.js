import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { goWith, place } from '../../core/place.js';
import { keep } from '../../core/screen.js';
import { confirmed } from '../../widgets/confirm.js';
import { field, form, select } from '../../widgets/controls.js';
import { card } from '../../widgets/layout.js';
import { outcome } from '../../widgets/states.js';
import { argumentField, bodyOf, nameOf, tagChoice } from './arguments.js';

/** @import { Command } from '../../core/types.js' */
/** @import { ReaderChannel, Values } from './arguments.js' */

/**
 * The model's own commands.
 * @param {ReaderChannel} readerChannel
 * @param {Command[]} commands
 */
export function commandCard(readerChannel, commands) {
  const command = commands.find(({ name }) => name === place().params.command) ?? commands[0];
  const slot = `command ${nameOf(readerChannel)} ${command.name}`;
  const state = keep(slot, () => /** @type {{ tag?: string, values: Values }} */ ({ values: {} }));
  const running = action(slot);
  const typed = command.arguments.filter(({ name }) => name !== 'expectTag');
  const aim = typed.length < command.arguments.length ? tagChoice(readerChannel, state, [['', 'Any tag']]) : undefined;
  const asksFirst = command.needsConfirmation || Boolean(command.stopsTracking);

  const run = async () => {
    const body = {
      ...bodyOf(typed, state.values),
      channel: readerChannel.channel.number,
      expectTag: aim?.tag || undefined,
    };
    if (!asksFirst || (await confirmed(question(readerChannel, command, aim?.tag)))) {
      // What was confirmed is no slip of the finger, so it waits its turn.
      running[asksFirst ? 'queue' : 'run'](async () => {
        const confirm = command.needsConfirmation || undefined;
        const result = await send('POST', `readers/${readerChannel.reader}/commands/${command.name}`, {
          ...body,
          confirm,
        });
        return Object.keys(result).length === 0 ? 'Done.' : h('pre', JSON.stringify(result, null, 2));
      });
    }
  };
  return card(
    'Commands',
    form(
      '.stack',
      run,
      field(
        'Command',
        select(
          commands.map(({ name }) => name),
          command.name,
          (name) => goWith({ command: name }),
        ),
        command.description,
      ),
      h(
        'div.arguments',
        { key: command.name, oninput: aim?.settle },
        aim?.control,
        typed.map((argument) => argumentField(argument, state.values)),
      ),
      h('div.buttons', h('button', { class: asksFirst && 'danger' }, `Run ${command.name}${asksFirst ? '…' : ''}`)),
    ),
    outcome(running),
  );
}

/**
 * @param {ReaderChannel} readerChannel
 * @param {Command} command
 * @param {string | undefined} tag Undefined if the command cannot be aimed, and empty if it is not.
 */
function question(readerChannel, { name, description, needsConfirmation, stopsTracking }, tag) {
  const { tags } = readerChannel.channel;
  const inField =
    tags.length > 0 ? ['Now in its field: ', h('strong.id', tags.join(', ')), '.'] : 'No tag is in its field now.';
  return {
    title: `Run ${name} at ${nameOf(readerChannel)}?`,
    text: [
      h('p', needsConfirmation ? `${description} This is hard or impossible to undo.` : description),
      stopsTracking &&
        h(
          'p',
          h('strong', `It can stop tracking at ${readerChannel.channel.station ?? nameOf(readerChannel)}.`),
          ` ${stopsTracking}`,
        ),
      h(
        'p',
        tag
          ? ['It is aimed at the tag ', h('strong.id', tag), ', and is refused for any other.']
          : ['It is aimed at no particular tag. ', inField],
      ),
    ],
    verb: `Run ${name}`,
  };
}
