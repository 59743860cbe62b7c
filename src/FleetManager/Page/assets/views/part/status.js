// A part's status and name, the same in every view.
import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { moment } from '../../core/time.js';
import { badge } from '../../widgets/badge.js';
import { icon } from '../../widgets/icon.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { Tone } from '../../widgets/badge.js' */
/** @import { IconName } from '../../widgets/icon.js' */
/** @import { Status, Word } from './types.js' */

/** @type {Record<Status, { name: string, tone: Tone, shape: IconName, meaning: string }>} */
export const STATUSES = {
  scrapped: { name: 'Scrapped', tone: 'bad', shape: 'cross', meaning: 'No station may work it.' },
  quarantined: { name: 'Quarantined', tone: 'bad', shape: 'alert', meaning: 'It is refused until its release.' },
  incomplete: { name: 'Incomplete', tone: 'bad', shape: 'alert', meaning: 'Its pass ended before its last station.' },
  nonconforming: {
    name: 'Nonconforming',
    tone: 'bad',
    shape: 'alert',
    meaning: 'It has a failed result, or a deviation that is neither made good nor accepted.',
  },
  finished: { name: 'Finished', tone: 'good', shape: 'check', meaning: 'It has left the last station of its route.' },
  'in-progress': { name: 'In progress', tone: 'plain', shape: 'clock', meaning: 'No fault is known so far.' },
  unseen: { name: 'Not seen yet', tone: 'plain', shape: 'clock', meaning: 'No station has seen it.' },
  imported: { name: 'Imported', tone: 'plain', shape: 'download', meaning: 'Only imported history knows it.' },
};

/** @param {Status} status */
export function statusBadge(status) {
  const { name, tone, shape } = STATUSES[status];
  return badge(tone, shape, name);
}

/**
 * @param {Status} status
 * @param {...Content} details
 */
export function statusBox(status, ...details) {
  const { name, tone, shape, meaning } = STATUSES[status];
  return h(`div.status.${tone}`, h('p', h('strong', icon(shape), name), ' ', meaning), ...details);
}

/** @param {string} name A label, or a tag's id. */
export function nameLink(name) {
  return h('a.part-name', { href: linkTo('part', { q: name }) }, name);
}

/** @param {string[]} containers Innermost first. */
export function containerLinks(containers) {
  return containers.map((name, index) => [index > 0 && ' in ', nameLink(name)]);
}

/** @param {Word} word */
export function said({ reason, by, at }) {
  return [h('span.words', reason), ' ', h('span.hint', `(${by}, ${moment(at)})`)];
}
