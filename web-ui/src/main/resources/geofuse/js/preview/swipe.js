import { part } from '../dom.js';

const viewer = part('viewer', HTMLElement);
const handle = part('swipe', HTMLElement);

/** @type {Record<string, number>} */
const KEY_STEPS = { ArrowLeft: -2, ArrowDown: -2, ArrowRight: 2, ArrowUp: 2, PageDown: -10, PageUp: 10, Home: -100, End: 100 };

let position = 50;

/** @param {number} percent */
function moveTo(percent) {
  position = Math.max(0, Math.min(100, percent));
  viewer.style.setProperty('--swipe', `${position}%`);
  handle.setAttribute('aria-valuenow', position.toFixed(0));
}

handle.addEventListener('keydown', (event) => {
  if (event.key in KEY_STEPS) {
    event.preventDefault();
    moveTo(position + KEY_STEPS[event.key]);
  }
});
handle.addEventListener('pointerdown', (event) => handle.setPointerCapture(event.pointerId));
handle.addEventListener('pointermove', (event) => {
  if (handle.hasPointerCapture(event.pointerId)) {
    const { left, width } = viewer.getBoundingClientRect();
    moveTo((100 * (event.clientX - left)) / width);
  }
});

/** @param {{before: string, after: string} | undefined} labels undefined hides the divider */
export function showSwipe(labels) {
  handle.hidden = !labels;
  part('before-label', HTMLElement).textContent = labels?.before ?? '';
  part('after-label', HTMLElement).textContent = labels?.after ?? '';
}
