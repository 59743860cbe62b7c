// A range of time in the URL: `range=8h` for the latest hours, or `from` and `to`.
import { goWith, place } from '../core/place.js';
import { pulse } from '../core/pulse.js';
import { DAY, HOUR, iso, MINUTE, timeIn } from '../core/time.js';
import { field, select, timeInput } from './controls.js';

/** @import { Choice } from './controls.js' */

/** @type {Record<string, { text: string, ms: number } | undefined>} */
export const SPANS = {
  '15m': { text: 'Last 15 minutes', ms: 15 * MINUTE },
  '1h': { text: 'Last hour', ms: HOUR },
  '8h': { text: 'Last 8 hours', ms: 8 * HOUR },
  '24h': { text: 'Last 24 hours', ms: DAY },
  '7d': { text: 'Last 7 days', ms: 7 * DAY },
  '30d': { text: 'Last 30 days', ms: 30 * DAY },
};

/** @type {Choice[]} */
export const SPAN_CHOICES = Object.entries(SPANS).map(([name, span]) => [name, span?.text ?? name]);

/**
 * @typedef {object} Range
 * @property {string} name A span's, `all` or `custom`.
 * @property {string} key The same for as long as the URL is, while `from` moves with the clock.
 * @property {string} [from]
 * @property {string} [to]
 */

/**
 * @param {string} usual The range of a URL that names none.
 * @returns {Range}
 */
export function rangeInUrl(usual) {
  const { params } = place();
  const [from, to] = [timeIn(params.from), timeIn(params.to)];
  if (from || to) {
    return { name: 'custom', key: `${from} ${to}`, from, to };
  }

  const name = params.range === 'all' || Object.hasOwn(SPANS, params.range ?? '') ? (params.range ?? usual) : usual;
  const span = SPANS[name];
  return { name, key: name, from: span && iso(pulse.now - span.ms) };
}

/** @param {Range} range */
export function rangeFields({ name, from, to }) {
  /** @param {string} chosen */
  const choose = (chosen) =>
    goWith(
      chosen === 'custom'
        ? { range: null, from: from ?? iso(pulse.now - HOUR), to: iso(pulse.now) }
        : { range: chosen, from: null, to: null },
    );
  return [
    field('Time', select([...SPAN_CHOICES, ['all', 'All time'], ['custom', 'From … to …']], name, choose)),
    name === 'custom' && [
      field(
        'From',
        timeInput(from, (time) => goWith({ from: time })),
      ),
      field(
        'To',
        timeInput(to, (time) => goWith({ to: time })),
      ),
    ],
  ];
}
