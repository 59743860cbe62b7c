import { h } from '../../core/dom.js';
import { linkWith } from '../../core/place.js';
import { DAY, millis, period } from '../../core/time.js';
import { percent } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { card, table } from '../../widgets/layout.js';
import { wasBlind } from './throughput.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Output } from './output.js' */
/** @import { Flow, Shift } from './types.js' */

/** A longer range has too many to read. */
export const LONGEST_BY_SHIFT = 32 * DAY;

/** Of the stations with results, so that the table fits. */
const MOST_YIELDS = 4;

/**
 * The latest shift comes first.
 * @param {Flow} flow
 * @param {Output} output
 */
export function shiftsCard({ shifts, items, from, to }, output) {
  if (!shifts?.length) {
    const why = shifts
      ? 'No shift lies in this time. Shifts are named under Fleet:Shifts in the configuration file.'
      : 'Choose a month or less to see each shift.';
    return card('Output by shift', h('p.hint', why));
  }

  /** @typedef {Shift & { index: number }} Row */
  const top = Math.max(1, ...output.partsByShift);

  /** @type {[string, (row: Row) => Content][]} */
  const yields = items
    .filter((each) => each.tested)
    .slice(-MOST_YIELDS)
    .map(({ station, firstPassYieldByShift }) => [
      `First pass at ${station}`,
      ({ index }) => {
        const share = firstPassYieldByShift?.[index] ?? null;
        return share === null ? h('span.hint', 'no results') : h('span.figure', percent(share));
      },
    ]);

  /** @type {Record<string, (row: Row) => Content>} */
  const columns = {
    Shift: (shift) => h('a.strong', { href: linkWith({ range: null, from: shift.from, to: shift.to }) }, shift.name),
    Time: (shift) => [
      h('span.figure', period(shift.from, shift.to, '–')),
      (shift.from === from || shift.to === to) && h('span.hint', 'as far as it lies in this time'),
    ],
    [`Parts at ${output.name}`]: ({ index }) =>
      h(
        'div.measure',
        h('span.figure', output.partsByShift[index].toLocaleString()),
        h('div.bar', { style: { '--share': output.partsByShift[index] / top, '--reach': 0 } }),
      ),
    ...Object.fromEntries(yields),
    Observed: (shift) => {
      const share = output.observedShareByShift[shift.index];
      return wasBlind(share, millis(shift.to) - millis(shift.from), shift.from === from)
        ? badge('unsure', 'blind', `${percent(share)}, so parts may be missing`)
        : 'Throughout';
    },
  };
  const rows = shifts.map((shift, index) => ({ ...shift, index })).reverse();
  return card(
    'Output by shift',
    table(rows, columns, (shift) => shift.from),
  );
}
