// A screen at the workplace. Looking at it journals nothing, and so changes no part's verdict.
import { send } from '../../core/api.js';
import { h } from '../../core/dom.js';
import { stationNames } from '../../core/history.js';
import { go, linkTo, place } from '../../core/place.js';
import { session } from '../../core/session.js';
import { shortName } from '../../core/words.js';
import { field, select } from '../../widgets/controls.js';
import { icon } from '../../widgets/icon.js';
import { heading } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { statements } from '../../widgets/statement.js';
import { tour } from '../demo/tour.js';
import { findRecord } from '../part/record.js';
import { result } from '../part/result.js';
import { answers } from './answers.js';
import { preview } from './preview.js';

/** @import { Content } from '../../core/dom.js' */
/** @import { IconName } from '../../widgets/icon.js' */
/** @import { Statements } from '../../widgets/statement.js' */
/** @import { Decision, Preview } from './preview.js' */

/** @typedef {{ tone: string, shape: IconName | null, word: string, lines: string[] }} Signal */

export function stationView() {
  const { name } = place().params;
  return name ? oneStation(name) : chooser();
}

function chooser() {
  return [
    heading('Station'),
    h('p.hint', 'Which workplace is this screen for? It shows the part that is there, and whether it may be worked.'),
    h(
      'ul.workplaces',
      stationNames().map((name) => h('li', h('a.button', { href: linkTo('station', { name }) }, name))),
    ),
  ];
}

/** @param {string} name */
function oneStation(name) {
  const { now, error } = preview(name);
  const stating = statements(`station ${name}`, () => {});
  const { tone, shape, word, lines } = now ? signalOf(now) : silence(error);
  return [
    heading(
      name,
      field(
        'Station',
        select(stationNames(), name, (chosen) => go(linkTo('station', { name: chosen }))),
      ),
    ),
    tour('station'),
    h(
      `section.signal.${tone}`,
      { role: 'status' },
      now?.tag &&
        h(
          'p.subject',
          partLink({ tag: now.tag, label: now.label }),
          now.variant && h('span.variant', ` Variant ${now.variant}`),
        ),
      h('h2', shape && icon(shape), word),
      lines.map((line) => h('p.why', line)),
    ),
    session.may('operator') && h('div.buttons', actions(name, now, stating)),
    stating.draw(),

    // A link may have the station's former name.
    answers(stationNames().includes(name) ? name : (now?.station ?? name)),
  ];
}

/**
 * @param {Error | undefined} error
 * @returns {Signal}
 */
function silence(error) {
  return error
    ? { tone: 'unsure', shape: 'question', word: 'No answer', lines: ['Begin no work.', error.message] }
    : { tone: 'idle', shape: 'clock', word: 'Wait', lines: [] };
}

/**
 * @param {Preview} preview
 * @returns {Signal}
 */
function signalOf({ allowed, settled, reasons }) {
  const lines = reasons.map(({ text }) => text);
  const isOnly = (/** @type {string} */ wanted) => reasons.length > 0 && reasons.every(({ code }) => code === wanted);
  if (isOnly('no-tag')) {
    return { tone: 'idle', shape: null, word: 'No part', lines: [] };
  }

  if (isOnly('blind')) {
    return { tone: 'unsure', shape: 'blind', word: 'Blind', lines: [...lines, 'Hold the part.'] };
  }

  if (!settled) {
    return { tone: 'idle', shape: 'clock', word: 'Wait', lines: ['The part is being read.'] };
  }

  // Every good part ends its stay like this, which must not look like a fault.
  if (isOnly('already-passed')) {
    return { tone: 'done', shape: null, word: 'Done', lines: [...lines, 'Do not work it again.'] };
  }

  return allowed
    ? { tone: 'allowed', shape: 'check', word: 'Allowed', lines }
    : { tone: 'refused', shape: 'cross', word: 'Refused', lines };
}

/**
 * For a workplace with no PLC.
 * @param {string} station
 * @param {Preview | undefined} now
 * @param {Statements} stating
 * @returns {Content}
 */
function actions(station, now, stating) {
  const { tag, label, visitId } = now ?? {};
  const [part, props] = [shortName({ tag: tag ?? '', label }), { disabled: !tag }];
  return [
    stating.button(
      'Ask for the permit',
      {
        title: `Ask whether ${part} may be worked at ${station}?`,
        text: 'The answer goes on record. If it is a refusal, the part has not passed this step.',
        verb: 'Ask',
        async make() {
          /** @type {Decision} */
          const { allowed, reasons } = await send('POST', `stations/${encodeURIComponent(station)}/permit`, { tag });
          if (!allowed) {
            throw new Error(`${part} was refused. ${reasons.map(({ text }) => text).join(' ')}`);
          }

          return `The answer for ${part} is on record.`;
        },
      },
      props,
    ),
    stating.button(
      'Report a result',
      result(part, [station], (found) => report({ tag, label }, { ...found, visitId })),
      props,
    ),
  ];
}

/**
 * The result names its visit, so it is refused rather than given to the carrier's next part.
 * @param {Pick<Decision, 'tag' | 'label'>} part
 * @param {object} body
 */
async function report({ tag, label }, body) {
  const name = (await findRecord(label ?? ''))?.name ?? tag ?? '';
  return send('POST', `parts/${encodeURIComponent(name)}/results`, body);
}
