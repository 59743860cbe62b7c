import { h } from '../../core/dom.js';
import { beginning } from '../../core/history.js';
import { goWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { keep } from '../../core/screen.js';
import { HOUR, iso, millis, moment, SECOND, timeIn } from '../../core/time.js';
import { button, select, timeInput } from '../../widgets/controls.js';
import { SPAN_CHOICES, SPANS } from '../../widgets/range.js';
import { notice } from '../../widgets/states.js';

/** @import { FieldEvent } from '../../widgets/controls.js' */

/**
 * While the thumb is held, its scale stands still and the URL waits, so that one drag is one step of Back.
 * @returns {{ held: { at: string | undefined, min: number, max: number, endsNow: boolean } | null }}
 */
const thumb = () => keep('thumb', () => ({ held: null }));

/** Undefined is now. So is a time that has yet to come, of which nothing is known. */
export function shownInstant() {
  const { held } = thumb();
  const asked = timeIn(place().params.at);
  const known = asked && millis(asked) <= pulse.now ? asked : undefined;
  return held ? held.at : known;
}

/** @param {string | undefined} at */
export function slider(at) {
  const state = thumb();
  const span = place().params.span ?? '1h';
  const asked = state.held ? at : timeIn(place().params.at);
  const { min, max, endsNow } = state.held ?? scale(at, SPANS[span]?.ms ?? HOUR);

  // A browser reports no change if the thumb ends on the value at which it began, or at which the page has put it.
  const letGo = () => {
    if (state.held) {
      goWith({ at: state.held.at });
      state.held = null;
    }
  };
  const range = h('input', {
    type: 'range',
    min,
    max,
    value: `${at ? Math.floor(millis(at) / SECOND) : max}`,
    'aria-label': 'Time shown',
    'aria-valuetext': at ? moment(at) : 'now',
    oninput: (/** @type {FieldEvent} */ { target: { valueAsNumber: second } }) => {
      state.held = { at: endsNow && second >= max ? undefined : iso(second * SECOND), min, max, endsNow };
    },
    onchange: letGo,
    onpointerup: letGo,
    ontouchend: letGo,
    onblur: letGo,
  });
  const controls = h(
    'div.slider',
    { class: at && 'past' },
    select(SPAN_CHOICES, span, (chosen) => goWith({ span: chosen }), { 'aria-label': 'Reach of the slider' }),
    h(
      'div.track',
      range,
      h('div.ends.figure', h('span', moment(min * SECOND)), h('span', endsNow ? 'now' : moment(max * SECOND))),
    ),
    h(
      'label',
      h('span.hint', 'Go to'),
      timeInput(asked, (time) => goWith({ at: time })),
    ),
    asked && button('Back to now', () => goWith({ at: null }), { class: 'primary' }),
  );
  return [controls, asked && !at && notice('plain', `${moment(asked)} has not come yet, so this is the line now.`)];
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
  return {
    min: Math.floor(start / SECOND),
    max: Math.floor(Math.min(end, pulse.now) / SECOND),
    endsNow: end >= pulse.now,
  };
}
