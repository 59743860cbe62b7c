import { badge } from '../../widgets/badge.js';

/** @import { Channel, Reader } from '../../core/types.js' */

/** @param {Pick<Reader, 'state'>} link A reader, or an output. */
export function linkState({ state }) {
  if (state === 'connecting') {
    return badge('plain', 'clock', 'Connecting');
  }

  return state === 'online' ? badge('good', 'check', 'Online') : badge('bad', 'cross', 'Offline');
}

/** @param {Channel} channel */
export function channelState({ state }) {
  return state === 'up' ? badge('good', 'check', 'Up') : badge('unsure', 'blind', 'Down');
}

/** @param {Channel} channel */
export function channelName({ number, station, mode }) {
  return `${number} · ${station ?? mode}`;
}

/** @param {Channel} channel */
export function channelChip(channel) {
  const name = channelName(channel);
  return channel.state === 'up' ? badge('plain', 'check', `${name}: up`) : badge('unsure', 'blind', `${name}: down`);
}
