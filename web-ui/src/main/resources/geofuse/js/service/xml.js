// Elements are found by their local names, since servers differ in which ones they qualify.

/**
 * @param {Element} parent
 * @param {string} name
 */
export function descendants(parent, name) {
  return [...parent.getElementsByTagNameNS('*', name)];
}

/**
 * @param {Element} parent
 * @param {string} name
 * @returns {Element | undefined}
 */
export function descendant(parent, name) {
  return parent.getElementsByTagNameNS('*', name)[0];
}

/**
 * The text of the first such descendant; empty if there is none.
 * @param {Element} parent
 * @param {string} name
 */
export function textOf(parent, name) {
  return descendant(parent, name)?.textContent?.trim() ?? '';
}

/**
 * Control characters, which XML cannot hold, are dropped.
 * @param {string} text
 */
export function escaped(text) {
  return text.replace(/[^\P{Cc}\t\n\r]/gu, '').replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
