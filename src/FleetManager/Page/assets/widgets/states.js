// Loading, empty and failed, the same in every view.
import { ApiError } from '../core/api.js';
import { h } from '../core/dom.js';
import { pulse } from '../core/pulse.js';
import { count } from '../core/words.js';
import { button } from './controls.js';
import { icon } from './icon.js';

/** @import { Action } from '../core/action.js' */
/** @import { Content } from '../core/dom.js' */
/** @import { Query } from '../core/query.js' */
/** @import { Tone } from './badge.js' */

/**
 * @template T
 * @param {Query<T>} query
 * @param {(data: T) => Content} draw
 * @returns {Content}
 */
export function whenLoaded(query, draw) {
  const { data, error } = query;

  // A lost connection has a banner of its own.
  const failure =
    error &&
    (data === undefined || pulse.state === 'live') &&
    notice(
      'bad',
      h('span', error.message),
      button('Try again', () => query.refresh()),
    );
  if (data === undefined) {
    return failure || h('p.loading', { role: 'status' }, 'Loading…');
  }

  return h('div.loaded', { 'aria-busy': query.isOutdated && 'true', class: error && 'stale' }, failure, draw(data));
}

/**
 * @param {Content} what
 * @param {Content} next What to do about it.
 */
export function empty(what, next) {
  return h('div.empty', h('p.what', what), h('p', next));
}

/**
 * @param {Tone} tone
 * @param {...Content} content
 */
export function notice(tone, ...content) {
  const shape = /** @type {const} */ ({ good: 'check', bad: 'alert', unsure: 'blind', plain: 'clock' })[tone];
  return h(`div.notice.${tone}`, { role: tone === 'bad' && 'alert' }, icon(shape), h('div.text', ...content));
}

/**
 * How an action went. The region is always there, so that a screen reader announces what appears in it.
 * @param {Action} action
 * @param {string} [meanwhile]
 */
export function outcome({ isBusy, result, error, hasRefused }, meanwhile = 'Working…') {
  return h(
    'div.outcome',
    { role: 'status' },
    error && notice('bad', error.message, error instanceof ApiError && stateOfTag(error.problem)),
    isBusy && notice('plain', meanwhile),
    result !== undefined && notice('good', result),
    hasRefused && h('p.hint', 'A further click did nothing, since the first was still under way.'),
  );
}

/**
 * `written` counts only the bytes that the device confirmed. Those after them may have reached the tag too.
 * @param {import('../core/types.js').Problem} problem
 */
function stateOfTag({ code, written }) {
  if (typeof written !== 'number') {
    return null;
  }

  const doubt = written > 0 ? `At least ${count(written, 'byte')} reached the tag.` : 'The tag may have changed.';
  return ` ${code === 'verify-failed' ? 'The tag was written to.' : doubt} Read it before you go on.`;
}
