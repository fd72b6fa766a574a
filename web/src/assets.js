/**
 * Returns the address of one of the page's files. In a standalone file, the
 * loader has made an address for each.
 * @param {string} name
 */
export function assetURL(name) {
  return globalThis.unpacked?.[name] ?? new URL(name, import.meta.url).href;
}
