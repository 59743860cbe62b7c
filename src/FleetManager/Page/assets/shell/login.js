import { h } from '../core/dom.js';
import { beginPulse, pulse } from '../core/pulse.js';
import { session } from '../core/session.js';
import { field, form } from '../widgets/controls.js';
import { notice } from '../widgets/states.js';

/** All that a header can carry. */
const PRINTABLE = /^[ -~]+$/;

export function login() {
  const oncreate = (/** @type {HTMLElement} */ element) => element.focus();
  return form(
    '.card.login',
    signIn,
    h('h1', 'Sign in'),
    h('p', 'This line needs a key. Whoever runs FleetManager makes one with ', h('code', 'fleetmanager key new'), '.'),
    field(
      'Key',
      h('input', { id: 'key', type: 'password', required: true, autocomplete: 'current-password', oncreate }),
    ),
    h('label.check', h('input', { id: 'lasting', type: 'checkbox' }), 'Stay signed in on this screen'),
    pulse.refusal && notice('bad', pulse.refusal),
    h('button.primary', 'Sign in'),
  );
}

export function signOut() {
  session.useKey(null);
  pulse.state = 'connecting';
  beginPulse();
}

/**
 * The fields have ids and no names, so that no submission could ever put the key in a URL.
 * @param {HTMLFormElement} fields
 */
function signIn(fields) {
  const key = fields.key.value.trim();
  if (PRINTABLE.test(key)) {
    session.useKey(key, fields.lasting.checked);
    beginPulse();
  } else {
    pulse.refusal = 'A key has only ASCII characters. Paste it again.';
  }
}
