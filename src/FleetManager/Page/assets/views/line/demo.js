import { action } from '../../core/action.js';
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { keep } from '../../core/screen.js';
import { button, field, select } from '../../widgets/controls.js';
import { card } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { outcome, whenLoaded } from '../../widgets/states.js';
import { demoPlant, devicesAt } from '../demo/plant.js';
import { tour } from '../demo/tour.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Route } from '../../core/types.js' */

/**
 * Faults on demand, all aimed at one station, so that their deviations can be compared.
 * @param {Route[]} routes
 */
export function demoControls(routes) {
  const plant = demoPlant();
  const state = keep('demo', () => ({ station: 'Press' }));
  const fault = action('demo fault');
  const bypass = action('demo bypass');

  // A part that misses the first or the last station of its route passes over nothing.
  const stations = routes.flatMap((route) => (route.loop ? route.stations : route.stations.slice(1, -1)));

  /** @type {(routesToPut: string[], body: object, told: Content) => void} */
  const change = (routesToPut, body, told) =>
    fault.run(async () => {
      bypass.result = undefined;
      await Promise.all(routesToPut.map((route) => send('PUT', `demo/${route}`, body)));
      plant.refresh();
      return told;
    });
  const sendPast = () =>
    bypass.run(async () => {
      fault.result = undefined;
      const part = await send('POST', 'demo/bypasses', { station: state.station });
      return [partLink(part), ` went past ${part.station}. The deviation appears when it reaches the next station.`];
    });
  const faults = card(
    'Try a fault',
    h('p.hint', 'A part that misses a blind station is unconfirmed. One that misses a seeing station has skipped it.'),
    field(
      'Station',
      select(stations, state.station, (station) => Object.assign(state, { station })),
    ),
    whenLoaded(plant, (demo) => {
      const { readers, heads, isPowered, isPlugged } = devicesAt(demo, state.station);
      const blinded = `${state.station} goes blind within seconds. Watch the parts that pass it meanwhile.`;
      const restored = `${state.station} will see again within seconds.`;
      return h(
        'div.demo',
        button(
          isPowered ? 'Cut the power' : 'Restore the power',
          () => change(readers, { on: !isPowered }, isPowered ? blinded : restored),
          { class: !isPowered && 'primary' },
        ),
        button(
          isPlugged ? 'Unplug the head' : 'Plug the head in',
          () => change(heads, { on: !isPlugged }, isPlugged ? blinded : restored),
          { class: !isPlugged && 'primary' },
        ),
        button('Send a part past', sendPast),
        button(
          demo.paused ? 'Run the line' : 'Pause the line',
          () => change(['line'], { paused: !demo.paused }, demo.paused ? undefined : 'The parts stand still.'),
          { class: demo.paused && 'primary' },
        ),
      );
    }),
    outcome(fault),
    outcome(bypass, 'Waiting for the next part…'),
  );
  return [tour('line'), faults];
}
