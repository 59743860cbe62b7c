import { h } from '../../core/dom.js';
import { openAt, routes } from '../../core/history.js';
import { goWith, place } from '../../core/place.js';
import { pulse } from '../../core/pulse.js';
import { queryAll } from '../../core/query.js';
import { memo } from '../../core/screen.js';
import { millis, moment, SECOND } from '../../core/time.js';
import { count } from '../../core/words.js';
import { badge } from '../../widgets/badge.js';
import { checkbox } from '../../widgets/controls.js';
import { heading } from '../../widgets/layout.js';
import { whenLoaded } from '../../widgets/states.js';
import { board } from './board.js';
import { demoControls } from './demo.js';
import { latest } from './latest.js';
import { withoutArrived } from './queue.js';
import { shownInstant, slider } from './slider.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Gap, Station } from '../../core/types.js' */
/** @import { Queue } from './queue.js' */

export function lineView() {
  const at = shownInstant();
  const onlyTrouble = place().params.show === 'trouble';

  // The last seconds may still change: a gap is known only after it began.
  const everyMs = at && pulse.now - millis(at) > 10 * SECOND ? Infinity : 0;

  /** @type {Query<Station[]>} */
  const stations = queryAll('stations', 'stations', { at }, everyMs);

  /** @type {Query<Queue[]>} */
  const waiting = queryAll('waiting', 'waiting', { at }, Math.max(everyMs, SECOND));
  const queued = waiting.isOutdated ? undefined : waiting.data;
  const queues = memo('queues', [queued, stations.data], () => withoutArrived(queued ?? [], stations.data ?? []));
  const layout = routes(at);
  return h(
    'div.line',
    h(
      'div.board',
      heading(
        at ? `The line at ${moment(at)}` : 'The line now',
        stations.data && summary(stations.data, queues),
        checkbox('Only blind or overdue', onlyTrouble, (on) => goWith({ show: on ? 'trouble' : null })),
      ),
      slider(at),
      whenLoaded(layout, (known) =>
        whenLoaded(stations, (all) => {
          const gaps = gapsOf(all, at);

          // It may have a thousand tiles, so it waits for new answers rather than following every drawing.
          return memo('board', [known, all, queues, gaps, onlyTrouble], () => {
            const now = at ? millis(at) : pulse.now;
            const causes = new Map(gaps?.toReversed().map((gap) => [gap.station, gap]));
            return board(known, all, queues, { now, causes }, onlyTrouble);
          });
        }),
      ),
    ),
    h('aside', { 'aria-label': 'Beside the line' }, pulse.line?.demo && demoControls(layout.data ?? []), latest(at)),
  );
}

/**
 * @param {Station[]} stations
 * @param {Queue[]} queues
 */
function summary(stations, queues) {
  const waiting = queues.reduce((sum, queue) => sum + queue.count, 0);
  const tags = stations.flatMap((station) => station.tags);
  const blind = stations.filter((station) => !station.observed).length;
  const overdue = tags.filter((tag) => tag.overdue).length;
  return h(
    'p.summary',
    h(
      'span',
      `${count(new Set(tags.map(({ tag }) => tag)).size, 'part')} at ${count(stations.length, 'station')}`,
      waiting > 0 && ` and ${waiting.toLocaleString()} between them`,
    ),
    blind > 0 && badge('unsure', 'blind', `${blind} blind`),
    overdue > 0 && badge('bad', 'clock', `${overdue} overdue`),
  );
}

/**
 * Why each blind station is so.
 * @param {Station[]} stations
 * @param {string | undefined} at
 * @returns {Gap[] | undefined}
 */
function gapsOf(stations, at) {
  if (stations.every((station) => station.observed)) {
    return undefined;
  }

  return queryAll('blindness', 'gaps', openAt(at), SECOND).data;
}
