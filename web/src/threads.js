import { assetURL } from "./assets.js";

/**
 * Returns a thread that does one of the Go program's jobs. It starts when first
 * needed, and its answers come in the order of the questions.
 * @param {WebAssembly.Module} module
 * @param {string} job
 */
export function newWorker(module, job) {
  /** @type {Worker | undefined} */
  let worker;
  /** @type {{resolve: (answer: Uint8Array) => void, reject: () => void}[]} */
  const waiting = [];

  function end() {
    worker?.terminate();
    worker = undefined;
    for (const { reject } of waiting.splice(0)) reject();
  }

  function start() {
    const started = new Worker(assetURL("worker.js"));
    started.onmessage = ({ data }) => started === worker && (data ? waiting.shift()?.resolve(data) : end());
    started.onerror = () => started === worker && end();
    started.postMessage(module);
    return started;
  }

  return {
    /**
     * @param {Uint8Array} question
     * @returns {Promise<Uint8Array>}
     */
    ask: (question) =>
      new Promise((resolve, reject) => {
        worker ??= start();
        worker.postMessage({ job, question }, [question.buffer]);
        waiting.push({ resolve, reject });
      }),
    /** Ends the thread if it is at work, and rejects its questions. */
    cancel() {
      if (waiting.length > 0) end();
    },
  };
}
