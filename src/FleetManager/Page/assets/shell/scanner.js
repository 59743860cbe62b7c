import { go, linkTo } from '../core/place.js';

/** A scanner's keys follow one another faster than a person's. */
const LONGEST_PAUSE_MS = 150;
const SHORTEST_CODE = 3;

/** A hand scanner types a code and presses Enter. Outside a field, in any view, that looks the part up. */
export function listenForScanner() {
  let code = '';
  let lastKeyAt = 0;

  // After Back or Forward too, a scan replaces what is in the search.
  addEventListener('popstate', () => {
    /** @type {HTMLInputElement | null} */ (document.querySelector('.search input:focus'))?.select();
  });
  addEventListener('keydown', (event) => {
    const isTyping = /** @type {Element} */ (event.target).closest(
      'input:not([type=range], [type=checkbox]), textarea',
    );
    if (isTyping || event.timeStamp - lastKeyAt > LONGEST_PAUSE_MS) {
      code = '';
    }

    lastKeyAt = event.timeStamp;
    if (event.key === 'Enter' && code.trim().length >= SHORTEST_CODE) {
      event.preventDefault();
      go(linkTo('part', { q: code.trim() }));
      code = '';
    } else if (event.key.length === 1 && !event.repeat && !event.metaKey && (!event.ctrlKey || event.altKey)) {
      // Within a code, a space must not press the focused button, nor a letter choose from a list.
      if (code) {
        event.preventDefault();
      }

      code += event.key;
    }
  });
}
