// Output is counted at one station, or at all the parallel stations of one step together.

/** @import { Route } from '../../core/types.js' */
/** @import { Figures } from './types.js' */

/**
 * @typedef {object} Output
 * @property {string} name
 * @property {number} parts
 * @property {number | null} partsPerHour
 * @property {number[]} partsByStep
 * @property {number[]} observedShareByStep That of the station that saw least, and so is the one by shift.
 * @property {number[]} partsByShift
 * @property {number[]} observedShareByShift
 */

const sum = (/** @type {number[]} */ numbers) => numbers.reduce((total, each) => total + each, 0);
const least = (/** @type {number[]} */ numbers) => Math.min(...numbers);

/**
 * Each place at which it can be counted, in route order.
 * @param {Figures[]} stations
 * @param {Route | undefined} route
 * @returns {Map<string, Figures[]>}
 */
export function countingPlaces(stations, route) {
  const parallel = route?.steps.filter((step) => step.length > 1) ?? [];
  const places = stations.flatMap((each) => {
    const step = parallel.find(([first]) => first === each.station);
    return step ? [stations.filter(({ station }) => step.includes(station)), [each]] : [[each]];
  });
  return new Map(places.map((place) => [nameOf(place), place]));
}

/**
 * The last step that every part must pass.
 * @param {Figures[]} stations
 * @param {Route | undefined} route
 */
export function endOfLine(stations, route) {
  const last = route?.steps.findLast((step) => !step.some((name) => route.optional.includes(name)));
  const found = stations.filter(({ station }) => last?.includes(station));
  return found.length > 0 ? found : stations.slice(-1);
}

/**
 * @param {Figures[]} place
 * @returns {Output}
 */
export function outputAt(place) {
  /** @type {(seriesOf: (each: Figures) => number[] | undefined, join: (numbers: number[]) => number) => number[]} */
  const joined = (seriesOf, join) =>
    (seriesOf(place[0]) ?? []).map((_, index) => join(place.map((each) => seriesOf(each)?.[index] ?? 0)));
  const rates = place.flatMap(({ partsPerHour }) => partsPerHour ?? []);
  return {
    name: nameOf(place),
    parts: sum(place.map(({ parts }) => parts)),
    partsPerHour: rates.length === place.length ? sum(rates) : null,
    partsByStep: joined((each) => each.partsByStep, sum),
    observedShareByStep: joined((each) => each.observedShareByStep, least),
    partsByShift: joined((each) => each.partsByShift, sum),
    observedShareByShift: joined((each) => each.observedShareByShift, least),
  };
}

/** @param {Figures[]} place */
function nameOf(place) {
  return place.map(({ station }) => station).join(' or ');
}
