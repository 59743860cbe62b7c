import { h } from '../../core/dom.js';
import { place } from '../../core/place.js';
import { query } from '../../core/query.js';
import { keep } from '../../core/screen.js';
import { SECOND, timeIn } from '../../core/time.js';
import { count } from '../../core/words.js';
import { card } from '../../widgets/layout.js';
import { pager } from '../../widgets/pager.js';
import { statements } from '../../widgets/statement.js';
import { empty, whenLoaded } from '../../widgets/states.js';
import { details } from './details.js';
import { diagram } from './diagram.js';
import { identity, pastIdentity } from './identity.js';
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
  const at = timeIn(place().params.at);
  const subject = `${tag} ${label} ${at}`;
  const state = keep(`subject ${subject}`, () => ({ label, isOver: false }));

  // An earlier pass is costly to find, so it is looked for once.
  const loaded = query(
    `path ${subject}`,
    `${cursor}`,
    async (signal) => {
      const path = await loadPath({ tag, label: state.label, at, cursor }, signal);
      Object.assign(state, { label: path.label, isOver: path.pass !== null });
      return path;
    },
    state.isOver ? Infinity : SECOND,
  );
  const stating = statements(subject, () => loaded.refresh());
  return [
    stating.draw(),
    whenLoaded(loaded, (path) => [
      path.pass ? pastIdentity(tag, path.pass) : identity(path, stating),
      path.record && [
        path.route && card(`Route ${path.route.name}`, diagram(path.route, path.record, path.visited)),
        details(path.record, path.visited, stating),
      ],
      path.visits.length === 0
        ? empty('It has no visits yet.', 'Its path will appear here when it reaches a station.')
        : visitCards(path, Boolean(path.next || cursor)),
      pager(loaded),
    ]),
  ];
}

/**
 * @param {Path} path
 * @param {boolean} isPaged
 */
function visitCards(path, isPaged) {
  const hasOthers = path.visits.some((visit) => visit.label && visit.label !== path.record?.label);
  return [
    card(
      'Timeline',
      path.record && hasOthers && h('p.hint', 'From here on it is the tag’s, under every label that it has had.'),
      timeline(path),
    ),
    card([count(path.visits.length, 'visit'), isPaged && ' on this page'], story(path)),
  ];
}
