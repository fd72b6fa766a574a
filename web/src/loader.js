// Starts a standalone file. Each of the page's files is in it as a script element,
// gzipped and in base 85; web/standalone.go writes them.

/** @param {string} text */
function fromBase85(text) {
  const bytes = new DataView(new ArrayBuffer((text.length / 5) * 4));
  for (let group = 0; 5 * group < text.length; group++) {
    let n = 0;
    for (let i = 4; i >= 0; i--) {
      const code = text.charCodeAt(5 * group + i);
      n = 85 * n + code - (code > 60 ? 41 : 40);
    }
    bytes.setUint32(4 * group, n, true);
  }
  return bytes.buffer;
}

/** @param {HTMLElement} element */
function unpack({ textContent, dataset }) {
  const bytes = fromBase85(textContent ?? "").slice(0, Number(dataset.size));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": dataset.type ?? "" } }).blob();
}

/** @type {Record<string, string>} */
const addresses = {};
let styles = "";
for (const element of document.querySelectorAll("script")) {
  const name = element.dataset.asset;
  if (name === "app.css") styles = await (await unpack(element)).text();
  else if (name) addresses[name] = URL.createObjectURL(await unpack(element));
}
styles = styles.replace(/url\("?\.\/([^")]+)"?\)/g, (_, name) => `url("${addresses[name]}")`);

const sheet = Object.assign(document.createElement("link"), { rel: "stylesheet" });
sheet.href = URL.createObjectURL(new Blob([styles], { type: "text/css" }));
const icon = Object.assign(document.createElement("link"), { rel: "icon", href: addresses["icon.svg"] });
await new Promise((loaded) => {
  sheet.onload = loaded;
  document.head.append(sheet, icon);
});

globalThis.unpacked = addresses;
await import(addresses["app.js"]);

export {};
