// What a person says about parts: a dialog that names what it is about, takes a reason, and tells how it went.
import { Action } from '../core/action.js';
import { h } from '../core/dom.js';
import { keep } from '../core/screen.js';
import { button, field, form } from './controls.js';
import { notice, outcome } from './states.js';

/** @import { Content, Props } from '../core/dom.js' */

/**
 * It is fixed when its dialog opens, so whatever arrives meanwhile cannot become its subject.
 * @typedef {object} Statement
 * @property {string} title
 * @property {Content} [text] What it will do.
 * @property {Content} [fields] Controls with a `name`.
 * @property {string} verb
 * @property {boolean} [isGrave]
 * @property {(values: Record<string, string>) => Promise<Content>} make Gives what to tell the user.
 * @property {() => void} [afterwards] Called once it is made, and its dialog has gone.
 */

const LONGEST_REASON = 1000;

export class Statements {
  /** @type {Statement | null} */
  #open = null;

  #making = new Action();

  /** Called when one may have been made. */
  changed = () => {};

  /**
   * @param {string} text
   * @param {Statement} statement
   * @param {Props} [props]
   */
  button(text, statement, props) {
    const open = () => {
      this.#open = statement;
      this.#making = new Action();
    };
    return button(text, open, props);
  }

  /** The open dialog, or how the last went. */
  draw() {
    const { result } = this.#making;
    return [
      h('div.outcome', { role: 'status' }, result !== undefined && notice('good', result)),
      this.#open && this.#dialog(this.#open),
    ];
  }

  /** @param {Statement} statement */
  #dialog(statement) {
    const { title, text, fields, verb, isGrave } = statement;
    const { isBusy } = this.#making;

    /** @param {HTMLFormElement} filled */
    const submit = (filled) =>
      this.#making.run(async () => {
        const values = [...new FormData(filled)].map(([name, value]) => [name, `${value}`.trim()]);

        // A failure may be a lost reply, after which the screen must show what has become of it.
        const told = await statement.make(Object.fromEntries(values)).finally(() => this.changed());
        this.#close();
        statement.afterwards?.();
        return told;
      });
    const props = {
      'aria-labelledby': 'statement',
      oncreate: (/** @type {HTMLDialogElement} */ dialog) => dialog.showModal(),
      oncancel: (/** @type {Event} */ event) => isBusy && event.preventDefault(),
      onclose: () => (this.#open = null),
    };
    return h(
      'dialog.statement',
      props,
      h('h2', { id: 'statement' }, title),
      text && h('p', text),
      form(
        '.stack',
        submit,
        fields,
        outcome(this.#making),
        h(
          'div.buttons',
          button('Cancel', () => this.#close(), { disabled: isBusy }),
          h(isGrave ? 'button.danger' : 'button.primary', { disabled: isBusy }, verb),
        ),
      ),
    );
  }

  /** Closing it, rather than only removing it, gives the focus back to its button. */
  #close() {
    /** @type {HTMLDialogElement | null} */ (document.querySelector('dialog.statement'))?.close();
    this.#open = null;
  }
}

/**
 * @param {string} slot Names what they are about.
 * @param {() => void} changed
 */
export function statements(slot, changed) {
  return Object.assign(
    keep(`statements ${slot}`, () => new Statements()),
    { changed },
  );
}

/** In it, the Enter at the end of a stray scan sends nothing. */
export function reasonField(isRequired = true) {
  return field('Reason', h('textarea', { name: 'reason', rows: 2, required: isRequired, maxlength: LONGEST_REASON }));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Props} [props]
 */
export function textField(label, name, props = {}) {
  return field(label, h('input', { name, autocomplete: 'off', spellcheck: 'false', ...props }));
}

/**
 * A list that can be scanned or pasted.
 * @param {string} label
 * @param {string} name
 * @param {string} hint
 */
export function listField(label, name, hint) {
  return field(label, h('textarea', { name, rows: 3, spellcheck: 'false' }), hint);
}

/**
 * @param {string} text
 * @returns {string[] | undefined} Undefined if there are none.
 */
export function linesOf(text) {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  return lines.length > 0 ? lines : undefined;
}

/** @param {Record<string, string>} values Those of a dialog with a `reasonField`. */
export function reasonIn({ reason }) {
  return reason.replace(/\s+/g, ' ');
}
