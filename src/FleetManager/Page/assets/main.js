import { beginPulse } from './core/pulse.js';
import { mount } from './core/screen.js';
import { followOtherTabs } from './shell/login.js';
import { listenForScanner } from './shell/scanner.js';
import { shell } from './shell/shell.js';
import { applyTheme } from './shell/theme.js';

applyTheme();
mount(/** @type {Element} */ (document.getElementById('page')), shell);
listenForScanner();
followOtherTabs();
beginPulse();
