// All that a person may say about one part.
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { go, linkTo } from '../../core/place.js';
import { explain } from '../../core/words.js';
import { field } from '../../widgets/controls.js';
import { linesOf, listField, reasonField, reasonIn, textField } from '../../widgets/statement.js';
import { confirmedName, state } from './record.js';

/** @import { Statement } from '../../widgets/statement.js' */
/** @import { Hold, Item, PartDeviation, PartRecord } from './types.js' */

/** @type {(record: PartRecord) => Statement} */
export const scrap = (record) => ({
  title: `Scrap ${record.part}?`,
  text: 'It is no longer awaited, and every station refuses it.',
  fields: reasonField(),
  verb: 'Scrap it',
  isGrave: true,
  async make(values) {
    await state(record, 'scrap', { reason: reasonIn(values) });
    return `${record.part} is scrapped.`;
  },
});

/** @type {(record: PartRecord) => Statement} */
export const unscrap = (record) => ({
  title: `Was ${record.part} scrapped by mistake?`,
  fields: reasonField(),
  verb: 'Undo it',
  async make(values) {
    await state(record, 'unscrap', { reason: reasonIn(values) });
    return `${record.part} is no longer scrapped.`;
  },
});

/** @type {(record: PartRecord) => Statement} */
export const quarantine = (record) => ({
  title: `Quarantine ${record.part}?`,
  text: 'Every station refuses it until its release. That covers what is in it, and holds the box that it is in.',
  fields: reasonField(),
  verb: 'Quarantine it',
  isGrave: true,
  async make(values) {
    await send('POST', 'quarantines', { parts: [await confirmedName(record)], reason: reasonIn(values) });
    return `${record.part} is quarantined.`;
  },
});

/** @type {(record: PartRecord, hold: Hold) => Statement} */
export const release = (record, hold) => ({
  title: `Release ${record.part}?`,
  text: [
    `It is held for “${hold.reason}”. The other parts of that quarantine stay held`,
    record.contents.some(({ part }) => part !== null) && ', except those that are held only for being in it',
    '.',
  ],
  fields: reasonField(),
  verb: 'Release it',
  async make(values) {
    const parts = [await confirmedName(record)];
    await send('POST', `quarantines/${hold.id}/release`, { parts, reason: reasonIn(values) });
    return `${record.part} is released from that quarantine.`;
  },
});

/** @type {(record: PartRecord) => Statement} */
export const correct = (record) => ({
  title: `Has ${record.part} had the wrong label all along?`,
  text: 'It keeps its visits, results, box and quarantines under the right one.',
  fields: [
    textField('Right label', 'label', { required: true }),
    record.tags.length > 1 &&
      field(
        'On',
        h(
          'select',
          { name: 'tag' },
          h('option', { value: '' }, 'All its tags'),
          record.tags.map((tag) => h('option', { value: tag }, `Only ${tag}`)),
        ),
        'Choose one if two parts were given this label.',
      ),
    reasonField(),
  ],
  verb: 'Correct it',
  async make(values) {
    const tag = values.tag || undefined;
    const { label } = await state(record, 'corrections', { label: values.label, tag, reason: reasonIn(values) });
    go(linkTo('part', { tag: tag ?? record.tags.at(-1), label }));
    return `It now has the label “${label}”.`;
  },
});

/** @type {(record: PartRecord, deviation: PartDeviation) => Statement} */
export const accept = (record, deviation) => ({
  title: `Vouch for ${record.part}?`,
  text: [explain(deviation), ' This stays on record, and no longer stops the part.'],
  fields: reasonField(),
  verb: 'Accept it',
  async make(values) {
    await send('POST', `deviations/${encodeURIComponent(deviation.id)}/accept`, { reason: reasonIn(values) });
    return 'The deviation is accepted.';
  },
});

/** @type {(record: PartRecord) => Statement} */
export const pack = (record) => ({
  title: `What has gone into ${record.part}?`,
  fields: [
    listField('Parts', 'parts', 'One a line. Each comes out of whatever it was in.'),
    listField('Lots', 'lots', 'One a line.'),
  ],
  verb: 'Record it',
  async make({ parts, lots }) {
    await state(record, 'contents', { parts: linesOf(parts), lots: linesOf(lots) });
    return `The contents of ${record.part} are recorded.`;
  },
});

/** @type {(record: PartRecord, item: Item) => Statement} */
export const unpack = (record, { part, lot }) => ({
  title: `Take ${part ?? `the lot ${lot}`} out of ${record.part}?`,
  verb: 'Take it out',
  async make() {
    await state(record, `contents/${encodeURIComponent(part ?? lot ?? '')}`);
    return `${part ?? lot} is no longer in ${record.part}.`;
  },
});
