/**
 * @typedef {object} Composite
 * @property {string} title
 * @property {number[]} bands red, green and blue, or one band for grey; they count from 0
 */

/** Where sensors with this many bands put red, green, blue and near infrared. */
const USUAL_ORDER = new Map([
  [3, [0, 1, 2, -1]],
  [4, [2, 1, 0, 3]],
  [5, [2, 1, 0, 3]],
  [6, [2, 1, 0, 3]],
  [8, [4, 2, 1, 6]],
]);

/**
 * Finds the colour in "Red", "B4 (red)" or "RED_BAND", but not in "red edge". Empty if there is none.
 * @param {string} name
 */
export function colourOf(name) {
  const words = name.toLowerCase().replace(/[^a-z\d]+/g, ' ').replace(/\b(b|band|sr) ?\d*\b/g, '').trim();
  if (/^(nir(1|08)?|near ?i(nfra)?r(ed)?1?)$/.test(words)) {
    return 'nir';
  }
  return ['red', 'green', 'blue'].includes(words) ? words : '';
}

/**
 * @param {string[]} names
 * @param {number} index
 */
export function bandTitle(names, index) {
  return names[index] || `Band ${index + 1}`;
}

/**
 * The ways to show an image with these bands, the best first. Only names justify calling one natural.
 * @param {string[]} names empty for an unnamed band
 * @returns {Composite[]}
 */
export function compositesOf(names) {
  const named = ['red', 'green', 'blue', 'nir'].map((colour) => names.map(colourOf).indexOf(colour));
  const known = named.slice(0, 3).every((index) => index >= 0);
  const [red, green, blue, nir] = known ? named : (USUAL_ORDER.get(names.length) ?? [3, 2, 1, 4]);
  const colours = [
    { title: 'Natural colour', bands: [red, green, blue] },
    { title: 'False colour', bands: [nir, red, green] },
  ]
    .filter(({ bands }) => bands.every((index) => index >= 0 && index < names.length))
    .map(({ title, bands }) => ({ title: known ? title : `Bands ${bands.map((b) => b + 1).join(', ')}`, bands }));
  return [...colours, ...names.map((_, index) => ({ title: bandTitle(names, index), bands: [index] }))];
}
