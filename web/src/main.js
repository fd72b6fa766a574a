// Starts the Go program, and lends it the JavaScript libraries through the
// global "glue". Package wasm/internal/dom is the other side of that object.
import "go-wasm-exec";
import { assetURL } from "./assets.js";
import * as chart from "./chart.js";
import * as editor from "./editor.js";
import { listen } from "./events.js";
import { download, watchFiles } from "./files.js";
import { morph } from "./morph.js";
import { follow } from "./stream.js";
import { newWorker } from "./threads.js";

const app = /** @type {HTMLElement} */ (document.getElementById("app"));

const glue = {
  chart,
  editor,
  download,
  follow,
  watchFiles,
  /** @param {Dispatch} dispatch */
  listen(dispatch) {
    listen(dispatch);
    chart.listen(dispatch);
    editor.listen(dispatch);
  },
  /** @param {string} html */
  patch(html) {
    morph(app, html);
    adopt("chart", chart.element);
    adopt("editor", editor.element);
  },
};

/**
 * Puts a library's element, which outlives every view, where a view left room.
 * @param {string} id
 * @param {HTMLElement} element
 */
function adopt(id, element) {
  const place = document.getElementById(id);
  if (place && element.parentNode !== place) place.append(element);
}

/** @param {string} message */
function giveUp(message) {
  const notice = Object.assign(document.createElement("p"), { className: "splash", role: "alert" });
  notice.textContent = message;
  app.replaceChildren(notice);
}

try {
  const go = new Go();
  const [{ instance, module }] = await Promise.all([
    WebAssembly.instantiateStreaming(fetch(assetURL("app.wasm")), go.importObject),
    // A canvas does not redraw when its font arrives. It can do without.
    document.fonts.load("1em Inter").catch(() => {}),
  ]);
  const threads = { measurer: newWorker(module, "measure"), newWorker: newWorker.bind(null, module) };
  Object.assign(globalThis, { glue: { ...glue, ...threads } });
  await go.run(instance);
  giveUp("The page has stopped. Reload it: your draft and your runs are safe.");
} catch (error) {
  giveUp(`The page could not load. Check the connection, then reload it. (${error})`);
}
