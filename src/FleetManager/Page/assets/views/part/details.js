// The lists of a part's record. Each is left out while it is empty.
import { h } from '../../core/dom.js';
import { linkTo } from '../../core/place.js';
import { session } from '../../core/session.js';
import { count, explain } from '../../core/words.js';
import { badge, deviationBadge } from '../../widgets/badge.js';
import { card, facts, table } from '../../widgets/layout.js';
import { momentLink } from '../../widgets/links.js';
import { accept, unpack } from './statements.js';
import { nameLink, said } from './status.js';

/** @import { Statements } from '../../widgets/statement.js' */
/** @import { Change, Item, PartRecord, Values } from './types.js' */

/**
 * @param {PartRecord} record
 * @param {Set<string | null>} visited
 * @param {Statements} stating
 */
export function details(record, visited, stating) {
  const { deviations, results, fields, contents, changes } = record;
  return [
    deviations.length > 0 && card(count(deviations.length, 'deviation'), deviationList(record, visited, stating)),
    results.length > 0 && card('Results', resultTable(record)),
    Object.keys(fields).length > 0 && card('Fields on its tag', valueList(fields)),
    contents.length > 0 && card('Contents', contentTable(record, stating)),
    changes.length > 0 && card('What people changed', changeTable(changes)),
  ];
}

/**
 * @param {PartRecord} record
 * @param {Set<string | null>} visited
 * @param {Statements} stating
 */
function deviationList(record, visited, stating) {
  return table(
    record.deviations.toReversed(),
    {
      Time: (each) => momentLink(each.at),
      Kind: (each) => deviationBadge(each.kind),
      'What happened': (each) => [
        explain(each),
        each.kind === 'skipped' &&
          !each.madeGood &&
          each.stations.some((station) => visited.has(station)) &&
          h(
            'span.hint',
            'It was seen there, but a visit that was refused, or that a rework has undone, does not count.',
          ),
      ],
      Outcome: (each) => {
        if (each.accepted) {
          return h('p', badge('good', 'check', 'Accepted'), ' ', said(each.accepted));
        }

        return each.madeGood
          ? badge('good', 'check', 'Made good')
          : session.may('operator') && stating.button('Accept', accept(record, each));
      },
    },
    (each) => each.id,
  );
}

/** @param {PartRecord} record */
function resultTable({ results }) {
  return table(
    results.toReversed(),
    {
      Time: (each) => momentLink(each.at),
      Station: (each) => each.station,
      Result: (each) => (each.passed ? badge('good', 'check', 'Passed') : badge('bad', 'cross', 'Failed')),
      Values: (each) => Object.keys(each.values).length > 0 && valueList(each.values),
      By: (each) => each.by,
    },
    (each) => results.indexOf(each),
  );
}

/** @param {Values} values */
function valueList(values) {
  return facts(Object.entries(values).map(([name, value]) => [name, h('span.figure', `${value}`)]));
}

/**
 * @param {PartRecord} record
 * @param {Statements} stating
 */
function contentTable(record, stating) {
  return table(
    record.contents,
    {
      Item: ({ part, lot }) =>
        part === null
          ? h('a.part-name', { href: linkTo('recall', { by: 'lot', lot }), title: 'Recall this lot' }, `Lot ${lot}`)
          : nameLink(part),
      Since: (item) => momentLink(item.at),
      By: (item) => (item.by === 'tag' ? 'The packing station' : item.by),
      ...(session.may('operator') && {
        Action: (/** @type {Item} */ item) => stating.button('Take out', unpack(record, item)),
      }),
    },
    (item) => `${item.part} ${item.lot}`,
  );
}

/** @param {Change[]} changes */
function changeTable(changes) {
  return table(
    changes.toReversed(),
    {
      Time: (change) => momentLink(change.at),
      Change: (change) => h('span.words', inWords(change)),
      Reason: (change) => change.reason && h('span.words', change.reason),
      By: (change) => change.by,
    },
    (change) => changes.indexOf(change),
  );
}

/** @param {Change} change */
function inWords({ type, before, after }) {
  const labels = `from ${before ?? 'none'} to ${after ?? 'none'}`;

  /** @type {Record<string, string | undefined>} */
  const sentences = {
    'part.scrapped': 'Scrapped',
    'part.unscrapped': 'Scrapping undone',
    'part.packed': after ? `Put into ${after}` : 'Contents added',
    'part.unpacked': before ? `Taken out of ${before}` : 'Contents taken out',
    'label.set': `Label changed ${labels}`,
    'label.corrected': `Label corrected ${labels}`,
    'deviation.accepted': 'Deviation accepted',
    'quarantine.opened': 'Quarantined',
    'quarantine.released': 'Released from a quarantine',
  };
  return sentences[type] ?? type;
}
