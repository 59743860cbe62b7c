import { remember, remembered } from '../core/storage.js';
import { button } from '../widgets/controls.js';
import { icon } from '../widgets/icon.js';

const system = matchMedia('(prefers-color-scheme: dark)');

/** Null follows the system. */
let chosen = remembered('localStorage', 'theme');

export function applyTheme() {
  document.documentElement.style.colorScheme = chosen ?? '';
}

export function themeButton() {
  const ofSystem = system.matches ? 'dark' : 'light';
  const other = (chosen ?? ofSystem) === 'dark' ? 'light' : 'dark';
  const name = `Switch to the ${other} theme`;
  return button(
    icon('theme'),
    () => {
      chosen = other === ofSystem ? null : other;
      remember('localStorage', 'theme', chosen);
      applyTheme();
    },
    { class: 'bare', 'aria-label': name, title: name },
  );
}
