// The head of a part's page: what it is, how it stands, where it is, and what can be done about it.
import { h } from '../../core/dom.js';
import { stationNames } from '../../core/history.js';
import { linkTo } from '../../core/place.js';
import { session } from '../../core/session.js';
import { moment } from '../../core/time.js';
import { badge } from '../../widgets/badge.js';
import { icon } from '../../widgets/icon.js';
import { facts } from '../../widgets/layout.js';
import { notice } from '../../widgets/states.js';
import { labelButtons } from './label.js';
import { state } from './record.js';
import { result } from './result.js';
import { correct, pack, quarantine, release, scrap, unscrap } from './statements.js';
import { containerLinks, nameLink, said, statusBox } from './status.js';

/** @import { Statements } from '../../widgets/statement.js' */
/** @import { Pass } from './pass.js' */
/** @import { Path } from './path.js' */
/** @import { Hold, Part, PartRecord } from './types.js' */

/** @type {Record<string, string | undefined>} */
const PACKING_PROBLEMS = {
  count: 'The box holds another number of parts than it should.',
  'several-containers': 'Two boxes stood at the station at once, so a part may be in either.',
  gap: 'The packing station was blind for a time, so the box may hold parts that are not recorded.',
};

/**
 * @param {Path} path
 * @param {Statements} stating
 */
export function identity(path, stating) {
  const { location, record, visits, label: asked } = path;
  const isImported = !record && visits.length > 0 && visits.every((visit) => visit.imported);
  const label = record ? record.label : (asked ?? location.label);
  const isFormer = asked !== undefined && label !== location.label;
  return h(
    'section.card.identity',
    h('h2', { class: !label && 'id' }, label ?? location.tag),
    record ? standing(record, stating) : isImported && statusBox('imported'),
    asked !== undefined && label !== asked && h('p.hint', `Its label was corrected from “${asked}”.`),
    about(path, asked !== undefined, isFormer),
    record?.packingProblems.map((problem) => notice('unsure', PACKING_PROBLEMS[problem] ?? problem)),
    h(
      'div.buttons',
      record?.lastSeenAt &&
        h(
          'a.button',
          { href: linkTo('recall', { by: 'part', part: record.name, station: record.lastStation }) },
          icon('search'),
          'Parts like this one',
        ),
      session.may('operator') && [
        record && actions(record, path, stating),
        !isFormer && !isImported && labelButtons(location, stating),
      ],
    ),
  );
}

/**
 * It offers no action, since any would reach the part that the tag carries now.
 * @param {string} tag
 * @param {Pass} pass
 */
export function pastIdentity(tag, { part }) {
  return h(
    'section.card.identity',
    h('h2.id', tag),
    notice(
      'plain',
      'This is an earlier pass of the tag, in which it had no label. ',
      h('a', { href: linkTo('part', { tag }) }, 'Open the part that it carries now'),
    ),
    part && [
      statusBox(part.status),
      facts([
        ['Began', moment(part.beganAt)],
        ['Last seen', whereabouts(part)],
        ['Route', part.route],
      ]),
    ],
  );
}

/**
 * @param {PartRecord} record
 * @param {Statements} stating
 */
function standing(record, stating) {
  return statusBox(
    record.status,
    record.scrap && h('p', said(record.scrap)),
    record.quarantines.map((hold) =>
      h(
        'p',
        { key: hold.id },
        record.scrap && 'Also quarantined: ',
        said(hold),
        hold.through && [' Held through ', nameLink(hold.through), '.'],
        session.may('operator') && canRelease(record, hold) && [' ', stating.button('Release', release(record, hold))],
      ),
    ),
  );
}

/**
 * A container cannot be released apart from a held part in it.
 * @param {PartRecord} record
 * @param {Hold} hold
 */
function canRelease({ within, contents }, { through }) {
  return through === null || within.includes(through) || contents.every(({ part }) => part === null);
}

/**
 * @param {PartRecord} record
 * @param {Path} path
 * @param {Statements} stating
 */
function actions(record, { route }, stating) {
  const stations = [...new Set([...(route?.results ?? []), ...(route?.stations ?? []), ...stationNames()])];
  return [
    stating.button(
      'Report a result',
      result(record.part, stations, (found) => state(record, 'results', found)),
    ),
    stating.button('Add contents', pack(record)),
    stating.button('Quarantine', quarantine(record)),
    record.scrap ? stating.button('Undo the scrapping', unscrap(record)) : stating.button('Scrap', scrap(record)),
    stating.button('Correct the label', correct(record)),
  ];
}

/**
 * @param {Path} path
 * @param {boolean} isByLabel
 * @param {boolean} isFormer Whether the tag has gone on without it.
 */
function about({ location, record, gapsAhead }, isByLabel, isFormer) {
  const place = record ?? (isFormer ? null : location);
  const blindAhead = [...new Set(gapsAhead.map((gap) => gap.station))].join(' or ');
  const tags = (record?.tags ?? [location.tag]).map((tag, index) => [
    index > 0 && ', ',
    isByLabel || tag !== location.tag
      ? h('a.id', { href: linkTo('part', { tag }), title: 'Every visit of this tag' }, tag)
      : h('span.id', tag),
  ]);
  return facts([
    ['Now', place && whereabouts(place)],
    ['Next', !record?.scrap && place?.next.filter((name) => name !== place.station).join(' or ')],
    [
      'Since then',
      blindAhead && [badge('unsure', 'question', 'Uncertain'), ` It may have reached ${blindAhead} unseen, in a gap.`],
    ],
    ['In', record && record.within.length > 0 && containerLinks(record.within)],
    ['Route', place?.route],
    ['Variant', record?.variant],
    ['Tag', [tags, isFormer && h('span.hint', ' It no longer has this label.')]],
    ['EPC', location.epc && h('span.id', location.epc)],
  ]);
}

/** @param {Pick<Part, 'station' | 'uncertain' | 'lastStation' | 'lastSeenAt'>} place */
export function whereabouts({ station, uncertain, lastStation, lastSeenAt }) {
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
