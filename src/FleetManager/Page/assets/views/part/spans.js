// When a tag was at a station, and when it may have been. A gap bounds an unseen end, and so does a sighting elsewhere.
import { pulse } from '../../core/pulse.js';
import { iso, millis } from '../../core/time.js';

/** @import { Gap, Visit } from '../../core/types.js' */

/** @typedef {[start: number, end: number]} Span */

/** @param {Visit} visit */
export function earliestOf(visit) {
  return millis(visit.arrivedAfter ?? visit.arrivedAt);
}

/**
 * The latest that the tag can have been there.
 * @param {Visit} visit
 */
export function latestOf(visit) {
  return millis(visit.departedBefore ?? visit.departedAt ?? Math.max(pulse.now, millis(visit.arrivedAt)));
}

/**
 * The visit, with no unseen end reaching past a time at which the tag was seen at another station.
 * @param {Visit} visit
 * @param {Visit[]} sightings
 * @param {Gap[]} gaps
 * @returns {Visit}
 */
export function narrow(visit, sightings, gaps) {
  const [others, narrowed] = [elsewhere(visit, sightings), { ...visit }];
  const arrivedAt = millis(visit.arrivedAt);
  if (visit.arrivedAfter) {
    const left = others.filter(([start]) => start < arrivedAt).map(([, end]) => Math.min(end, arrivedAt));
    narrowed.arrivedAfter = iso(Math.max(earliestOf(visit), ...left));
  }

  // A visit stays open for as long as its channel is blind.
  const unseenSince = visit.departedAt ?? gapsOf(visit, gaps).find((gap) => gap.to === null)?.from;
  if (unseenSince && (visit.departedBefore || visit.departedAt === null)) {
    const turnedUp = others.map(([start]) => start).filter((start) => start >= millis(unseenSince));
    if (turnedUp.length > 0) {
      narrowed.departedAt = unseenSince;
      narrowed.departedBefore = iso(Math.min(...turnedUp, visit.departedBefore ? latestOf(visit) : Infinity));
    }
  }

  return narrowed;
}

/**
 * @param {Visit} visit A narrowed one.
 * @param {Visit[]} sightings
 * @param {Gap[]} gaps
 * @returns {{ seen: Span[], maybe: Span[] }}
 */
export function spansOf(visit, sightings, gaps) {
  const [earliest, latest] = [earliestOf(visit), latestOf(visit)];
  const [arrivedAt, leftAt] = [millis(visit.arrivedAt), millis(visit.departedAt ?? latest)];
  const blind = gapsOf(visit, gaps)
    .map((gap) => /** @type {Span} */ ([millis(gap.from), gap.to ? millis(gap.to) : latest]))
    .map(([start, end]) => /** @type {Span} */ ([Math.max(earliest, start), Math.min(latest, end)]))
    .filter(([start, end]) => start < end);

  // A tag that stood there before and after a gap may have gone round meanwhile.
  const maybe = blind.flatMap((span) => {
    const away = elsewhere(visit, sightings).filter(([start]) => start > span[0] && start < span[1]);
    const absence = [Math.min(...away.map(([start]) => start)), Math.max(...away.map(([, end]) => end))];
    return away.length > 0 ? without(span, [/** @type {Span} */ (absence)]) : [span];
  });
  return {
    seen: without([arrivedAt, leftAt], blind),
    maybe: maybe.filter(([start, end]) => start < end),
  };
}

/**
 * @param {Span} span
 * @param {Span[]} holes
 * @returns {Span[]} What is left of it. An end that a hole only touches is left as an instant.
 */
function without([start, end], holes) {
  /** @type {Span[]} */
  const pieces = [];
  let from = start;
  for (const [opens, closes] of holes.toSorted(([one], [other]) => one - other)) {
    if (closes > from && opens < end) {
      pieces.push([from, opens]);
      from = closes;
    }
  }

  pieces.push([from, end]);
  return pieces.filter(([one, other], index) => one < other || (index === 0 && one === other));
}

/**
 * @param {Visit} visit
 * @param {Visit[]} sightings
 * @returns {Span[]} When its tag was certainly at other stations.
 */
function elsewhere({ tag, station }, sightings) {
  return sightings
    .filter((other) => other.tag === tag && other.station !== station)
    .map((other) => [millis(other.arrivedAt), millis(other.departedAt ?? other.arrivedAt)]);
}

/**
 * @param {Visit} visit
 * @param {Gap[]} gaps
 */
function gapsOf({ reader, channel }, gaps) {
  return gaps.filter((gap) => gap.reader === reader && gap.channel === channel);
}
