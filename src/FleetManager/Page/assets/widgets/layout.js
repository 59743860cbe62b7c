import { h } from '../core/dom.js';

/** @import { Content } from '../core/dom.js' */

/**
 * @param {Content} title
 * @param {...Content} content
 */
export function card(title, ...content) {
  return h('section.card', h('h2', title), ...content);
}

/**
 * @param {Content} title
 * @param {...Content} beside
 */
export function heading(title, ...beside) {
  return h('div.heading', h('h1', title), ...beside);
}

/** @param {[name: string, value: Content][]} pairs Those with no value are left out. */
export function facts(pairs) {
  return h(
    'dl.facts',
    pairs.map(([name, value]) => value && h('div', h('dt', name), h('dd', value))),
  );
}

/**
 * On a phone each row becomes a block, in which the cells carry their columns' names.
 * @template T
 * @param {T[]} rows
 * @param {Record<string, (row: T) => Content>} columns
 * @param {(row: T) => string | number} keyOf
 */
export function table(rows, columns, keyOf) {
  const cells = Object.entries(columns);
  return h(
    'table.list',
    h(
      'thead',
      h(
        'tr',
        cells.map(([name]) => h('th', { scope: 'col' }, name)),
      ),
    ),
    h(
      'tbody',
      rows.map((row) =>
        h(
          'tr',
          { key: keyOf(row) },
          cells.map(([name, draw]) => h('td', { 'data-name': name }, h('div.cell', draw(row)))),
        ),
      ),
    ),
  );
}
