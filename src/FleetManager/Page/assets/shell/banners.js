import { getHealth } from '../core/api.js';
import { h } from '../core/dom.js';
import { pulse } from '../core/pulse.js';
import { query } from '../core/query.js';
import { moment } from '../core/time.js';
import { icon } from '../widgets/icon.js';

/** @import { Content } from '../core/dom.js' */

const HEALTH_MS = 3000;

/** These show as blind stations, and need no banner. */
const SHOWN_ELSEWHERE = ['readers-offline', 'channels-down'];

/** What the viewer must know before believing the rest of the screen. */
export function banners() {
  return h(
    'div.banners',
    { role: 'alert' },
    pulse.state === 'lost' && banner('bad', lost()),
    pulse.state === 'live' && [pulse.isBehind() && banner('bad', behind()), problems()],
  );
}

function lost() {
  return [
    h('strong', pulse.line ? 'Connection lost. ' : 'FleetManager does not answer. '),
    pulse.line && `What you see is stale: it is from ${moment(pulse.now)}. `,
    pulse.refusal || 'The page resumes by itself; if this lasts, check the network and that the program runs.',
  ];
}

function behind() {
  return [
    h('strong', 'The history is behind. '),
    `What you see is stale: it is complete only up to ${moment(pulse.line?.asOf ?? 0)}.`,
  ];
}

function problems() {
  return query('health', '', getHealth, HEALTH_MS)
    .data?.problems?.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code))
    .map(({ status, detail }) => banner(status === 'unhealthy' ? 'bad' : 'plain', detail));
}

/**
 * @param {'bad' | 'plain'} tone
 * @param {Content} text
 */
function banner(tone, text) {
  return h(`div.banner.${tone}`, icon('alert'), h('p', text));
}
