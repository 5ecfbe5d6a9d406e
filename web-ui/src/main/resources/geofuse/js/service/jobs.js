import { executeRequest } from './execute-request.js';
import { Unreachable, getXml, postXml } from './http.js';
import { descendant, descendants, textOf } from './xml.js';

/**
 * @typedef {import('./http.js').Watch} Watch
 * @typedef {{executionId: string, outputs: Record<string, string>}} Finished each output is a text or a link
 */

const FIRST_PAUSE_MS = 80;
const LONGEST_PAUSE_MS = 1000;

/** A long job outlives a short break in the network. */
const UNANSWERED_POLLS = 10;

/**
 * Runs a job to its end. Cancelling dismisses it on the server.
 * @param {import('./execute-request.js').Job} job
 * @param {Watch} watch
 */
export async function execute(job, watch) {
  const accepted = await postXml(await executeRequest(job, watch), watch);
  const executionId = /executionId=([^&]+)/i.exec(accepted.getAttribute('statusLocation') ?? '')?.[1];
  if (!executionId) {
    throw new Error('The server did not accept the job. It must allow asynchronous WPS requests.');
  }
  try {
    return await follow(executionId, watch);
  } catch (failure) {
    if (watch.signal.aborted) {
      await dismiss(executionId);
    }
    throw failure;
  }
}

/**
 * Waits for a job that the server knows.
 * @param {string} executionId
 * @param {Watch} watch
 * @returns {Promise<Finished>}
 */
export async function follow(executionId, { signal, progress }) {
  let unanswered = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(LONGEST_PAUSE_MS, 1.3 * pause)) {
    try {
      const status = await getXml(about(executionId, 'GetExecutionStatus'), signal);
      unanswered = 0;
      if (descendant(status, 'ProcessSucceeded')) {
        return { executionId, outputs: Object.fromEntries(descendants(status, 'Output').map(readOutput)) };
      }
      if (descendant(status, 'ProcessFailed')) {
        throw new Error('The job failed, and the server gave no reason.');
      }
      const percent = descendant(status, 'ProcessStarted')?.getAttribute('percentCompleted');
      progress(percent ? 'Running' : 'Waiting for the server', percent ? Number(percent) / 100 : undefined);
    } catch (failure) {
      if (!(failure instanceof Unreachable) || ++unanswered > UNANSWERED_POLLS) {
        throw failure;
      }
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/**
 * Stops a job, or frees its outputs. A failure is of no consequence, since they expire anyway.
 * @param {string} executionId
 */
export async function dismiss(executionId) {
  await getXml(about(executionId, 'Dismiss')).catch(() => undefined);
}

/**
 * @param {string} executionId
 * @param {string} request
 */
function about(executionId, request) {
  return { service: 'WPS', version: '1.0.0', request, executionId };
}

/** @param {Element} output */
function readOutput(output) {
  const link = descendant(output, 'Reference');
  const href = link?.getAttribute('href') ?? link?.getAttribute('xlink:href');
  return [textOf(output, 'Identifier'), href ?? textOf(output, 'Data')];
}
