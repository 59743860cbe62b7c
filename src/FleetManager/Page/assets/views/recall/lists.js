import { h } from '../../core/dom.js';
import { keep, memo } from '../../core/screen.js';
import { duration, millis } from '../../core/time.js';
import { count, gapReason } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { button } from '../../widgets/controls.js';
import { card, table } from '../../widgets/layout.js';
import { channelLink, momentLink, partLink } from '../../widgets/links.js';
import { empty, notice } from '../../widgets/states.js';
import { containerLinks, statusBadge } from '../part/status.js';

/** @import { Recall, RecalledPart, RecallGap } from './types.js' */

const ROWS_AT_ONCE = 50;

/** The API gives no more. */
const MOST_GAPS = 1000;

/** The least certain first, since no other list has them. */
const PRESENCES = [
  { presence: 'possible', meaning: 'Not seen there, but their routes may have led them there in a gap.' },
  { presence: 'uncertain', meaning: 'Seen there, at a time that may reach into the range.' },
  { presence: 'seen', meaning: 'Seen there within the range.' },
];

const AT_STATION = { earliest: 'Earliest', latest: 'Latest', noEnd: 'Not seen to leave' };
const WITH_LOT = { earliest: 'Put in', latest: 'Taken out', noEnd: 'Still in it' };

/** @param {Recall} recall */
export function tally({ items, next }) {
  return [
    h(
      'ul.tally',
      PRESENCES.toReversed().map(({ presence }) => {
        const number = items.filter((item) => item.presence === presence).length;
        const tone = presence !== 'seen' && number > 0 && 'unsure';
        return h('li', { class: tone }, h('strong.figure', number.toLocaleString()), ` ${presence}`);
      }),
    ),
    next && notice('plain', `These are only the first ${count(items.length, 'part')}. The file has them all.`),
  ];
}

/**
 * @param {Recall} recall
 * @param {string} key Names the question.
 */
export function partLists({ items, station }, key) {
  if (items.length === 0) {
    const advice = station ? 'Choose a longer time, or another station.' : 'Check how the lot is spelled.';
    return empty('No part is known to match.', advice);
  }

  return PRESENCES.map(({ presence, meaning }) => {
    const shown = keep(`recalled ${key} ${presence}`, () => ({ rows: ROWS_AT_ONCE }));
    return memo(`recalled ${presence}`, [items, shown, shown.rows], () => {
      const parts = items.filter((item) => item.presence === presence);
      return (
        parts.length > 0 &&
        card(
          count(parts.length, `${presence} part`),
          station && h('p.hint', meaning),
          h('div.recalled', partTable(parts.slice(0, shown.rows), station ? AT_STATION : WITH_LOT)),
          parts.length > shown.rows &&
            h(
              'div.buttons',
              button(`Show more ${presence} parts`, () => (shown.rows *= 4)),
            ),
        )
      );
    });
  });
}

/**
 * @param {RecalledPart[]} parts
 * @param {typeof AT_STATION} words
 */
function partTable(parts, words) {
  return table(
    parts,
    {
      Part: (part) => partLink({ ...part, at: part.beganAt ?? part.earliest }, part.part),
      Status: (part) => statusBadge(part.status),
      [words.earliest]: (part) => momentLink(part.earliest),
      [words.latest]: ({ latest }) => (latest ? momentLink(latest) : h('span.hint', words.noEnd)),
      ...(parts.some((part) => part.within.length + part.withinThen.length > 0) && { 'Now in': containers }),
      Why: (part) => h('span.words', part.reason),
    },
    (part) => parts.indexOf(part),
  );
}

/** @param {RecalledPart} part */
function containers({ within, withinThen }) {
  const hasMoved = withinThen.length > 0 && `${within}` !== `${withinThen}`;
  return [containerLinks(within), hasMoved && h('span.hint', 'then in ', containerLinks(withinThen))];
}

/** @param {RecallGap} gap */
function causeOf({ reason, reader }) {
  if (reason !== 'unserved') {
    return gapReason(reason);
  }

  return reader === null ? 'no channel served it' : 'reader still starting';
}

/** @param {RecallGap[]} gaps */
export function gapList(gaps) {
  const rows = () =>
    table(
      gaps,
      {
        From: (gap) => momentLink(gap.from),
        'Blind for': ({ from, to }) =>
          to ? h('span.figure', duration(millis(to) - millis(from))) : badge('unsure', 'blind', 'Still blind'),
        Channel: ({ reader, channel }) => reader !== null && channel !== null && channelLink({ reader, channel }),
        Why: (gap) => h('span.sentence', causeOf(gap)),
      },
      (gap) => gaps.indexOf(gap),
    );
  return (
    gaps.length > 0 &&
    notice(
      'unsure',
      h(
        'details',
        { open: gaps.length <= 3 },
        h('summary', gaps.length === MOST_GAPS && 'The first ', `${count(gaps.length, 'gap')} in this time`),
        memo('recall gaps', [gaps], rows),
      ),
    )
  );
}
