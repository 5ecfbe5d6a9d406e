import { part } from '../dom.js';

const run = part('run', HTMLButtonElement);
const cancel = part('cancel', HTMLButtonElement);
const bar = part('progress', HTMLProgressElement);
const status = part('status', HTMLElement);

/** @param {string} problem empty to clear it */
export function showError(problem) {
  part('error', HTMLElement).textContent = problem;
}

/**
 * Puts Cancel in the place of Run, with the keyboard's focus.
 * @param {string} activity
 * @param {number} [share]
 */
export function showProgress(activity, share) {
  if (status.textContent !== `${activity}…`) {
    status.textContent = `${activity}…`;
  }
  if (share === undefined) {
    bar.removeAttribute('value');
  } else {
    bar.value = share;
  }
  bar.hidden = false;
  exchange(run, cancel);
}

/** @param {string} message */
export function showIdle(message) {
  status.textContent = message;
  bar.hidden = true;
  run.disabled = false;
  exchange(cancel, run);
}

/**
 * @param {HTMLElement} leaving
 * @param {HTMLElement} coming
 */
function exchange(leaving, coming) {
  const focused = document.activeElement === leaving;
  leaving.hidden = true;
  coming.hidden = false;
  if (focused) {
    coming.focus({ preventScroll: true });
  }
}
