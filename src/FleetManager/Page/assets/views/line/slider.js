import { h } from '../../core/dom.js';
import { beginning } from '../../core/history.js';
import { go, linkWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { keep } from '../../core/screen.js';
import { HOUR, iso, millis, moment, SECOND, timeIn } from '../../core/time.js';
import { button, select, timeInput } from '../../widgets/controls.js';
import { SPAN_CHOICES, SPANS } from '../../widgets/range.js';

/** @import { FieldEvent } from '../../widgets/controls.js' */

/**
 * While the thumb is held, its scale stands still and the URL waits, so that one drag is one step of Back.
 * @returns {{ held: { at: string | undefined, min: number, max: number } | null }}
 */
const thumb = () => keep('thumb', () => ({ held: null }));

/** Undefined is now. */
export function shownInstant() {
  const { held } = thumb();
  return held ? held.at : timeIn(place().params.at);
}

/** @param {string | undefined} at */
export function slider(at) {
  const state = thumb();
  const span = place().params.span ?? '1h';
  const { min, max } = state.held ?? scale(at, SPANS[span]?.ms ?? HOUR);
  const endsNow = max >= Math.floor(pulse.now / SECOND) || (state.held !== null && !state.held.at);

  /** @param {FieldEvent} event */
  const instantOf = ({ target }) =>
    endsNow && target.valueAsNumber >= max ? undefined : iso(target.valueAsNumber * SECOND);
  const range = h('input', {
    type: 'range',
    min,
    max,
    value: `${at ? Math.floor(millis(at) / SECOND) : max}`,
    'aria-label': 'Time shown',
    'aria-valuetext': at ? moment(at) : 'now',
    oninput: (/** @type {FieldEvent} */ event) => {
      state.held = { at: instantOf(event), min, max };
    },
    onchange: (/** @type {FieldEvent} */ event) => {
      go(linkWith({ at: instantOf(event) }));
      state.held = null;
    },
    onblur: () => {
      state.held = null;
    },
  });
  return h(
    'div.slider',
    { class: at && 'past' },
    select(SPAN_CHOICES, span, (chosen) => go(linkWith({ span: chosen })), { 'aria-label': 'Reach of the slider' }),
    h(
      'div.track',
      range,
      h('div.ends.figure', h('span', moment(min * SECOND)), h('span', endsNow ? 'now' : moment(max * SECOND))),
    ),
    h(
      'label',
      h('span.hint', 'Go to'),
      timeInput(at, (time) => go(linkWith({ at: time }))),
    ),
    at && button('Back to now', () => go(linkWith({ at: null })), { class: 'primary' }),
  );
}

/**
 * In seconds. It ends now, unless the instant lies further back than it reaches.
 * @param {string | undefined} at
 * @param {number} reach
 */
function scale(at, reach) {
  const first = beginning().data ?? -Infinity;
  const isFar = at !== undefined && millis(at) < pulse.now - reach;
  const end = isFar ? (Math.floor(millis(at) / reach) + 1) * reach : pulse.now;
  const start = Math.max(end - reach, Math.min(first, at ? millis(at) : first));
  return { min: Math.floor(start / SECOND), max: Math.floor(Math.min(end, pulse.now) / SECOND) };
}
