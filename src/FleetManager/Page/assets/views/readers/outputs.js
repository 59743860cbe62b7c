import { h } from '../../core/dom.js';
import { queryAll } from '../../core/query.js';
import { duration, moment, SECOND } from '../../core/time.js';
import { card, table } from '../../widgets/layout.js';
import { linkState } from './state.js';

/** @import { Query } from '../../core/query.js' */
/** @import { Output } from '../../core/types.js' */

/** The brokers and webhooks that are fed with events, if there are any. */
export function outputsCard() {
  /** @type {Query<Output[]>} */
  const { data = [] } = queryAll('outputs', 'outputs', {}, SECOND);
  return (
    data.length > 0 &&
    card(
      'Outputs to other systems',
      table(
        data,
        {
          Output: ({ name, address }) => [h('span.strong', name), h('span.hint.id', address)],
          State: (output) => [linkState(output), h('span.hint', `since ${moment(output.since)}`)],
          Lag: ({ lagMs }) => h('span.figure', lagMs > 0 ? duration(lagMs) : 'None'),
          Delivered: ({ delivered }) => h('span.figure', delivered.toLocaleString()),
          'Last error': ({ error, lastError, lastErrorAt }) =>
            error ?? (lastErrorAt && [lastError, h('span.hint', `at ${moment(lastErrorAt)}, and over since`)]),
        },
        ({ name }) => name,
      ),
    )
  );
}
