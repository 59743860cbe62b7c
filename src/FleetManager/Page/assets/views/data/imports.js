import { action } from '../../core/action.js';
import { queryOf, send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { queryAll } from '../../core/query.js';
import { session } from '../../core/session.js';
import { moment, period, SECOND } from '../../core/time.js';
import { count, percent } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { confirmed } from '../../widgets/confirm.js';
import { button } from '../../widgets/controls.js';
import { card, table } from '../../widgets/layout.js';
import { empty, outcome, whenLoaded } from '../../widgets/states.js';

/**
 * @typedef {{ id: number, source: string, state: string, visits: number, stored: number, at: string, by: string,
 *   from: string | null, to: string | null, withdrawn: { at: string, by: string } | null }} HistoryImport
 */

/** The imports of old history, the latest first. */
export function imports() {
  const list = queryAll('imports', 'history/imports', { order: 'desc' }, 2 * SECOND);
  const withdrawing = action('withdrawal');

  /** @param {string} source */
  const withdraw = async (source) => {
    const text = 'The visits of every file from this source cease to count, also in recalls.';
    if (await confirmed({ title: `Withdraw ${source}?`, text, verb: 'Withdraw' })) {
      await withdrawing.queue(async () => {
        const { withdrawn } = await send('DELETE', `history/imports${queryOf({ source })}`);
        list.refresh();
        return `Withdrew ${count(withdrawn, 'visit')}.`;
      });
    }
  };

  /** @param {HistoryImport[]} all */
  const draw = (all) =>
    all.length === 0
      ? empty('Nothing has been imported.', 'The reads of an earlier system can be brought along from a file.')
      : table(
          all,
          {
            Source: (each) => each.source,
            Visits: (each) => each.visits,
            Covers: (each) => each.from && each.to && period(each.from, each.to),
            Imported: (each) => `${moment(each.at)} by ${each.by}`,
            State: (each) => [
              state(each),
              each.state === 'imported' &&
                session.may('operator') &&
                button('Withdraw…', () => withdraw(each.source), { 'aria-label': `Withdraw ${each.source}` }),
            ],
          },
          (each) => each.id,
        );
  return { card: card('Old history', whenLoaded(list, draw), outcome(withdrawing)), refresh: () => list.refresh() };
}

/** @param {HistoryImport} each */
function state({ state, stored, visits, withdrawn }) {
  if (withdrawn) {
    return [badge('plain', 'cross', 'Withdrawn'), h('span.hint', `${moment(withdrawn.at)} by ${withdrawn.by}`)];
  }

  return state === 'imported'
    ? badge('good', 'check', 'Imported')
    : badge('plain', 'clock', `Not counted: ${percent(stored / visits)} stored`);
}
