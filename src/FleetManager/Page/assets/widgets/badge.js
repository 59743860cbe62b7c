import { h } from '../core/dom.js';
import { DEVIATION_NAMES } from '../core/words.js';
import { icon } from './icon.js';

/** @import { Content } from '../core/dom.js' */
/** @import { DeviationKind } from '../core/types.js' */
/** @import { IconName } from './icon.js' */

/** @typedef {'good' | 'bad' | 'unsure' | 'plain'} Tone `unsure` is kept for what the history could not see. */

/**
 * A state as a shape and a word, so that its colour is never needed.
 * @param {Tone} tone
 * @param {IconName | null} shape
 * @param {Content} text
 */
export function badge(tone, shape, text) {
  return h(`span.badge.${tone}`, shape && icon(shape), text);
}

/** @param {DeviationKind} kind */
export function deviationBadge(kind) {
  const name = DEVIATION_NAMES[kind] ?? kind;
  return kind === 'unconfirmed' ? badge('unsure', 'question', name) : badge('bad', 'alert', name);
}
