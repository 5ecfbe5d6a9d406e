/** @typedef {{file: File, width: number, bands: number}} Measured */

/**
 * Splits files that were dropped on no field into panchromatic images and the others, by their headers.
 * @param {File[]} files
 * @param {boolean} lacksPan whether a lone single-band file is to count as one
 */
export async function sortLooseFiles(files, lacksPan) {
  const measured = await Promise.all(files.map(measure));
  const widths = measured.map(({ width }) => width);
  const isLone = lacksPan && files.length === 1;
  // Bands and frames of one scene differ in width by little, and a panchromatic image has at least twice theirs.
  const isPan = (/** @type {Measured} */ { width, bands }) => bands === 1 && (isLone || width > 1.5 * Math.min(...widths));
  return {
    pans: measured.filter(isPan).map(({ file }) => file),
    others: measured.filter((each) => !isPan(each)).map(({ file }) => file),
  };
}

/**
 * A file that cannot be read goes with the others, whose field says what is wrong with it.
 * @param {File} file
 * @returns {Promise<Measured>}
 */
async function measure(file) {
  try {
    const image = await (await GeoTIFF.fromBlob(file)).getImage();
    return { file, width: image.getWidth(), bands: image.getSamplesPerPixel() };
  } catch {
    return { file, width: Infinity, bands: 0 };
  }
}
