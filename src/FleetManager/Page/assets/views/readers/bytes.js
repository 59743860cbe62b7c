// A tag's bytes as hex and as text. Editing the text leaves every byte that was not touched as it was.

/** Stands for a byte that is no printable character. */
const DOT = '·';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/**
 * @param {number[]} bytes
 * @param {string} [separator]
 */
export function toHex(bytes, separator = ' ') {
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(separator);
}

/**
 * @param {string} text
 * @returns {number[] | null} Null unless it is whole pairs of hex digits. `A 1` is not guessed to be `A1`.
 */
export function fromHex(text) {
  const groups = text.split(/[\s:-]+/).map((group) => group.replace(/^0x/i, ''));
  return groups.every((group) => group.length % 2 === 0 && !/[^0-9a-f]/i.test(group))
    ? (groups.join('').match(/../g) ?? []).map((pair) => parseInt(pair, 16))
    : null;
}

/** @param {number[]} bytes */
export function toText(bytes) {
  return cellsOf(bytes)
    .map((cell) => cell.shown)
    .join('');
}

/**
 * @param {number[]} bytes As they were before the edit.
 * @param {string} text As it is after it.
 * @param {number} caret Where the edit ended, which tells one dot from its neighbours.
 */
export function afterEdit(bytes, text, caret) {
  const [cells, typed] = [cellsOf(bytes), [...text]];
  const longestTail = Math.min(cells.length, [...text.slice(caret)].length);
  let [head, tail] = [0, 0];
  while (tail < longestTail && cells[cells.length - 1 - tail].shown === typed[typed.length - 1 - tail]) {
    tail++;
  }

  while (head + tail < Math.min(cells.length, typed.length) && cells[head].shown === typed[head]) {
    head++;
  }

  const inserted = typed.slice(head, typed.length - tail).join('');
  if (inserted.includes(DOT)) {
    // A pasted dot, or one that Undo brought back, has lost the byte that it stood for.
    return null;
  }

  return [
    ...cells.slice(0, head).flatMap((cell) => cell.bytes),
    ...encoder.encode(inserted),
    ...cells.slice(cells.length - tail).flatMap((cell) => cell.bytes),
  ];
}

/**
 * Each printable UTF-8 character with its bytes, and a dot for each other byte.
 * @param {number[]} bytes
 */
function cellsOf(bytes) {
  const cells = [];
  for (let at = 0; at < bytes.length;) {
    const length = [0x80, 0xe0, 0xf0, 0x100].findIndex((limit) => bytes[at] < limit) + 1;
    const taken = bytes.slice(at, at + length);
    const shown = decoder.decode(Uint8Array.from(taken));
    const cell = /^[^\p{C}\p{Zl}\p{Zp}\uFFFD]$/u.test(shown)
      ? { shown, bytes: taken }
      : { shown: DOT, bytes: [bytes[at]] };
    cells.push(cell);
    at += cell.bytes.length;
  }

  return cells;
}
