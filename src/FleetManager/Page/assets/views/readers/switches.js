import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { confirmed } from '../../widgets/confirm.js';
import { form } from '../../widgets/controls.js';
import { card } from '../../widgets/layout.js';
import { outcome } from '../../widgets/states.js';
import { argumentField, bodyOf, nameOf, routeOf } from './arguments.js';

/** @import { Command } from '../../core/types.js' */
/** @import { FieldEvent } from '../../widgets/controls.js' */
/** @import { ReaderChannel, Values } from './arguments.js' */

/**
 * Two buttons and no toggle: the page cannot know what a PLC or a power cut has done to an output since.
 * @param {ReaderChannel} readerChannel
 * @param {Command} command `output` or `antenna`.
 */
export function switchCard(readerChannel, { name, arguments: all }) {
  const slot = `switch ${nameOf(readerChannel)} ${name}`;
  const values = keep(slot, () => /** @type {Values} */ ({}));
  const switching = action(slot);
  const further = all.filter((argument) => argument.name !== 'on');

  /** @param {boolean} on */
  const turn = async (on) => {
    const body = bodyOf(further, values);
    if (name !== 'antenna' || on || (await confirmed(blinding(readerChannel)))) {
      switching.queue(async () => {
        await send('POST', routeOf(readerChannel, name), { ...body, on });
        return `Switched ${body.number ? `${name} ${body.number}` : `the ${name}`} ${on ? 'on' : 'off'}.`;
      });
    }
  };

  // A number field that cannot be read, as with "3-", calls itself empty, and empty would mean the default.
  const switchButton = (/** @type {boolean} */ on) =>
    h(
      'button',
      {
        type: 'button',
        onclick: (/** @type {FieldEvent} */ { target }) => target.form?.reportValidity() && turn(on),
      },
      `Switch ${name} ${on ? 'on' : 'off'}`,
    );
  return card(
    name === 'output' ? 'Output' : 'Antenna',
    form(
      '.stack',
      () => {},
      h(
        'div.arguments',
        further.map((argument) => argumentField(argument, values)),
      ),
      h('div.buttons', switchButton(true), switchButton(false)),
    ),
    outcome(switching),
  );
}

/** @param {ReaderChannel} readerChannel */
function blinding(readerChannel) {
  return {
    title: `Switch off the antenna of ${nameOf(readerChannel)}?`,
    text: h('p', `${readerChannel.channel.station} will be blind until it is switched on again.`),
    verb: 'Switch off',
  };
}
