// A polled device fills a screen with the same few lines in a second. So only what is news stays on show.

const LATEST_LINES = 8;
const MOST_LINES = 1000;

/** The request and the reply that led to a piece of news. */
const LINES_BEFORE_NEWS = 2;

/** The words of lines that are news only together with a command or a change. */
const TRAFFIC = ['wake', '<', '>'];

/** The lines of a trace that tell of commands and changes, and the very latest. */
export class TraceDigest {
  /** @type {{ number: number, text: string, isNews: boolean }[]} */
  #lines = [];

  /** @type {Map<string, string>} What the driver last reported, by its word and channel. */
  #reported = new Map();

  #isInCommand = false;

  get isEmpty() {
    return this.#lines.length === 0;
  }

  /**
   * @param {number} first The number of the first line.
   * @param {string[]} lines
   */
  add(first, lines) {
    lines.forEach((text, index) => {
      const isNews = this.#judge(text);
      if (isNews) {
        this.#lines.slice(-LINES_BEFORE_NEWS).forEach((line) => Object.assign(line, { isNews }));
      }

      this.#lines.push({ number: first + index, text, isNews });
    });
    const latest = this.#lines.length - LATEST_LINES;
    this.#lines = this.#lines.filter(({ isNews }, index) => isNews || index >= latest).slice(-MOST_LINES);
  }

  text() {
    return this.#lines
      .map(({ number, text }, index) => {
        const passed = number - (this.#lines[index - 1]?.number ?? -1) - 1;
        return passed > 0 ? `# ${passed} not shown\n${text}` : text;
      })
      .join('\n');
  }

  /** @param {string} line */
  #judge(line) {
    const [start, word, channel, ...rest] = line.split(' ');
    if (start === 'connect' || word === '!' || word === '=') {
      this.#isInCommand = word === '!';
      return true;
    }

    if (TRAFFIC.includes(word)) {
      return this.#isInCommand;
    }

    const [subject, report] =
      word === 'input' ? [`${word} ${channel} ${rest[0]}`, rest[1]] : [`${word} ${channel}`, rest.join(' ')];
    const isChange = this.#reported.get(subject) !== report;
    this.#reported.set(subject, report);
    return isChange || this.#isInCommand || word === 'fail';
  }
}
