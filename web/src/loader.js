// Starts a standalone file. Each of the page's files is in it as a script element,
// gzipped and in base64; web/standalone.go writes them.

/** @param {HTMLElement} element */
function unpack({ textContent, dataset }) {
  const binary = atob(textContent ?? "");
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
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
