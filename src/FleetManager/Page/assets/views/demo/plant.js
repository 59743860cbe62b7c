import { queryOne } from '../../core/query.js';
import { SECOND } from '../../core/time.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Demo } from '../../core/types.js' */

/** @returns {Query<Demo>} */
export function demoPlant() {
  return queryOne('demo', 'demo', {}, 2 * SECOND);
}

/**
 * @param {Demo} demo
 * @param {string} station
 */
export function devicesAt(demo, station) {
  const posts = demo.readers.flatMap((reader) =>
    reader.channels.filter((channel) => channel.station === station).map((channel) => ({ reader, channel })),
  );
  return {
    readers: posts.map(({ reader }) => `readers/${reader.name}/power`),
    heads: posts.map(({ reader, channel }) => `readers/${reader.name}/channels/${channel.number}/head`),
    isPowered: posts.every(({ reader }) => reader.powered),
    isPlugged: posts.every(({ channel }) => channel.plugged),
  };
}
