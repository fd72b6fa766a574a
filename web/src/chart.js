// ECharts only draws. The Go program knows where every point lies, so pointing,
// brushing and turning are its work.
import { LinesChart, ScatterChart } from "echarts/charts";
import { GraphicComponent, GridSimpleComponent } from "echarts/components";
import { init, use } from "echarts/core";
import { CanvasRenderer, SVGRenderer } from "echarts/renderers";
import { download } from "./files.js";

use([ScatterChart, LinesChart, GridSimpleComponent, GraphicComponent, CanvasRenderer, SVGRenderer]);

export const element = Object.assign(document.createElement("div"), { className: "chart-surface" });
const surface = element.appendChild(document.createElement("div"));
const tip = element.appendChild(Object.assign(document.createElement("div"), { className: "tip" }));
const paper = element.appendChild(Object.assign(document.createElement("div"), { className: "paper" }));
const chart = init(surface, null, { width: 1, height: 1 });

/**
 * A chart's option, and the coordinates of each of its series as the bytes of
 * a Float64Array: JSON would be too slow for those.
 * @typedef {{option: string, data: Uint8Array[], width: number, height: number}} Picture
 */

/** @param {Picture} picture */
function optionOf({ option, data }) {
  const parsed = JSON.parse(option);
  for (const [i, bytes] of data.entries()) parsed.series[i].data = new Float64Array(bytes.buffer);
  return parsed;
}

/** @param {Picture} picture */
export function draw(picture) {
  const { width, height } = picture;
  if (width !== chart.getWidth() || height !== chart.getHeight()) {
    chart.clear(); // or resizing would first draw the old picture again
    chart.resize({ width, height });
  }
  chart.setOption(optionOf(picture), { notMerge: true });
}

/**
 * @param {Picture} picture
 * @param {string} name ends in .png or .svg
 */
export function save(picture, name) {
  const { width, height } = picture;
  if (name.endsWith(".svg")) {
    const copy = init(null, null, { renderer: "svg", ssr: true, width, height });
    copy.setOption(optionOf(picture));
    download(name, "image/svg+xml", copy.renderToSVGString());
    copy.dispose();
    return;
  }
  canvasOf(picture, 2).toBlob((blob) => blob && download(name, "image/png", blob));
}

/**
 * @param {Picture} picture
 * @param {number} pixelRatio
 */
function canvasOf(picture, pixelRatio) {
  const copy = init(document.createElement("div"), null, { width: picture.width, height: picture.height });
  copy.setOption(optionOf(picture));
  const canvas = copy.renderToCanvas({ pixelRatio });
  copy.dispose();
  return canvas;
}

/** @param {Picture} picture */
export function drawForPaper(picture) {
  const canvas = canvasOf(picture, 3);
  canvas.removeAttribute("style"); // the stylesheet fits it to the page
  paper.replaceChildren(canvas);
}

export function print() {
  setTimeout(() => window.print());
}

/**
 * Shows a view's HTML beside a place on the chart, or nothing if html is empty.
 * @param {string} html
 * @param {number} x
 * @param {number} y
 */
export function showTip(html, x, y) {
  tip.innerHTML = html;
  tip.style.translate = `${x}px ${y}px`;
  tip.classList.toggle("left", x > element.clientWidth / 2);
  tip.classList.toggle("above", y > element.clientHeight / 2);
}

/** @param {MouseEvent} event */
function placeOf(event) {
  const { left, top } = element.getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * The fingers that are on the chart.
 * @type {Map<number, {x: number, y: number}>}
 */
const fingers = new Map();

function span() {
  const [a, b] = fingers.values();
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, width: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
}

/**
 * Two fingers magnify and move the chart. One is a pointer like any other.
 * @param {Dispatch} dispatch
 * @param {string} phase
 * @param {PointerEvent} event
 */
function point(dispatch, phase, event) {
  const { x, y } = placeOf(event);
  const before = fingers.size === 2 && span();
  if (event.pointerType === "touch" && (phase === "down" || phase === "move")) fingers.set(event.pointerId, { x, y });
  else fingers.delete(event.pointerId);

  if (fingers.size < 2) {
    dispatch("pointer", phase, `${x},${y}`);
  } else if (before && phase === "move") {
    const now = span();
    dispatch("pinch", "", [now.width / before.width, before.x, before.y, now.x - before.x, now.y - before.y].join());
  } else {
    dispatch("pointer", "cancel", `${x},${y}`);
  }
}

/**
 * With Ctrl, which a pinch on a trackpad also sets, the wheel magnifies the
 * scatter. Without it, it moves one that is magnified.
 * @param {Dispatch} dispatch
 * @param {WheelEvent} event
 */
function wheel(dispatch, event) {
  const { tab, magnified } = element.parentElement?.dataset ?? {};
  const magnifying = event.ctrlKey || event.metaKey;
  if (tab !== "scatter" || !(magnifying || magnified === "true")) return;
  event.preventDefault();
  const { x, y } = placeOf(event);
  const factor = Math.exp(-Math.max(-30, Math.min(event.deltaY, 30)) / 100);
  dispatch("pinch", "", (magnifying ? [factor, x, y, 0, 0] : [1, x, y, -event.deltaX, -event.deltaY]).join());
}

/** @param {Dispatch} dispatch */
export function listen(dispatch) {
  new ResizeObserver(() => dispatch("redraw", "", "")).observe(element);
  for (const phase of /** @type {const} */ (["down", "move", "up", "leave", "cancel"])) {
    element.addEventListener(`pointer${phase}`, (event) => {
      if (event.button > 0) return;
      if (phase === "down") element.setPointerCapture(event.pointerId);
      point(dispatch, phase, event);
    });
  }
  element.addEventListener("wheel", (event) => wheel(dispatch, event), { passive: false });
  addEventListener("beforeprint", () => dispatch("printing", "", ""));
  addEventListener("afterprint", () => paper.replaceChildren());
}
