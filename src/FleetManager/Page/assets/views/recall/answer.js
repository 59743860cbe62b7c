// A recall's answer. The list, its file and its quarantine are all of the one range that the first answer named.
import { get, queryOf, send } from '../../core/api.js';
import { programTime } from '../../core/clock.js';
import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { query } from '../../core/query.js';
import { readable } from '../../core/readable.js';
import { keep } from '../../core/screen.js';
import { session } from '../../core/session.js';
import { millis, moment, period, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { button } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { reasonField, reasonIn, statements } from '../../widgets/statement.js';
import { whenLoaded } from '../../widgets/states.js';
import { exportButtons } from '../history/export.js';
import { gapList, partLists, tally } from './lists.js';

/** @import { Params } from '../../core/api.js' */
/** @import { Range } from '../../widgets/range.js' */
/** @import { Statement } from '../../widgets/statement.js' */
/** @import { Recall } from './types.js' */

/** @typedef {Recall & { scope: Params, asOf: number }} Answer `scope` asks for the same again. */

const MOST_PARTS = 10_000;
const GROWING_MS = 5 * SECOND;

/**
 * @param {Params} question
 * @param {Range} [range]
 */
export function answer(question, range) {
  const key = queryOf({ ...question, range: range?.key });
  const state = keep(`recall ${key}`, () => ({ last: /** @type {Answer | null} */ (null) }));

  // It stands still while it is read, unless its range had yet to end.
  const isGrowing = state.last?.to && !state.last.complete && millis(state.last.to) > state.last.asOf;
  const loaded = query(
    `recall ${key}`,
    '',
    async (signal) => {
      const asked = state.last?.scope ?? { ...question, from: range?.from, to: range?.to };

      /** @type {Recall} */
      const recall = await get('recall', { ...asked, limit: MOST_PARTS }, signal);
      const { lot, reader, channel } = question;
      const scope = { lot, reader, channel, station: recall.station, from: recall.from, to: recall.to };
      return (state.last = { ...recall, scope, asOf: pulse.now });
    },
    isGrowing ? GROWING_MS : Infinity,
  );
  const stating = statements(key, () => loaded.refresh());
  const refresh = () => {
    state.last = null;
    loaded.refresh();
  };
  return [
    stating.draw(),
    whenLoaded(loaded, (found) => [
      h(
        'section.card.recall',
        h('h2', scopeInWords(found.scope)),
        completeness(found),
        tally(found),
        h(
          'div.toolbar',
          h('p.hint', `As of ${moment(found.asOf)}`),
          button('Refresh', refresh),
          session.may('operator') &&
            !obstacleToQuarantine(found) &&
            stating.button('Quarantine them', quarantine(found), { class: 'danger' }),
          exportButtons({ ...found.scope, of: 'recall' }),
        ),
        session.may('operator') && obstacleToQuarantine(found),
      ),
      gapList(found.gaps),
      partLists(found, key),
    ]),
  ];
}

/** @param {Params} scope */
export function scopeInWords({ lot, station, reader, channel, from, to }) {
  const head = reader ? ` (${[reader, channel].filter(Boolean).join('/')})` : '';
  return lot ? `Parts with the lot ${lot}` : `Parts at ${station}${head} from ${period(`${from}`, `${to}`)}`;
}

/** @param {Recall} recall */
function completeness({ complete, caveats, next }) {
  const where = next ? 'the file' : 'this list';
  return complete
    ? h('div.status.good', h('p', h('strong', icon('check'), 'Complete'), ` No part can be missing from ${where}.`))
    : h(
        'div.status.bad',
        h('p', h('strong', icon('alert'), 'Not complete'), ` A part could be missing from ${where}:`),
        h(
          'ul.caveats',
          caveats.map((caveat) => h('li', readable(caveat))),
        ),
      );
}

/** @param {Answer} found */
function obstacleToQuarantine({ scope, items, next }) {
  if (scope.reader) {
    return h('p.hint', 'A quarantine holds the parts of a whole station. For that, choose all channels.');
  }

  const isAllImported = !next && items.length > 0 && items.every((item) => item.imported);
  return (
    isAllImported &&
    h('p.hint', 'Imported history lists all of these parts, so a quarantine of this range would hold none.')
  );
}

/**
 * @param {Answer} found
 * @returns {Statement}
 */
function quarantine({ scope, items, next, complete }) {
  const { lot, station, from, to } = scope;
  const unheld = items.filter((item) => (lot ? item.presence !== 'seen' : item.imported)).length;
  const exception = `the ${count(unheld, 'part')} that ${lot ? 'the lot was taken out of' : 'imported history lists'}`;
  return {
    title: `Quarantine ${next ? 'more than ' : ''}${count(items.length - unheld, 'part')}?`,
    text: [
      `${scopeInWords(scope)} are refused at every station until their release. `,
      'So is any that turns out to match later, and each box that has one in it.',
      typeof to === 'string' &&
        millis(to) > programTime() &&
        ' The time is not over yet, so parts that are still to come are held too.',
      unheld > 0 && ` It does not hold ${exception}.`,
      !complete && ' The list is not complete, so a part may escape this.',
    ],
    fields: reasonField(),
    verb: 'Quarantine',
    isGrave: true,
    async make(values) {
      await send('POST', 'quarantines', { ...(lot ? { lot } : { station, from, to }), reason: reasonIn(values) });
      const link = h('a', { href: linkTo('recall', { by: 'quarantines' }) }, 'the open quarantines');
      return ['They are quarantined', unheld > 0 && `, except ${exception}`, '. Release them from ', link, '.'];
    },
  };
}
