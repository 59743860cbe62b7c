import { keep, redraw } from './screen.js';

/** @import { Content } from './dom.js' */

/** Something that the user sets off, and how it ended. */
export class Action {
  isBusy = false;

  /** @type {Content} */
  result;

  /** @type {Error | undefined} */
  error;

  /**
   * A second click while it runs does nothing.
   * @param {() => Promise<Content | void>} work Gives what to tell the user.
   */
  async run(work) {
    if (this.isBusy) {
      return;
    }

    Object.assign(this, { isBusy: true, result: undefined, error: undefined });
    try {
      this.result = (await work()) ?? undefined;
    } catch (error) {
      this.error = /** @type {Error} */ (error);
    }

    this.isBusy = false;
    redraw();
  }
}

/** @param {string} slot Tells this action from the others on the screen. */
export function action(slot) {
  return keep(`action ${slot}`, () => new Action());
}
