import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { elapsed, millis } from '../../core/time.js';
import { gapReason } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { partLink } from '../../widgets/links.js';

/** @import { Gap, Station, TagAtStation } from '../../core/types.js' */

/** @param {Station} station */
export function needsAttention({ observed, tags }) {
  return !observed || tags.some((tag) => tag.overdue);
}

/**
 * @param {Station} station
 * @param {{ now: number, gaps: Map<string | null, Gap> }} view The instant shown, and the gaps open then.
 * @param {{ number: number, isOptional: boolean }} [step] Its place on a route.
 */
export function stationTile({ name, observed, tags }, { now, gaps }, step) {
  const states = [!observed && 'blind', tags.some((tag) => tag.overdue) && 'overdue', tags.length > 0 && 'busy'];
  return h(
    'li.station',
    { key: name, class: states.filter(Boolean).join(' ') },
    h(
      'h3',
      step && h('span.step', step.number),
      h('a.quiet', { href: linkTo('history', { station: name }) }, name),
      step?.isOptional && h('span.hint', 'optional'),
    ),
    !observed && blindness(gaps.get(name), now),
    tags.map((tag) => standing(tag, now)),
    observed && tags.length === 0 && h('p.vacant', 'Empty'),
  );
}

/**
 * @param {Gap | undefined} gap There is none before a channel has first been up.
 * @param {number} now
 */
function blindness(gap, now) {
  return h(
    'p.standing-row',
    badge('unsure', 'blind', 'Blind'),
    gap && [
      h('span.figure', elapsed(now - millis(gap.from))),
      h(
        'a.quiet.hint.why',
        { href: linkTo('readers', { name: gap.reader, channel: gap.channel }) },
        gapReason(gap.reason),
      ),
    ],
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
    partLink(tag),
    tag.uncertain ? h('span.hint', 'may be here') : h('span.figure', elapsed(now - millis(tag.since))),
    tag.overdue && h('span.why', badge('bad', 'clock', 'Overdue')),
  );
}
