import { getXml } from './http.js';
import { descendant, descendants, textOf } from './xml.js';

/**
 * @typedef {object} Input
 * @property {string} name
 * @property {string} title
 * @property {string} description
 * @property {'raster' | 'flag' | 'choice' | 'number' | 'document' | 'text'} kind
 * @property {boolean} advanced
 * @property {number} min how often it must be given
 * @property {number} max
 * @property {string} fallback the default; empty if there is none
 * @property {string[]} choices
 * @property {[number, number]} range
 *
 * @typedef {object} Process
 * @property {string} id
 * @property {string} title
 * @property {string} description
 * @property {Input[]} inputs
 * @property {string[]} outputs
 */

const ADVANCED = /^Advanced: /;
const DOCUMENT = / ?The text of a file\.$/;
const WPS = { service: 'WPS', version: '1.0.0' };

/** GeoFuse's processes by identifier, and whether the server can publish. */
export async function loadProcesses() {
  const capabilities = await getXml({ ...WPS, request: 'GetCapabilities' });
  const offered = descendants(capabilities, 'Process').map((process) => textOf(process, 'Identifier'));
  const own = offered.filter((id) => id.startsWith('fusion:'));
  if (own.length === 0) {
    throw new Error('This server offers no GeoFuse process. Check that the plugin is installed and enabled.');
  }
  const descriptions = await getXml({ ...WPS, request: 'DescribeProcess', identifier: own.join(',') });
  const processes = descendants(descriptions, 'ProcessDescription').map(readProcess);
  return {
    processes: new Map(processes.map((process) => [process.id, process])),
    canPublish: offered.includes('gs:Import'),
  };
}

/**
 * @param {Element} element
 * @returns {Process}
 */
function readProcess(element) {
  return {
    id: textOf(element, 'Identifier'),
    title: textOf(element, 'Title'),
    description: textOf(element, 'Abstract'),
    inputs: descendants(element, 'Input').map(readInput),
    outputs: descendants(element, 'Output').map((output) => textOf(output, 'Identifier')),
  };
}

/**
 * @param {Element} element
 * @returns {Input}
 */
function readInput(element) {
  const abstract = textOf(element, 'Abstract');
  const choices = descendants(element, 'Value').map((value) => value.textContent?.trim() ?? '');
  return {
    name: textOf(element, 'Identifier'),
    title: textOf(element, 'Title'),
    description: abstract.replace(ADVANCED, '').replace(DOCUMENT, ''),
    kind: kindOf(element, abstract, choices),
    advanced: ADVANCED.test(abstract),
    min: Number(element.getAttribute('minOccurs') ?? 1),
    max: Number(element.getAttribute('maxOccurs') ?? 1),
    fallback: textOf(element, 'DefaultValue'),
    choices,
    range: [Number(textOf(element, 'MinimumValue') || -Infinity), Number(textOf(element, 'MaximumValue') || Infinity)],
  };
}

/**
 * @param {Element} element
 * @param {string} abstract
 * @param {string[]} choices
 * @returns {Input['kind']}
 */
function kindOf(element, abstract, choices) {
  if (descendant(element, 'ComplexData')) {
    return 'raster';
  }
  if (choices.length > 0) {
    return [...choices].sort().join() === 'false,true' ? 'flag' : 'choice';
  }
  if (descendant(element, 'Range')) {
    return 'number';
  }
  return DOCUMENT.test(abstract) ? 'document' : 'text';
}
