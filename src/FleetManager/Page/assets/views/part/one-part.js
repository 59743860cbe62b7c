import { h } from '../../core/dom.js';
import { linkTo, place } from '../../core/place.js';
import { query } from '../../core/query.js';
import { session } from '../../core/session.js';
import { moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { card, facts } from '../../widgets/layout.js';
import { pager } from '../../widgets/pager.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { labelForm } from './label.js';
import { loadPath } from './path.js';
import { story } from './story.js';
import { timeline } from './timeline.js';

/** @import { Path } from './path.js' */

/**
 * @param {string} tag
 * @param {string | undefined} label Narrows a reused carrier to one of the parts that it has carried.
 */
export function onePart(tag, label) {
  const { cursor } = place().params;
  const loaded = query(
    `path ${tag} ${label}`,
    `${cursor}`,
    (signal) => loadPath({ tag, label, cursor }, signal),
    SECOND,
  );
  return whenLoaded(loaded, (path) => [
    h(
      'section.card.identity',
      h('h2', { class: !(label ?? path.location.label) && 'id' }, label ?? path.location.label ?? path.location.tag),
      about(path, label),
      session.may('operator') && labelForm(path.location, () => loaded.refresh()),
    ),
    path.visits.length === 0
      ? empty('It has no visits yet.', 'Its path will appear here when it reaches a station.')
      : [
          card('Timeline', timeline(path)),
          card([count(path.visits.length, 'visit'), (path.next || cursor) && ' on this page'], story(path)),
        ],
    pager(loaded),
  ]);
}

/**
 * @param {Path} path
 * @param {string | undefined} label
 */
function about({ location, gapsAhead }, label) {
  const { tag, route, next, epc } = location;
  const blindAhead = [...new Set(gapsAhead.map((gap) => gap.station))].join(' or ');
  const isFormer = label !== undefined && label !== location.label;
  return facts([
    ['Now', isFormer ? 'Its tag no longer has this label.' : whereabouts(location)],
    ['Next', !isFormer && next.join(' or ')],
    [
      'Since then',
      !isFormer &&
        blindAhead && [
          badge('unsure', 'question', 'Uncertain'),
          ` It may have reached ${blindAhead} unseen, in a gap.`,
        ],
    ],
    ['Route', !isFormer && route],
    [
      'Tag',
      label ? h('a.id', { href: linkTo('part', { tag }), title: 'Every visit of this tag' }, tag) : h('span.id', tag),
    ],
    ['EPC', epc && h('span.id', epc)],
  ]);
}

/** @param {Path['location']} location */
function whereabouts({ station, uncertain, lastStation, lastSeenAt }) {
  if (lastSeenAt === null) {
    return 'Not seen yet';
  }

  if (station === null) {
    return `Left ${lastStation} at ${moment(lastSeenAt)}`;
  }

  return uncertain
    ? [badge('unsure', 'question', 'Uncertain'), ` At ${station} when that went blind at ${moment(lastSeenAt)}`]
    : `At ${station}`;
}
