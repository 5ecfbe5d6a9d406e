import { showError, showIdle, showProgress } from './form/status.js';
import { writeLink } from './link.js';
import { showComparison, showPlaceholder } from './preview/viewer.js';
import { addWarning, offerDownload, showQuality, showResult } from './result/result-panel.js';
import { Result } from './result/result.js';
import { execute, follow } from './service/jobs.js';
import { failureInWords, sizeInWords, withFileNames } from './words.js';

/**
 * @typedef {import('./service/execute-request.js').Job} Job
 * @typedef {import('./service/http.js').Watch} Watch
 * @typedef {import('./tasks.js').Task} Task
 */

/** The preview of a larger result is fetched only when the user asks for it. */
const PREVIEW_BYTES = 256e6;

/** Leads from a job to its result on the page. The last result stays until another job has succeeded. */
export class Workbench {
  #processes;
  #canPublish;
  /** The job or preview that the progress bar shows. */
  #foreground = new AbortController();
  /** The scoring of the result on show. */
  #scoring = new AbortController();
  busy = false;

  /** @param {Awaited<ReturnType<typeof import('./service/processes.js').loadProcesses>>} offer */
  constructor({ processes, canPublish }) {
    this.#processes = processes;
    this.#canPublish = canPublish;
  }

  /**
   * @param {Task} task
   * @param {Job} job
   */
  run(task, job) {
    return this.#attend(async (watch) => {
      const finished = await execute(job, watch).catch((failure) => {
        throw new Error(withFileNames(failureInWords(failure), job));
      });
      watch.signal.throwIfAborted();
      history.replaceState(null, '', location.origin + location.pathname + writeLink(job, finished.executionId));
      await this.#present(new Result(task, job, finished), watch);
    });
  }

  /**
   * Shows the result of a job that was run earlier.
   * @param {Task} task
   * @param {Job} job
   * @param {string} executionId
   */
  resume(task, job, executionId) {
    return this.#attend(async (watch) => {
      const finished = await follow(executionId, watch).catch(() => undefined);
      watch.signal.throwIfAborted();
      if (!finished?.outputs.result) {
        return 'The server no longer has this result. Press Run to make it again.';
      }
      return this.#present(new Result(task, job, finished), watch);
    });
  }

  cancel() {
    this.#foreground.abort();
    this.busy = false;
    showIdle('Cancelled.');
  }

  /**
   * Runs the work under the progress bar, in place of any other.
   * @param {(watch: Watch) => Promise<string | void>} work may return a message
   */
  async #attend(work) {
    this.#foreground.abort();
    this.#foreground = new AbortController();
    const { signal } = this.#foreground;
    this.busy = true;
    showError('');
    showProgress('Starting');
    let [message, problem] = ['', ''];
    try {
      message = (await work({ signal, progress: (...state) => signal.aborted || showProgress(...state) })) ?? '';
    } catch (failure) {
      problem = failureInWords(failure);
    }
    if (!signal.aborted) {
      this.busy = false;
      showError(problem);
      showIdle(message);
    }
  }

  /**
   * @param {Result} result
   * @param {Watch} watch
   */
  async #present(result, watch) {
    this.#scoring.abort();
    showResult(result, this.#canPublish);
    if (result.bytes > PREVIEW_BYTES) {
      this.#offerPreview(result);
    } else {
      await this.#preview(result, watch);
    }
  }

  /** @param {Result} result */
  #offerPreview(result) {
    const text = `You can download or publish it now. The preview fetches up to ${sizeInWords(2 * result.bytes)}.`;
    const load = () => this.busy || void this.#attend((watch) => this.#preview(result, watch));
    showPlaceholder('The result is ready', text, load);
  }

  /**
   * @param {Result} result
   * @param {Watch} watch
   */
  async #preview(result, { signal, progress }) {
    showPlaceholder('The result is ready', 'Loading the preview…');
    progress('Loading the preview');
    const offerAgain = () => this.#offerPreview(result);
    signal.addEventListener('abort', offerAgain);
    try {
      const after = await result.after(signal);
      offerDownload(result);
      const [sample, before] = await Promise.all([after.sample(signal), this.#before(result, after, signal)]);
      signal.throwIfAborted();
      showComparison({ before, after, sample, bandNames: result.report.result.bands, method: result.report.method });
      document.getElementById('viewer')?.scrollIntoView({ block: 'nearest' });
      void this.#score(result);
    } catch (failure) {
      if (!signal.aborted) {
        offerAgain();
      }
      throw failure;
    } finally {
      signal.removeEventListener('abort', offerAgain);
    }
  }

  /**
   * Undefined, with a warning, if it cannot be had: the result is worth showing alone.
   * @param {Result} result
   * @param {import('./preview/picture.js').Picture} after
   * @param {AbortSignal} signal
   */
  async #before(result, after, signal) {
    try {
      const baseline = this.#processes.get(result.task.baseline);
      if (!baseline) {
        throw new Error(`The server does not offer ${result.task.baseline}.`);
      }
      const before = await result.before(baseline, { signal, progress: () => undefined });
      if (before.width !== after.width || before.height !== after.height) {
        throw new Error('It does not lie on the result’s grid.');
      }
      return before;
    } catch (failure) {
      signal.throwIfAborted();
      addWarning(`The source cannot be shown beside the result. ${failureInWords(failure)}`);
      return undefined;
    }
  }

  /** @param {Result} result */
  async #score(result) {
    this.#scoring = new AbortController();
    const { signal } = this.#scoring;
    showQuality('Scoring…');
    const assessment = await result
      .assess({ signal, progress: () => undefined })
      .catch((failure) => `The result could not be scored. ${failureInWords(failure)}`);
    if (!signal.aborted) {
      showQuality(assessment);
    }
  }
}
