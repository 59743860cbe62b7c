import { h } from '../core/dom.js';
import { beginPulse, pulse } from '../core/pulse.js';
import { redraw } from '../core/screen.js';
import { session } from '../core/session.js';
import { withdrawQuestion } from '../widgets/confirm.js';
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
  session.signOutEverywhere();
  goOnWithoutKey();
}

export function goOnWithoutKey() {
  session.forgetKey();
  withdrawQuestion();
  pulse.state = 'connecting';
  beginPulse();
  redraw();
}

/** A page that Back brings out of the browser's cache has missed what happened meanwhile, so it looks too. */
export function followOtherTabs() {
  const look = () => session.isSignedOutElsewhere() && goOnWithoutKey();
  addEventListener('storage', look);
  addEventListener('pageshow', look);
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
