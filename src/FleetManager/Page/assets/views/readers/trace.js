import { action } from '../../core/action.js';
import { get, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { badge } from '../../widgets/badge.js';
import { button } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { card } from '../../widgets/layout.js';
import { save } from '../../widgets/links.js';
import { outcome, whenLoaded } from '../../widgets/states.js';

/** @typedef {{ on: boolean, first: number, lines: string[] }} TracePage */

const SHOWN_LINES = 200;

/** @param {import('../../core/types.js').Reader} reader */
export function traceCard({ name }) {
  const route = `readers/${name}/trace`;
  const tail = keep(route, () => ({ on: false, next: 0, lines: /** @type {string[]} */ ([]) }));
  const working = action(route);
  const loaded = query(
    route,
    '',
    async (signal) => {
      /** @type {TracePage} */
      const page = await get(route, { line: tail.next }, signal);

      // A trace that was begun anew numbers its lines from 0 again.
      const isNew = page.first < tail.next || (page.on && !tail.on && tail.next > 0);
      return Object.assign(
        tail,
        isNew
          ? { on: page.on, next: 0, lines: [] }
          : {
              on: page.on,
              next: page.first + page.lines.length,
              lines: [...tail.lines, ...page.lines].slice(-SHOWN_LINES),
            },
      );
    },
    0,
  );

  /** @param {boolean} on */
  const turn = (on) =>
    working.run(async () => {
      await send('PUT', route, { on });
      loaded.refresh();
    });
  const saveAll = () =>
    working.run(async () => save({ name: `${name}.trace`, content: await whole(route, tail.next) }));
  return card(
    'Wire trace',
    whenLoaded(loaded, ({ on, lines }) => [
      h(
        'div.toolbar',
        h(
          'p.hint',
          on && badge('good', 'check', 'Tracing'),
          ' The bytes to and from the device, with passwords masked.',
        ),
        lines.length > 0 && button([icon('download'), 'Save'], saveAll),
        button(on ? 'Stop the trace' : 'Start the trace', () => turn(!on)),
      ),
      lines.length > 0 &&
        h('div.trace', { tabindex: 0, role: 'group', 'aria-label': 'The latest lines' }, h('pre', lines.join('\n'))),
      outcome(working),
    ]),
  );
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

  return new Blob(parts, { type: 'text/plain' });
}
