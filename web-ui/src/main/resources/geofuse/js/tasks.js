/**
 * @typedef {import('./service/execute-request.js').Job} Job
 * @typedef {import('./service/processes.js').Process} Process
 *
 * @typedef {object} Task a kind of job, which several processes can do
 * @property {string} title
 * @property {string} marker the input by which its processes are known, and after which its results are named
 * @property {string} panInput the input that takes panchromatic images
 * @property {string} preferred the default process
 * @property {string} suffix for the names of results
 * @property {string} baseline the process that merely enlarges the source onto the result's grid
 * @property {(job: Job, baseline: Process) => Job['rasters']} baselineRasters
 * @property {(job: Job) => Job['rasters']} assessedAgainst the inputs of fusion:Assess beside the image
 */

/** @type {Task[]} */
export const TASKS = [
  {
    title: 'Pansharpen',
    marker: 'ms',
    panInput: 'pan',
    preferred: 'fusion:Pansharpen',
    suffix: 'sharpened',
    baseline: 'fusion:Bicubic',
    baselineRasters: ({ rasters: { pan, ms } }) => ({ pan, ms }),
    assessedAgainst: ({ rasters: { pan, ms } }) => ({ pan, ms }),
  },
  {
    title: 'Multi-frame',
    marker: 'frames',
    panInput: 'pans',
    preferred: 'fusion:SuperResolve',
    suffix: 'superresolved',
    baseline: 'fusion:SuperResolveBicubic',
    baselineRasters: ({ rasters: { frames, pans = [] } }, baseline) => {
      const needed = baseline.inputs.find((input) => input.name === 'frames')?.min || 1;
      return { frames: frames.slice(0, needed), pans: pans.slice(0, needed) };
    },
    assessedAgainst: ({ rasters: { frames } }) => ({ sources: frames }),
  },
];

/**
 * The default first, and then by title.
 * @param {Task} task
 * @param {Map<string, Process>} processes
 */
export function methodsOf(task, processes) {
  const rank = (/** @type {Process} */ process) => (process.id === task.preferred ? 0 : 1);
  return [...processes.values()]
    .filter((process) => process.outputs.includes('result') && process.inputs.some(({ name }) => name === task.marker))
    .sort((first, second) => rank(first) - rank(second) || first.title.localeCompare(second.title));
}
