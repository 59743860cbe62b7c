import { pulse } from './pulse.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** @typedef {string | number} Time ISO 8601, or milliseconds since 1970. */

/** @type {Intl.DateTimeFormatOptions} */
const CLOCK = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' };
const clockFormat = new Intl.DateTimeFormat(undefined, CLOCK);
const dateFormat = new Intl.DateTimeFormat(undefined, { ...CLOCK, day: 'numeric', month: 'short', year: 'numeric' });
const offsetFormat = new Intl.DateTimeFormat('en', { timeZoneName: 'shortOffset' });

export const zone = clockFormat.resolvedOptions().timeZone;

/** @param {Time} time */
export function millis(time) {
  return new Date(time).getTime();
}

/** @param {Time} time */
export function iso(time) {
  return new Date(time).toISOString();
}

/** Such as `Europe/Berlin (UTC+1)`. */
export function zoneName() {
  const offset = offsetFormat.formatToParts(pulse.now).find((part) => part.type === 'timeZoneName')?.value ?? '';
  return zone === 'UTC' ? zone : `${zone} (${offset.replace('GMT', 'UTC')})`;
}

/** @param {Time} time */
export function clock(time) {
  return clockFormat.format(new Date(time));
}

/**
 * The time, with its date unless that is today's.
 * @param {Time} time
 */
export function moment(time) {
  const date = new Date(time);
  return (date.toDateString() === new Date(pulse.now).toDateString() ? clockFormat : dateFormat).format(date);
}

/**
 * Such as `12 s`, `3 min 05 s` or `2 h 10 min`.
 * @param {number} ms
 */
export function elapsed(ms) {
  /** @type {(large: number, name: string, small: number, smallName: string) => string} */
  const inTwo = (large, name, small, smallName) => {
    const rest = Math.floor((ms % large) / small);
    return `${Math.floor(ms / large)} ${name}${rest ? ` ${`${rest}`.padStart(2, '0')} ${smallName}` : ''}`;
  };
  if (ms < MINUTE) {
    return `${Math.max(0, Math.floor(ms / SECOND))} s`;
  }

  if (ms < HOUR) {
    return inTwo(MINUTE, 'min', SECOND, 's');
  }

  return ms < DAY ? inTwo(HOUR, 'h', MINUTE, 'min') : inTwo(DAY, 'd', HOUR, 'h');
}

/**
 * As `elapsed`, but finer below a minute, for what has been measured.
 * @param {number} ms
 */
export function duration(ms) {
  if (ms < SECOND) {
    return `${Math.round(ms)} ms`;
  }

  return ms < MINUTE ? `${(ms / SECOND).toFixed(1)} s` : elapsed(ms);
}

/**
 * The value of a `datetime-local` field.
 * @param {Time} time
 */
export function localText(time) {
  return iso(millis(time) - new Date(time).getTimezoneOffset() * MINUTE).slice(0, 19);
}

/**
 * A URL's time, if it is one.
 * @param {string | undefined} text
 */
export function timeIn(text) {
  return text && /^\d{4}-.+T.+(Z|[+-]\d\d:\d\d)$/.test(text) && !Number.isNaN(Date.parse(text)) ? text : undefined;
}
