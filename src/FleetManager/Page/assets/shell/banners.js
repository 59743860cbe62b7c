import { getHealth } from '../core/api.js';
import { programTime } from '../core/clock.js';
import { h } from '../core/dom.js';
import { place, TIME_PARAMS } from '../core/place.js';
import { pulse } from '../core/pulse.js';
import { query } from '../core/query.js';
import { readable } from '../core/readable.js';
import { session } from '../core/session.js';
import { elapsed, moment, timeIn } from '../core/time.js';
import { button } from '../widgets/controls.js';
import { icon } from '../widgets/icon.js';
import { goOnWithoutKey } from './login.js';

/** @import { Content } from '../core/dom.js' */
/** @import { Freshness } from '../core/freshness.js' */

const HEALTH_MS = 3000;

/** These show as blind stations, and need no banner. */
const SHOWN_ELSEWHERE = ['readers-offline', 'channels-down'];

/**
 * What the viewer must know before believing the rest of the screen.
 * @param {Freshness} freshness
 * @param {Content} ofProgram Its `problems`.
 */
export function banners({ trouble, from }, ofProgram) {
  return h(
    'div.banners',
    { role: 'alert' },
    trouble && banner(trouble === 'waiting' ? 'plain' : 'bad', { lost, behind, late, waiting }[trouble](from)),
    session.isUnguarded() && banner('bad', unguarded()),
    ofProgram,
    unreadableTimes(),
  );
}

/** What the program says is wrong with it. */
export function problems() {
  return query('health', '', getHealth, HEALTH_MS)
    .data?.problems?.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code))
    .map(({ status, detail }) => banner(status === 'unhealthy' ? 'bad' : 'plain', readable(detail)));
}

/** @param {number} from */
function lost(from) {
  return [
    h('strong', pulse.line ? 'Connection lost. ' : 'FleetManager does not answer. '),
    pulse.line && ['What you see is stale: it is from ', withAge(from)],
    pulse.refusal || 'The page resumes by itself; if this lasts, check the network and that the program runs.',
  ];
}

/** @param {number} from */
function behind(from) {
  return [h('strong', 'The history is behind. '), 'What you see is stale: it is complete only up to ', withAge(from)];
}

/** @param {number} from */
function late(from) {
  return [
    h('strong', 'An answer is missing. '),
    'What you see is stale: some of it is from ',
    withAge(from),
    'The page keeps asking.',
  ];
}

function waiting() {
  return [h('strong', 'An answer is missing. '), 'This view is not complete. The page keeps asking.'];
}

/**
 * The age ticks, so it is kept from a screen reader, which would read out the alert anew each second.
 * @param {number} time
 */
function withAge(time) {
  return [moment(time), h('span', { 'aria-hidden': 'true' }, `, ${elapsed(programTime() - time)} ago`), '. '];
}

function unguarded() {
  return [
    h('strong', 'This line has no keys any more. '),
    'Anybody on its machine may now do everything. Add a key to the configuration file. ',
    'Until then this page only reads. ',
    button('Go on as an admin', goOnWithoutKey),
  ];
}

function unreadableTimes() {
  const { params } = place();
  return TIME_PARAMS.map((name) => params[name])
    .filter((text) => text && !timeIn(text))
    .map((text) => banner('plain', `The link’s “${text}” is no time, and is left out. Write it as 2026-01-31T14:05.`));
}

/**
 * @param {'bad' | 'plain'} tone
 * @param {Content} text
 */
function banner(tone, text) {
  return h(`div.banner.${tone}`, icon('alert'), h('p', text));
}
