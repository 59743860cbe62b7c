import { h } from '../../core/dom.js';
import { stationNames } from '../../core/history.js';
import { goWith, linkTo, place } from '../../core/place.js';
import { queryAll } from '../../core/query.js';
import { DAY, elapsed, HOUR, MINUTE, SECOND } from '../../core/time.js';
import { field, form, select, tabs } from '../../widgets/controls.js';
import { heading } from '../../widgets/layout.js';
import { rangeFields, rangeInUrl } from '../../widgets/range.js';
import { empty } from '../../widgets/states.js';
import { tour } from '../demo/tour.js';
import { answer } from './answer.js';
import { quarantines } from './quarantines.js';

/** @import { Reader } from '../../core/types.js' */
/** @import { Choice, FieldEvent } from '../../widgets/controls.js' */

const WAYS = [
  { by: 'station', text: 'At a station', draw: atStation },
  { by: 'part', text: 'Like a part', draw: likePart },
  { by: 'lot', text: 'With a lot', draw: withLot },
  { by: 'quarantines', text: 'Quarantines', draw: quarantines },
];

const SPANS_AROUND = [10 * SECOND, MINUTE, 10 * MINUTE, HOUR, 8 * HOUR, DAY, 7 * DAY];

export function recallView() {
  const { by, station } = place().params;
  const way = WAYS.find((each) => each.by === by) ?? WAYS[0];
  return [
    heading(
      'Recall',
      tabs(
        'Ways to recall',
        WAYS.map((each) => ({
          text: each.text,
          href: linkTo('recall', { by: each.by, station }),
          isCurrent: each === way,
        })),
      ),
    ),
    way.by === 'station' && tour('recall'),
    h('div.stack', { key: way.by }, way.draw()),
  ];
}

function atStation() {
  const { station, reader, channel } = place().params;
  const range = rangeInUrl('1h');
  return [
    form('.filters', () => {}, stationField(), station && headField(station), rangeFields(range)),
    station
      ? answer({ station, reader, channel }, range)
      : empty('Where did it go wrong?', 'Choose a station and a time, to list every part that may have been there.'),
  ];
}

function likePart() {
  const { part, station, aroundMs = `${HOUR}` } = place().params;

  /** @type {Choice[]} */
  const spans = SPANS_AROUND.map((ms) => [`${ms}`, elapsed(ms)]);
  return [
    form(
      '.filters',
      (fields) => goWith({ part: fields.part.value.trim() }),
      nameField('Part', 'part'),
      stationField(),
      field(
        'Before and after it',
        select(spans, aroundMs, (ms) => goWith({ aroundMs: ms })),
      ),
    ),
    part && station
      ? answer({ part, station, aroundMs })
      : empty('Which part is faulty?', 'Name it and the station at fault, to list the parts that were there with it.'),
  ];
}

function withLot() {
  const { lot } = place().params;
  return [
    form('.filters', () => {}, nameField('Lot', 'lot'), h('button', 'Find')),
    lot ? answer({ lot }) : empty('Which lot is faulty?', 'Name it, to list every part that it has gone into.'),
  ];
}

/**
 * @param {string} label
 * @param {string} name
 */
function nameField(label, name) {
  const onchange = (/** @type {FieldEvent} */ { target }) => {
    goWith({ [name]: target.value.trim() });

    // The next scan then replaces this one.
    target.select();
  };
  return field(label, h('input', { name, type: 'search', autocomplete: 'off', value: place().params[name], onchange }));
}

function stationField() {
  const choose = (/** @type {string} */ station) => goWith({ station, reader: null, channel: null });
  return field('Station', select([['', 'Choose…'], ...stationNames()], place().params.station ?? '', choose));
}

/**
 * Where a station has several heads, one of them may stand for one machine.
 * @param {string} station
 */
function headField(station) {
  const { reader, channel } = place().params;

  /** @type {Reader[]} */
  const readers = queryAll('heads', 'readers').data ?? [];
  const heads = readers.flatMap(({ name, channels }) =>
    channels.filter((each) => each.station === station).map(({ number }) => `${name}/${number}`),
  );

  /** @param {string} head */
  const choose = (head) => {
    const [, name, number] = /^(.*?)(?:\/(\d+))?$/.exec(head) ?? [];
    goWith({ reader: name, channel: number });
  };
  const chosen = [reader, channel].filter(Boolean).join('/');
  return (heads.length > 1 || reader) && field('Channel', select([['', 'All channels'], ...heads], chosen, choose));
}
