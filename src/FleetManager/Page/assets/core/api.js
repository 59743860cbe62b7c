import { readable } from './readable.js';
import { session } from './session.js';

/** @typedef {Record<string, string | number | boolean | null | undefined>} Params */

/** A command may wait 30 s for its turn. */
const WRITE_MS = 60_000;

/** A refusal by the program, or no answer at all, which has the status 0. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {import('./types.js').Problem} problem
   */
  constructor(status, problem) {
    super(readable(problem.detail));
    this.status = status;
    this.problem = {
      ...problem,
      errors: problem.errors?.map((row) => ({ ...row, detail: readable(row.detail) })),
    };
  }
}

/**
 * @param {Params} params Those that are empty are left out.
 * @returns {string} Nothing, or a query with its question mark.
 */
export function queryOf(params) {
  const given = Object.entries(params).filter(([, value]) => value !== null && value !== undefined && value !== '');
  return given.length === 0 ? '' : `?${new URLSearchParams(given.map(([name, value]) => [name, `${value}`]))}`;
}

/**
 * @param {string} route Below `/api/v1`.
 * @param {Params} [params]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export async function get(route, params = {}, signal) {
  return (await request(route + queryOf(params), { signal })).json().catch(unreachable);
}

/**
 * Every page of a list.
 * @param {string} route
 * @param {Params} [params]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any[]>}
 */
export async function getAll(route, params = {}, signal) {
  const pages = [];
  let cursor = null;
  do {
    /** @type {import('./types.js').Page<unknown>} */
    const page = await get(route, { ...params, limit: 10_000, cursor }, signal);
    pages.push(page.items);
    cursor = page.next;
  } while (cursor);
  return pages.flat();
}

/**
 * @param {'POST' | 'PUT' | 'DELETE'} method
 * @param {string} route
 * @param {object} [body] A file goes as it was saved, and anything else as JSON.
 * @returns {Promise<any>}
 */
export async function send(method, route, body) {
  // A browser repeats a request by itself when a reused connection breaks, and a write must never happen twice.
  const headers = { 'Idempotency-Key': `page-${crypto.getRandomValues(new Uint32Array(4)).join('-')}` };
  try {
    const response = await request(
      route,
      body instanceof Blob
        ? { method, body, headers: { 'Content-Type': 'text/csv' } }
        : {
            method,
            body: JSON.stringify(body),
            headers: { ...headers, 'Content-Type': 'application/json' },
            signal: AbortSignal.timeout(WRITE_MS),
          },
    );
    return await response.json().catch(unreachable);
  } catch (error) {
    throw error instanceof ApiError && error.status === 0
      ? new ApiError(0, {
          code: 'outcome-unknown',
          detail: 'No answer came, so this may or may not have been done. Check before you repeat it.',
        })
      : error;
  }
}

/**
 * A file, once all of it has come: half a recall list must not pass for the whole.
 * @param {string} route
 * @param {Params} params
 */
export async function getFile(route, params) {
  const response = await request(route + queryOf(params), {});
  const [, name] = /filename="(.+?)"/.exec(response.headers.get('Content-Disposition') ?? '') ?? [];
  return { name: name ?? 'export', content: await response.blob().catch(unreachable) };
}

/**
 * It is the one route outside the prefix, and its 503 is an answer like any other.
 * @param {AbortSignal} signal
 * @returns {Promise<import('./types.js').Health>}
 */
export async function getHealth(signal) {
  return fetch('health', { signal, headers: session.headers() })
    .then((response) => response.json())
    .catch(unreachable);
}

/**
 * @param {string} route
 * @param {RequestInit} init
 */
async function request(route, init) {
  const headers = { ...session.headers(), ...init.headers };
  const response = await fetch(`api/v1/${route}`, { ...init, headers, cache: 'no-store' }).catch(unreachable);
  if (response.ok) {
    return response;
  }

  // Any other kind of failure is a proxy's, which could not reach the program.
  const isOurs = response.headers.get('Content-Type')?.startsWith('application/problem+json');
  throw new ApiError(response.status, isOurs ? await response.json().catch(unreachable) : unreachable());
}

/** @returns {never} */
function unreachable() {
  throw new ApiError(0, { code: 'unreachable', detail: 'FleetManager did not answer. Check the network, and retry.' });
}
