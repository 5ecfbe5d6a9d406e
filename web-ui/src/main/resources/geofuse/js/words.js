/** @param {number} bytes */
export function sizeInWords(bytes) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['bytes', 'kB', 'MB', 'GB'][power]}`;
}

/** @param {unknown} failure */
export function failureInWords(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * With a true minus sign, and none before a zero.
 * @param {number} value
 * @param {number} digits
 */
export function decimal(value, digits) {
  return value.toFixed(digits).replace(/^-(?=[0.]+$)/, '').replace('-', '−');
}

/**
 * Calls uploads by their files' names, which the server does not know: it says "input ms" or "input frames 2".
 * @param {string} message
 * @param {import('./service/execute-request.js').Job} job
 */
export function withFileNames(message, { rasters }) {
  return message.replace(/(?<!\b[Tt]he )\binput (\w+)(?: (\d+)\b)?/g, (label, name, number) => {
    const sources = Object.hasOwn(rasters, name) ? rasters[name] : [];
    const source = sources.length === 1 && !number ? sources[0] : sources[number - 1];
    return source && 'file' in source ? source.file.name : label;
  });
}
