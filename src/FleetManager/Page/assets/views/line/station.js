import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { elapsed, millis } from '../../core/time.js';
import { gapReason } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { partLink } from '../../widgets/links.js';

/** @import { Gap, Station, TagAtStation } from '../../core/types.js' */

/** @typedef {{ now: number, causes: Map<string | null, Gap> }} Moment The instant shown, and the gaps open then. */

/** @param {Station} station */
export function needsAttention({ observed, tags }) {
  return !observed || tags.some((tag) => tag.overdue);
}

/**
 * @param {'li' | 'div'} element
 * @param {Station & { blindSince?: string }} station
 * @param {Moment} moment
 * @param {{ number: number | null, note: string | false }} [step] Its place on a route.
 */
export function stationTile(element, { name, observed, blindSince, tags }, { now, causes }, step) {
  const states = [!observed && 'blind', tags.some((tag) => tag.overdue) && 'overdue', tags.length > 0 && 'busy'];
  return h(
    `${element}.station`,
    { key: name, class: states.filter(Boolean).join(' ') },
    h(
      'h3',
      step?.number && h('span.step', step.number),
      h('a.quiet', { href: linkTo('history', { station: name }) }, name),
      step?.note && h('span.hint', step.note),
    ),
    !observed && blindness(blindSince, causes.get(name), now),
    tags.map((tag) => standing(tag, now)),
    observed && tags.length === 0 && h('p.vacant', 'Empty'),
  );
}

/**
 * @param {string | undefined} since There is none, and no gap, before a channel has first been up.
 * @param {Gap | undefined} gap
 * @param {number} now
 */
function blindness(since, gap, now) {
  return h(
    'p.standing-row',
    badge('unsure', 'blind', 'Blind'),
    since && h('span.figure', elapsed(now - millis(since))),
    gap &&
      h(
        'a.quiet.hint.why',
        { href: linkTo('readers', { name: gap.reader, channel: gap.channel }) },
        gapReason(gap.reason),
      ),
  );
}

/**
 * @param {TagAtStation} tag
 * @param {number} now
 */
function standing(tag, now) {
  return h(
    'p.standing-row',
    { key: tag.tag, class: tag.uncertain && 'uncertain' },
    partLink({ ...tag, at: tag.since }),
    tag.uncertain ? h('span.hint', 'may be here') : h('span.figure', elapsed(now - millis(tag.since))),
    tag.overdue && h('span.why', badge('bad', 'clock', 'Overdue')),
  );
}
