import { h } from '../../core/dom.js';
import { linkTo, linkWith, place } from '../../core/place.js';
import { queryAll, queryOne } from '../../core/query.js';
import { session } from '../../core/session.js';
import { moment, SECOND } from '../../core/time.js';
import { count, gapReason } from '../../core/words.js';
import { tabs } from '../../widgets/controls.js';
import { gapTable } from '../../widgets/gaps.js';
import { card, facts, heading, table } from '../../widgets/layout.js';
import { partLink } from '../../widgets/links.js';
import { pager } from '../../widgets/pager.js';
import { notice, whenLoaded } from '../../widgets/states.js';
import { commandCard } from './commands.js';
import { owner } from './nodes.js';
import { channelName, channelState, linkState } from './state.js';
import { switchCard } from './switches.js';
import { tagEditor } from './tag-editor.js';
import { traceCard } from './trace.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Channel, Command, Gap, Page, Reader } from '../../core/types.js' */

const STANDARD = ['read', 'write', 'output', 'antenna'];

/** @param {string} name */
export function oneReader(name) {
  const route = `readers/${encodeURIComponent(name)}`;

  /** @type {Query<Reader>} */
  const loaded = queryOne(route, route, {}, 0);
  return [
    h('a.back', { href: linkTo('readers'), key: name, oncreate: () => scrollTo(0, 0) }, '‹ All readers'),
    heading(name, loaded.data && linkState(loaded.data)),
    whenLoaded(loaded, (reader) => [
      reader.error && notice('bad', reader.error),
      h(
        'section.card',
        facts([
          ['Model', reader.model],
          ['Address', h('span.id', reader.address)],
          ['Node', (reader.node ?? reader.pinnedTo) && owner(reader)],
          ['Since', moment(reader.since)],
        ]),
        channelTable(reader.channels),
      ),
      tools(reader),
      outages(reader),
      session.may('operator') && traceCard(reader),
    ]),
  ];
}

/** @param {Channel[]} channels */
function channelTable(channels) {
  return table(
    channels,
    {
      Channel: ({ number, mode }) => `${number} · ${mode}`,
      Station: ({ station }) => station,
      State: (channel) => [channelState(channel), channel.reason && h('span.hint', gapReason(channel.reason))],
      Sees: ({ mode, state, tags, inputsOn, strayReads }) => [
        tags.map((tag) => h('p', partLink({ tag }, tag), state === 'down' && ' (last known)')),
        state === 'up' &&
          tags.length === 0 &&
          h('p.hint', mode === 'rfid' ? 'No tag' : inputsOn.length === 0 && 'Inputs off'),
        inputsOn.length > 0 && h('p', `Input ${inputsOn.join(' and ')} on`),
        strayReads > 0 && h('p.hint', count(strayReads, 'stray read')),
      ],
      Diagnostics: ({ diagnostics, detail }) =>
        diagnostics.length > 0 ? diagnostics.map(({ code, text }) => h('p', h('span.id', code), ` ${text}`)) : detail,
    },
    ({ number }) => number,
  );
}

/**
 * Only what the model has, the channel's mode takes, and the role may run.
 * @param {Reader} reader
 */
function tools(reader) {
  const channel = reader.channels.find(({ number }) => `${number}` === place().params.channel) ?? reader.channels[0];
  const readerChannel = { reader: reader.name, channel };

  /** @type {Query<Command[]>} */
  const commands = queryAll(`commands ${reader.name} ${reader.model}`, `readers/${reader.name}/commands`, {
    standard: true,
  });
  return [
    reader.channels.length > 1 &&
      tabs(
        'Channel to work on',
        reader.channels.map((each) => ({
          text: channelName(each),
          href: linkWith({ channel: each.number }),
          isCurrent: each === channel,
        })),
      ),
    whenLoaded(commands, (all) => {
      const usable = all.filter(({ role, modes }) => session.may(role) && modes.includes(channel.mode));
      const [read, write, ...switches] = STANDARD.map((name) => usable.find((command) => command.name === name));
      const own = usable.filter(({ name }) => !STANDARD.includes(name));
      return h(
        'div.tools',
        { key: `${reader.name}/${channel.number}` },
        read && tagEditor(readerChannel, write !== undefined),
        h(
          'div.stack',
          own.length > 0 && commandCard(readerChannel, own),
          switches.map((command) => command && switchCard(readerChannel, command)),
        ),
      );
    }),
  ];
}

/** @param {Reader} reader */
function outages({ name }) {
  const params = { reader: name, order: 'desc', limit: 10, cursor: place().params.cursor };

  /** @type {Query<Page<Gap>>} */
  const gaps = queryOne(`outages ${name}`, 'gaps', params, SECOND);
  return card(
    'Outages',
    whenLoaded(gaps, ({ items }) => [
      items.length > 0 ? gapTable(items) : h('p.hint', 'None. Any time in which a channel cannot see will show here.'),
      pager(gaps),
    ]),
  );
}
