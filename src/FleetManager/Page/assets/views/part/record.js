// Finds the record of the part that a link means, and keeps what is said about it from landing on another.
import { ApiError, get, send } from '../../core/api.js';

/** @import { TagLocation } from '../../core/types.js' */
/** @import { PartRecord } from './types.js' */

/**
 * @param {string} name A label, or a tag's id for the part that it carries now.
 * @param {AbortSignal} [signal]
 * @returns {Promise<PartRecord | null>} Null if the name stands for no part, or for several.
 */
export async function findRecord(name, signal) {
  // No path can hold these.
  if (/^\.{0,2}$/.test(name)) {
    return null;
  }

  try {
    return { ...(await get(`parts/${encodeURIComponent(name)}`, {}, signal)), name };
  } catch (error) {
    if (error instanceof ApiError && ['not-found', 'several-tags'].includes(error.problem.code)) {
      return null;
    }

    throw error;
  }
}

/**
 * By its label where that names one part, since a tag's id will stand for the next part on that carrier.
 * @param {TagLocation} location
 * @param {string | undefined} label
 * @param {AbortSignal} signal
 * @returns {Promise<PartRecord | null>} Null under a shared label that the tag no longer has.
 */
export async function loadRecord(location, label, signal) {
  const labelled = await findRecord(label ?? location.label ?? '', signal);
  if (labelled?.tags.includes(location.tag)) {
    return labelled;
  }

  return label === undefined || label === location.label ? findRecord(location.tag, signal) : null;
}

/**
 * The name to send, once it is certain that it still means this part.
 * @param {PartRecord} record
 */
export async function confirmedName({ name, label, beganAt }) {
  const now = await findRecord(name);
  if (now?.label !== label || (label === null && now.beganAt !== beganAt)) {
    throw new Error(`Nothing was done: ${name} no longer stands for the part that was shown. Look at it again.`);
  }

  return name;
}

/**
 * @param {PartRecord} record
 * @param {string} what The route below the part.
 * @param {object} [body] With none, it is deleted.
 */
export async function state(record, what, body) {
  return send(body ? 'POST' : 'DELETE', `parts/${encodeURIComponent(await confirmedName(record))}/${what}`, body);
}
