import { badge } from '../../widgets/badge.js';

/** @import { Channel, Reader } from '../../core/types.js' */

/** @param {Reader} reader */
export function readerState({ state }) {
  if (state === 'connecting') {
    return badge('plain', 'clock', 'Connecting');
  }

  return state === 'online' ? badge('good', 'check', 'Online') : badge('bad', 'cross', 'Offline');
}

/** @param {Channel} channel */
export function channelState({ state }) {
  return state === 'up' ? badge('good', 'check', 'Up') : badge('unsure', 'blind', 'Down');
}
