import { h } from '../core/dom.js';
import { redraw } from '../core/screen.js';
import { button } from './controls.js';

/** @import { Content } from '../core/dom.js' */

/** @typedef {{ title: string, text: Content, verb: string }} Question */

/** @type {(Question & { answer: (isYes: boolean) => void }) | null} */
let open = null;

addEventListener('hashchange', withdrawQuestion);

export function withdrawQuestion() {
  open?.answer(false);
}

/**
 * Asks before something that cannot be undone. Escape, leaving the view and the focused button all say no.
 * @param {Question} question
 * @returns {Promise<boolean>}
 */
export function confirmed(question) {
  withdrawQuestion();
  return new Promise((resolve) => {
    open = {
      ...question,
      answer(isYes) {
        open = null;
        document.querySelector('dialog')?.close();
        resolve(isYes);
        redraw();
      },
    };
    redraw();
  });
}

export function confirmDialog() {
  if (!open) {
    return null;
  }

  const { title, text, verb, answer } = open;
  const props = {
    role: 'alertdialog',
    'aria-labelledby': 'question',
    oncreate: (/** @type {HTMLDialogElement} */ dialog) => dialog.showModal(),
    oncancel: () => answer(false),
  };
  return h(
    'dialog',
    props,
    h('h2', { id: 'question' }, title),
    h('div.stack', text),
    h(
      'div.buttons',
      button('Cancel', () => answer(false), { autofocus: true }),
      button(verb, () => answer(true), { class: 'danger' }),
    ),
  );
}
