// Leads a newcomer from a power cut to a recall and a refused part. The step follows from the plant and the view.
import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { openAt } from '../../core/history.js';
import { linkTo } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { queryAll } from '../../core/query.js';
import { SECOND } from '../../core/time.js';
import { button } from '../../widgets/controls.js';
import { outcome } from '../../widgets/states.js';
import { demoPlant, devicesAt } from './plant.js';

/** @import { Content } from '../../core/dom.js' */

const BLINDED = 'Press';
const ASKING = 'Leak test';
const STEPS = 4;

/** @param {'line' | 'recall' | 'station'} view */
export function tour(view) {
  const plant = pulse.line?.demo ? demoPlant() : undefined;
  if (!plant?.data) {
    return null;
  }

  const { readers, isPowered } = devicesAt(plant.data, BLINDED);
  const switching = action('tour');
  const power = (/** @type {boolean} */ on) =>
    switching.run(async () => {
      await Promise.all(readers.map((route) => send('PUT', `demo/${route}`, { on })));
      plant.refresh();
    });

  /** @type {(number: number, text: string, control: Content) => Content} */
  const step = (number, text, control) =>
    h(
      'section.card.tour',
      h('h2', 'From a power cut to a recall ', h('span.hint', `step ${number} of ${STEPS}`)),
      h('p', text),
      control,
      outcome(switching),
    );
  if (isPowered) {
    return (
      view === 'line' &&
      step(
        1,
        `What if the reader at ${BLINDED} fails while the line runs on? It takes about a minute to see.`,
        button(`Switch ${BLINDED}’s reader off`, () => power(false), { class: 'primary' }),
      )
    );
  }

  if (view === 'station') {
    return step(
      4,
      `Nothing proves that these gearboxes were pressed, so ${ASKING} refuses each. Open one to see why.`,
      button(`Switch ${BLINDED}’s reader on again`, () => power(true)),
    );
  }

  if (view === 'recall') {
    return step(
      3,
      `The possible parts may have been pressed unseen. Save the list, or quarantine it. Next comes ${ASKING}.`,
      h('a.button', { href: linkTo('station', { name: ASKING }) }, `Watch ${ASKING} refuse them`),
    );
  }

  const isBlind = queryAll('tour', 'gaps', { station: BLINDED, ...openAt() }, SECOND).data?.length;
  return isBlind
    ? step(
        2,
        `${BLINDED} is blind, and gearboxes pass it unseen. Which ones?`,
        h('a.button', { href: linkTo('recall', { station: BLINDED, range: 'all' }) }, `Recall the parts at ${BLINDED}`),
      )
    : step(2, `The reader is off. ${BLINDED} goes blind within seconds…`, null);
}
