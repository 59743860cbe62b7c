import { h } from '../core/dom.js';
import { freshness } from '../core/freshness.js';
import { linkTo, place } from '../core/place.js';
import { pulse } from '../core/pulse.js';
import { session } from '../core/session.js';
import { clock, zoneName } from '../core/time.js';
import { dataView } from '../views/data/data.js';
import { flowView } from '../views/flow/flow.js';
import { historyView } from '../views/history/history.js';
import { lineView } from '../views/line/line.js';
import { partView } from '../views/part/part.js';
import { readersView } from '../views/readers/readers.js';
import { recallView } from '../views/recall/recall.js';
import { stationView } from '../views/station/station.js';
import { badge } from '../widgets/badge.js';
import { confirmDialog } from '../widgets/confirm.js';
import { button, tabs } from '../widgets/controls.js';
import { heading } from '../widgets/layout.js';
import { empty } from '../widgets/states.js';
import { banners, problems } from './banners.js';
import { login, signOut } from './login.js';
import { themeButton } from './theme.js';

/** @import { Freshness } from '../core/freshness.js' */

const VIEWS = [
  { name: 'line', title: 'Line', draw: lineView },
  { name: 'part', title: 'Part', draw: partView },
  { name: 'station', title: 'Station', draw: stationView },
  { name: 'recall', title: 'Recall', draw: recallView },
  { name: 'history', title: 'History', draw: historyView },
  { name: 'flow', title: 'Flow', draw: flowView },
  { name: 'readers', title: 'Readers', draw: readersView },
  { name: 'data', title: 'Data', draw: dataView },
];

export function shell() {
  const view = VIEWS.find(({ name }) => name === place().view) ?? { name: '', title: 'Not found', draw: notFound };
  const isOpen = pulse.line !== null && session.caller !== null;
  const content = isOpen && view.draw();
  const ofProgram = pulse.state === 'live' && problems();
  const fresh = freshness();
  const { isStale } = fresh;
  const title = [isStale && 'Stale', view.title, isOpen && pulse.line?.name, 'FleetManager']
    .filter(Boolean)
    .join(' · ');
  if (document.title !== title) {
    document.title = title;
  }

  return [
    h('div.top', header(view.name, isOpen, fresh), banners(fresh, ofProgram)),
    h(
      'main',
      { key: view.name, class: isStale && 'stale', tabindex: -1, oncreate: () => scrollTo(0, 0) },
      pulse.state === 'locked' && login(),
      pulse.state === 'connecting' && h('p.loading', 'Connecting…'),
      content,
    ),
    h(
      'footer',
      h('span', `Times are in ${zoneName()}.`),
      isOpen &&
        h(
          'span',
          h('a.quiet', { href: 'reference/' }, 'API reference'),
          ` · FleetManager ${pulse.line?.version.split('+')[0]}`,
        ),
    ),
    confirmDialog(),
  ];
}

/**
 * @param {string} current
 * @param {boolean} isOpen
 * @param {Freshness} fresh
 */
function header(current, isOpen, fresh) {
  const { caller } = session;
  return h(
    'header',
    button('Skip to the content', () => document.querySelector('main')?.focus(), { class: 'skip' }),
    h(
      'a.brand',
      { href: linkTo('line') },
      h('img', { src: 'assets/icon.svg', alt: '' }),
      h('span', isOpen ? pulse.line?.name : 'FleetManager'),
    ),
    isOpen &&
      tabs(
        'Views',
        VIEWS.map(({ name, title }) => ({ text: title, href: linkTo(name), isCurrent: name === current })),
      ),
    h(
      'div.standing',
      isOpen && [standing(fresh), h('span.now', h('span.figure', clock(pulse.now)), h('span.zone', zoneName()))],
      caller?.name && [h('span.caller', `${caller.name} (${caller.role})`), button('Sign out', signOut)],
      themeButton(),
    ),
  );
}

/** @param {Freshness} fresh */
function standing({ trouble, isStale }) {
  if (isStale) {
    return badge('bad', 'cross', 'Stale');
  }

  return trouble ? badge('plain', 'clock', 'Waiting') : badge('good', 'check', 'Connected');
}

function notFound() {
  return [
    heading('Not found'),
    empty('This address names no view.', h('a', { href: linkTo('line') }, 'Go to the line')),
  ];
}
