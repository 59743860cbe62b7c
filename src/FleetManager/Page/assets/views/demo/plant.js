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
  const serving = demo.readers.flatMap((reader) =>
    reader.channels.filter((channel) => channel.station === station).map((channel) => ({ reader, channel })),
  );
  return {
    readers: serving.map(({ reader }) => `readers/${reader.name}/power`),
    heads: serving.map(({ reader, channel }) => `readers/${reader.name}/channels/${channel.number}/head`),
    isPowered: serving.every(({ reader }) => reader.powered),
    isPlugged: serving.every(({ channel }) => channel.plugged),
  };
}
