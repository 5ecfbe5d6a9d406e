import { hint, html } from '../dom.js';
import { decimal } from '../words.js';

/** @typedef {import('./result.js').Index} Index */

/**
 * What each index tells, the most telling first.
 * @type {Record<string, string>}
 */
const MEANINGS = {
  hqnr: 'Overall',
  cor: 'Detail like the PAN’s',
  dLambdaKhan: 'Colour error',
  dS: 'Spatial error',
  qnr: 'Overall',
  dLambda: 'Change between bands',
  qAbf: 'Edges kept',
  q0: 'Likeness to the sources',
  qW: 'Likeness where there is detail',
  qE: 'Likeness of edges',
  mutualInformation: 'Shared information',
};

const SHOWN = 4;

/**
 * The first few indexes, and the others folded away.
 * @param {import('./result.js').Assessment} assessment
 */
export function indexTables({ indexes, panMoved }) {
  const caveat = panMoved ? ', with the PAN moved onto the MS' : ' as given';
  const keys = [...new Set([...Object.keys(MEANINGS), ...Object.keys(indexes)])].filter((key) => key in indexes);
  const rows = keys.map((key) => row(indexes[key], MEANINGS[key] ?? ''));
  const table = (/** @type {HTMLElement[]} */ part) => html('table', {}, html('tbody', {}, ...part));
  const more = html('details', {}, html('summary', {}, 'More indexes'), table(rows.slice(SHOWN)));
  return [
    table(rows.slice(0, SHOWN)),
    hint(`Scored against the inputs${caveat}.`),
    ...(rows.length > SHOWN ? [more] : []),
  ];
}

/**
 * @param {Index} index
 * @param {string} meaning
 */
function row({ label, overall, higherIsBetter }, meaning) {
  const better = higherIsBetter ? 'higher is better' : 'lower is better';
  const arrow = html('span', { class: 'hint', role: 'img', 'aria-label': better, title: better }, higherIsBetter ? '↑' : '↓');
  return html(
    'tr',
    {},
    html('th', { scope: 'row' }, ...typeset(label), ' ', html('span', { class: 'hint' }, meaning)),
    html('td', {}, overall === null ? 'undefined' : decimal(overall, 3), ' ', arrow),
  );
}

/**
 * Lowers the lambda of D_lambda and raises the AB/F of Q^AB/F.
 * @param {string} label
 */
function typeset(label) {
  const match = /^(\w)([_^])(\S+)(.*)$/.exec(label);
  return match ? [match[1], html(match[2] === '_' ? 'sub' : 'sup', {}, match[3].replace('lambda', 'λ')), match[4]] : [label];
}
