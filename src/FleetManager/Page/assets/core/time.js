import { programTime } from './clock.js';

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

/** A `+` that was not escaped in a link arrives as a space. */
const TIME_IN_LINK = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(?:(Z)|([+ -])(\d\d):?(\d\d)?)?)?$/i;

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
  return zone === 'UTC' ? zone : `${zone} (${offsetName(programTime())})`;
}

/**
 * Such as `UTC+1`.
 * @param {Time} time
 */
export function offsetName(time) {
  const offset = offsetFormat.formatToParts(millis(time)).find((part) => part.type === 'timeZoneName');
  return offset?.value.replace('GMT', 'UTC') ?? '';
}

/**
 * The other instant at which the clock reads the same, in the hour that comes twice when summer time ends.
 * @param {Time} time
 * @returns {number | undefined}
 */
export function twinOf(time) {
  const at = millis(time);
  const lag = (/** @type {number} */ instant) => new Date(instant).getTimezoneOffset() * MINUTE;
  const setBack = lag(at + DAY) - lag(at - DAY);
  return setBack > 0 ? [at - setBack, at + setBack].find((other) => lag(other) !== lag(at)) : undefined;
}

/** @param {Time} time */
export function clock(time) {
  return written(clockFormat, time);
}

/**
 * The time, with its date unless that is today's.
 * @param {Time} time
 */
export function moment(time) {
  return written(isToday(time) ? clockFormat : dateFormat, time);
}

/**
 * Both ends have their dates if either needs one, since a bare time would be read as of the other's day.
 * @param {Time} from
 * @param {Time} to
 * @param {string} [between]
 */
export function period(from, to, between = 'to') {
  const format = isToday(from) && isToday(to) ? clockFormat : dateFormat;
  return `${written(format, from)} ${between} ${written(format, to)}`;
}

/** @param {Time} time */
function isToday(time) {
  return new Date(time).toDateString() === new Date(programTime()).toDateString();
}

/**
 * @param {Intl.DateTimeFormat} format
 * @param {Time} time
 */
function written(format, time) {
  return format.format(new Date(time)) + (twinOf(time) === undefined ? '' : ` ${offsetName(time)}`);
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
 * The value of a `datetime-local` field, which leaves out seconds that are zero.
 * @param {Time} time
 */
export function localText(time) {
  return iso(millis(time) - new Date(time).getTimezoneOffset() * MINUTE)
    .slice(0, 19)
    .replace(/:00$/, '');
}

/**
 * A URL's time, if it is one, in the form that the API takes. With no offset it is in the browser's zone.
 * @param {string | undefined} text
 */
export function timeIn(text) {
  const [, day, minute = '00:00', second = ':00', utc, sign, hours, minutes = '00'] =
    TIME_IN_LINK.exec(text ?? '') ?? [];
  const offset = utc ? 'Z' : sign ? `${sign === '-' ? '-' : '+'}${hours}:${minutes}` : '';
  const whole = `${day}T${minute}${second}${offset}`;

  // A browser takes 31 February for a day in March.
  if (!day || Number.isNaN(Date.parse(whole)) || !iso(day).startsWith(day)) {
    return undefined;
  }

  return offset ? whole : iso(whole);
}
