// Usage: node bundle.js OUT WASM_EXEC
// Bundles src/ into OUT/app.js, worker.js and loader.js, and styles/ into
// OUT/app.css, beside the static files. WASM_EXEC is the Go release's own wasm_exec.js.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const [out, wasmExec] = process.argv.slice(2).map((path) => resolve(path));
const web = resolve(import.meta.dirname, "..");

/** @type {import("esbuild").BuildOptions} */
const shared = { bundle: true, minify: true, logLevel: "warning" };

// Every stylesheet is taken, in the order of their names.
const imports = readdirSync(join(web, "styles"))
  .sort()
  .map((name) => `@import "./${name}";`);

rmSync(out, { recursive: true, force: true });
cpSync(join(web, "static"), out, { recursive: true });
const scripts = { ...shared, outdir: out, target: "es2022", alias: { "go-wasm-exec": wasmExec } };
await build({
  ...scripts,
  entryPoints: { app: join(web, "src/main.js"), loader: join(web, "src/loader.js") },
  format: "esm",
});
// A page that is opened from disk may not start a worker that is a module.
await build({ ...scripts, entryPoints: { worker: join(web, "src/worker.js") }, format: "iife" });
await build({
  ...shared,
  stdin: { contents: imports.join("\n"), loader: "css", resolveDir: join(web, "styles") },
  outfile: join(out, "app.css"),
  loader: { ".woff2": "file" },
  assetNames: "[name]",
});
