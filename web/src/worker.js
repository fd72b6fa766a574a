// Another copy of the Go program, for work that would hold up the page. Its first
// message is the compiled module, and each later one a question. An answer of
// null says that the program has stopped, as it does when memory runs out.
import "go-wasm-exec";

globalThis.jobs = {};

/** @type {Promise<void> | undefined} */
let started;

/** @param {WebAssembly.Module} module */
async function start(module) {
  const go = new Go();
  void go.run(await WebAssembly.instantiate(module, go.importObject));
}

addEventListener("message", ({ data }) => {
  if (!started) {
    started = start(data);
    return;
  }
  started.then(() => postMessage(jobs[data.job](data.question) ?? null)).catch(() => postMessage(null));
});
addEventListener("messageerror", () => postMessage(null));
