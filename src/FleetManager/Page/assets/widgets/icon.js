import { h } from '../core/dom.js';

/** Strokes on a grid of 16. */
const PATHS = {
  alert: 'M8 2 14.5 13.5h-13zM8 6.5v3M8 11.5v.01',
  blind: 'M1.5 8C3 5 5.3 3.5 8 3.5S13 5 14.5 8C13 11 10.7 12.5 8 12.5S3 11 1.5 8zM2.5 14l11-12',
  check: 'M3 8.5 6.5 12 13 4.5',
  clock: 'M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8zM8 4.5V8l2.5 1.5',
  cross: 'M4 4l8 8M12 4l-8 8',
  download: 'M8 2v8M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  loop: 'M13.5 8a5.5 5.5 0 1 1-1.8-4M12.5 1.5v3h-3',
  question: 'M5.3 5.5a2.7 2.7 0 1 1 4 2.4C8.5 8.4 8 8.9 8 10M8 13v.01',
  search: 'M7 2.2a4.8 4.8 0 1 0 0 9.6A4.8 4.8 0 0 0 7 2.2zM10.5 10.5 14 14',
  theme: 'M8 1.8a6.2 6.2 0 1 0 0 12.4A6.2 6.2 0 0 0 8 1.8zv12.4M9.5 2.5v11M11 3v10M12.5 4.5v7',
};

/** @typedef {keyof typeof PATHS} IconName */

/**
 * It always stands beside a word that says the same.
 * @param {IconName} name
 */
export function icon(name) {
  return h('svg.icon', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, h('path', { d: PATHS[name] }));
}
