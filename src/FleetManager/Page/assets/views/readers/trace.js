import { action } from '../../core/action.js';
import { get, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { badge } from '../../widgets/badge.js';
import { confirmed } from '../../widgets/confirm.js';
import { button } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { card } from '../../widgets/layout.js';
import { save } from '../../widgets/links.js';
import { outcome, whenLoaded } from '../../widgets/states.js';
import { TraceDigest } from './trace-digest.js';

/** @typedef {{ on: boolean, first: number, lines: string[] }} TracePage */

/** @param {import('../../core/types.js').Reader} reader */
export function traceCard({ name }) {
  const route = `readers/${name}/trace`;
  const tail = keep(route, () => ({ on: false, next: 0, digest: new TraceDigest() }));
  const working = action(route);
  const loaded = query(
    route,
    '',
    async (signal) => {
      /** @type {TracePage} */
      const page = await get(route, { line: tail.next }, signal);

      // A trace that was begun anew numbers its lines from 0 again.
      const isNew = page.first < tail.next || (page.on && !tail.on && tail.next > 0);
      if (isNew) {
        return Object.assign(tail, { on: page.on, next: 0, digest: new TraceDigest() });
      }

      tail.digest.add(page.first, page.lines);
      return Object.assign(tail, { on: page.on, next: page.first + page.lines.length });
    },
    0,
  );

  /** @param {{ on: boolean, reconnect?: boolean }} body */
  const turn = (body) =>
    working.queue(async () => {
      await send('PUT', route, body);
      loaded.refresh();
    });
  const reconnect = async () => (await confirmed(question(name))) && turn({ on: true, reconnect: true });
  const saveAll = () =>
    working.queue(async () => {
      const text = await whole(route, tail.next);
      save({ name: `${name}.trace`, content: new Blob([text], { type: 'text/plain' }) });
      return /^connect /m.test(text)
        ? `Saved ${name}.trace, with every line. It can be replayed.`
        : `Saved ${name}.trace. It lacks the start of a connection, so for a replay use “Trace a new connection”.`;
    });
  return card(
    'Wire trace',
    whenLoaded(loaded, ({ on, digest }) => [
      h(
        'div.toolbar',
        h(
          'p.hint',
          on && badge('good', 'check', 'Tracing'),
          ' The bytes to and from the device, with passwords masked. ',
          'Polls that bring no news are saved, but not shown.',
        ),
        !digest.isEmpty && button([icon('download'), 'Save'], saveAll),
        button('Trace a new connection…', reconnect),
        button(on ? 'Stop the trace' : 'Start the trace', () => turn({ on: !on })),
      ),
      !digest.isEmpty &&
        h('div.trace', { tabindex: 0, role: 'group', 'aria-label': 'The latest lines' }, h('pre', digest.text())),
      outcome(working),
    ]),
  );
}

/** @param {string} reader */
function question(reader) {
  return {
    title: `Reconnect to ${reader}?`,
    text: h(
      'p',
      'Only a trace that holds the start of a connection can be replayed. Its stations are blind for a moment.',
    ),
    verb: 'Reconnect',
  };
}

/**
 * All that the program still holds, up to the line that the page has reached.
 * @param {string} route
 * @param {number} end
 */
async function whole(route, end) {
  const parts = [];
  for (let line = 0; line < end;) {
    /** @type {TracePage} */
    const { first, lines } = await get(route, { line });
    parts.push(first > line ? `# ${first - line} lines were lost\n` : '', lines.map((each) => `${each}\n`).join(''));
    line = lines.length > 0 ? first + lines.length : end;
  }

  return parts.join('');
}
