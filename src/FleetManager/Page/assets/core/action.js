import { keep, redraw } from './screen.js';

/** @import { Content } from './dom.js' */

/** Something that the user sets off, and how it ended. */
export class Action {
  isBusy = false;

  /** @type {Content} */
  result;

  /** @type {Error | undefined} */
  error;

  /** Whether something was asked for while it was busy, and was not done. */
  hasRefused = false;

  #last = Promise.resolve();

  /**
   * For what must not happen twice. A second click while it runs is refused, and the user is told so.
   * @param {() => Promise<Content | void>} work Gives what to tell the user.
   */
  async run(work) {
    if (this.isBusy) {
      this.hasRefused = true;
      redraw();
    } else {
      await this.queue(work);
    }
  }

  /**
   * For what must not be lost. It waits for what is under way, whose failure then stays on show.
   * @param {() => Promise<Content | void>} work Gives what to tell the user.
   */
  async queue(work) {
    const turn = this.isBusy ? this.#last.then(() => this.#attempt(work)) : this.#begin(work);
    this.#last = turn;
    await turn;
    this.isBusy = this.#last !== turn;
    redraw();
  }

  /** @param {() => Promise<Content | void>} work */
  #begin(work) {
    Object.assign(this, { isBusy: true, result: undefined, error: undefined, hasRefused: false });
    redraw();
    return this.#attempt(work);
  }

  /** @param {() => Promise<Content | void>} work */
  async #attempt(work) {
    this.result = undefined;
    try {
      this.result = (await work()) ?? undefined;
    } catch (error) {
      this.error = /** @type {Error} */ (error);
    }
  }
}

/** @param {string} slot Tells this action from the others on the screen. */
export function action(slot) {
  return keep(`action ${slot}`, () => new Action());
}
