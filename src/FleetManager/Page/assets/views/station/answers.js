// The answers that were really given, since a part may have left before anybody has read why it was refused.
import { getAll } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { moment, SECOND } from '../../core/time.js';
import { badge } from '../../widgets/badge.js';
import { card, table } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { whenLoaded } from '../../widgets/states.js';

/** @import { Decision } from './preview.js' */

/** @typedef {Decision & { position: number }} Decided */

const SHOWN = 5;

/** @param {string} station */
export function answers(station) {
  const positionNow = () => pulse.line?.position ?? 0;
  const read = keep(`answers ${station}`, () => ({ after: positionNow(), latest: /** @type {Decided[]} */ ([]) }));
  const loaded = query(
    `answers ${station}`,
    '',
    async (signal) => {
      const [{ after, latest }, reached] = [read, positionNow()];

      /** @type {Decided[]} */
      const events = await getAll('events', { type: 'permit.decided', after }, signal);
      read.after = Math.max(after, reached, events.at(-1)?.position ?? 0);
      read.latest = [...latest, ...events.filter((each) => each.station === station && each.tag)].slice(-SHOWN);
      return read.latest;
    },
    SECOND,
  );
  return card(
    'Latest answers',
    whenLoaded(loaded, (latest) =>
      latest.length === 0
        ? h('p.hint', 'Nobody has asked about a part here since this screen was opened.')
        : table(
            latest.toReversed(),
            {
              Time: (each) => h('span.figure', moment(each.at)),
              Part: ({ tag, label, at }) => tag && partLink({ tag, label, at }),
              Answer: (each) =>
                each.allowed ? badge('good', 'check', 'Was allowed') : badge('bad', 'cross', 'Was refused'),
              Why: (each) => each.reasons.map(({ text }) => h('p.words', text)),
            },
            (each) => each.position,
          ),
    ),
  );
}
