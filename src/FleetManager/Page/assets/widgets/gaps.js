import { h } from '../core/dom.js';
import { pulse } from '../core/pulse.js';
import { duration, elapsed, millis } from '../core/time.js';
import { gapReason } from '../core/words.js';
import { badge } from './badge.js';
import { table } from './layout.js';
import { channelLink, momentLink } from './links.js';

/** @import { Gap } from '../core/types.js' */

/** @param {Gap} gap */
export function gapKey({ reader, channel, from, reason }) {
  return `${reader}/${channel} ${from} ${reason}`;
}

/** @param {Gap[]} gaps */
export function gapTable(gaps) {
  return table(
    gaps,
    {
      From: (gap) => momentLink(gap.from),
      'Blind for': (gap) =>
        gap.to
          ? h('span.figure', duration(millis(gap.to) - millis(gap.from)))
          : badge('unsure', 'blind', `${elapsed(pulse.now - millis(gap.from))} so far`),
      Station: (gap) => gap.station,
      Channel: channelLink,
      Why: (gap) => [h('span.sentence', gapReason(gap.reason)), gap.detail && h('span.hint', gap.detail)],
    },
    gapKey,
  );
}
