// The whole page is one function of the URL and of what has been loaded. It is drawn anew whenever either changes.
import { patch } from './dom.js';

/** @import { Content, Drawn } from './dom.js' */

/** @type {Map<string, { value: any, used: boolean, dispose?: (value: any) => void }>} */
const slots = new Map();

let draw = () => {};
let isDue = false;

/**
 * @param {Element} root
 * @param {() => Content} view
 */
export function mount(root, view) {
  /** @type {Drawn} */
  let drawn = new Map();
  draw = () => {
    isDue = false;
    drawn = patch(root, [view()], drawn, redraw);
    sweep();
  };
  addEventListener('hashchange', redraw);
  draw();
}

export function redraw() {
  if (!isDue) {
    isDue = true;
    requestAnimationFrame(draw);
  }
}

/**
 * State that lives for as long as every drawing asks for it. So a view that is left takes its memory with it.
 * @template T
 * @param {string} name
 * @param {() => T} create
 * @param {(value: T) => void} [dispose]
 * @returns {T}
 */
export function keep(name, create, dispose) {
  const slot = slots.get(name) ?? { value: create(), used: true, dispose };
  slot.used = true;
  slots.set(name, slot);
  return slot.value;
}

/**
 * The last drawing's result, while the inputs are the same. `patch` passes over a shape that it has already drawn.
 * @template T
 * @param {string} name
 * @param {unknown[]} inputs
 * @param {() => T} build It may not call `keep`.
 * @returns {T}
 */
export function memo(name, inputs, build) {
  const kept = keep(`memo ${name}`, () => ({ inputs, value: build() }));
  if (inputs.some((input, index) => input !== kept.inputs[index])) {
    Object.assign(kept, { inputs, value: build() });
  }

  return kept.value;
}

/** All that the drawing under way has asked to keep so far. */
export function keptNow() {
  return [...slots.values()].filter(({ used }) => used).map(({ value }) => value);
}

function sweep() {
  for (const [name, slot] of slots) {
    if (!slot.used) {
      slot.dispose?.(slot.value);
      slots.delete(name);
    }

    slot.used = false;
  }
}
