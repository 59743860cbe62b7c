import { h } from '../core/dom.js';
import { linkTo } from '../core/place.js';
import { iso, millis, moment } from '../core/time.js';
import { shortName } from '../core/words.js';

/**
 * Without a label, only a time tells a carrier's parts apart.
 * @param {{ tag: string, label?: string | null, at?: string }} part `at` is a time in its pass; by default now.
 * @param {string} [text]
 */
export function partLink(part, text = shortName(part)) {
  const href = linkTo('part', { tag: part.tag, label: part.label, at: part.label ? null : part.at });
  return h('a.part-name', { href, title: part.tag, class: text !== part.label && 'id' }, text);
}

/**
 * A deviation's part. One that is `incomplete` is judged just as its carrier's next pass begins.
 * @param {import('../core/types.js').Deviation} deviation
 */
export function partOf({ tag, label, kind, at }) {
  return { tag, label, at: kind === 'incomplete' ? iso(millis(at) - 1) : at };
}

/**
 * A time, which leads to the line as it was then.
 * @param {string} at
 */
export function momentLink(at) {
  return h('a.quiet.figure', { href: linkTo('line', { at }), title: 'Show the line at this time' }, moment(at));
}

/** @param {{ reader: string, channel: number }} where */
export function channelLink({ reader, channel }) {
  return h('a.quiet', { href: linkTo('readers', { name: reader, channel }) }, `${reader}/${channel}`);
}

/**
 * Hands a file to the browser's downloads.
 * @param {{ name: string, content: Blob }} file
 */
export function save({ name, content }) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
