import { programTime } from '../core/clock.js';
import { h } from '../core/dom.js';
import { iso, localText, millis, MINUTE, offsetName, twinOf } from '../core/time.js';

/** @import { Content, Props } from '../core/dom.js' */

/** @typedef {Event & { target: HTMLInputElement }} FieldEvent */
/** @typedef {string | [value: string, text: string]} Choice */

/**
 * @param {Content} text
 * @param {() => void} onclick
 * @param {Props} [props]
 */
export function button(text, onclick, props = {}) {
  return h('button', { type: 'button', onclick, ...props }, text);
}

/**
 * @param {string} label
 * @param {Content} control
 * @param {Content} [hint]
 */
export function field(label, control, hint) {
  return h('label.field', h('span.name', label), control, hint && h('span.hint', hint));
}

/**
 * @param {Choice[]} choices
 * @param {string} chosen It is offered even if it is none of them: a shared link may name a station that has gone.
 * @param {(value: string) => void} choose
 * @param {Props} [props]
 */
export function select(choices, chosen, choose, props = {}) {
  const pairs = new Map(choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice)));
  pairs.set(chosen, pairs.get(chosen) ?? chosen);
  return h(
    'select',
    { onchange: (/** @type {FieldEvent} */ event) => choose(event.target.value), ...props },
    [...pairs].map(([value, text]) => h('option', { key: value, value, selected: value === chosen }, text)),
  );
}

/**
 * @param {string} value
 * @param {(value: string) => void} type Called at each keystroke.
 * @param {Props} [props]
 */
export function input(value, type, props = {}) {
  const oninput = (/** @type {FieldEvent} */ event) => type(event.target.value);
  return h('input', { autocomplete: 'off', spellcheck: 'false', oninput, ...props, value });
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} change
 */
export function checkbox(label, checked, change) {
  const onchange = (/** @type {FieldEvent} */ event) => change(event.target.checked);
  return h('label.check', h('input', { type: 'checkbox', checked, onchange }), label);
}

/**
 * A local date and time. In the hour that comes twice, a choice of the offset stands beside it.
 * @param {string | undefined} value
 * @param {(value: string | null) => void} change Given ISO 8601 in UTC, or null once the field is cleared.
 */
export function timeInput(value, change) {
  const shown = value ? localText(value) : '';
  const onchange = (/** @type {FieldEvent} */ { target }) => {
    // A year is reported digit by digit as it is typed, and a half-filled field as empty.
    if (target.validity.valid) {
      change(target.value ? iso(nearest(millis(target.value), value)) : null);
    }
  };

  // A field tells nothing until all of it is filled, so it starts full, and nobody has to type the seconds.
  const onfocus = (/** @type {FieldEvent} */ { target }) => {
    target.value ||= localText(programTime() - (programTime() % MINUTE));
  };
  const onblur = (/** @type {FieldEvent} */ { target }) => {
    target.value = shown;
  };
  const limits = { min: '2000-01-01T00:00', max: '9999-01-01T00:00', step: 1 };
  return [
    h('input', { type: 'datetime-local', ...limits, value: shown, onchange, onfocus, onblur }),
    value && offsetChoice(millis(value), change),
  ];
}

/**
 * An edit within the hour that comes twice stays in the same one of the two.
 * @param {number} typed
 * @param {string | undefined} before
 */
function nearest(typed, before) {
  const twin = twinOf(typed);
  return twin !== undefined && before && offsetName(twin) === offsetName(before) ? twin : typed;
}

/**
 * @param {number} at
 * @param {(value: string) => void} change
 */
function offsetChoice(at, change) {
  const twin = twinOf(at);
  if (twin === undefined) {
    return null;
  }

  /** @type {Choice[]} */
  const both = [Math.min(at, twin), Math.max(at, twin)].map((time) => [iso(time), offsetName(time)]);
  return select(both, iso(at), change, { 'aria-label': 'This hour comes twice. Its offset' });
}

/**
 * @param {string} classes Such as `.filters`.
 * @param {(form: HTMLFormElement) => void} submit
 * @param {...Content} content
 */
export function form(classes, submit, ...content) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    submit(/** @type {HTMLFormElement} */ (event.target));
  };
  return h(`form${classes}`, { onsubmit }, ...content);
}

/**
 * Links of which one is the present place.
 * @param {string} name
 * @param {{ text: Content, href: string, isCurrent: boolean }[]} links
 */
export function tabs(name, links) {
  return h(
    'nav.tabs',
    { 'aria-label': name },
    links.map(({ text, href, isCurrent }) => h('a', { href, 'aria-current': isCurrent && 'page' }, text)),
  );
}
