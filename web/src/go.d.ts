// The Go release's wasm_exec.js, which defines the class Go.
declare module "go-wasm-exec" {}

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Hands an event to the Go program, and returns whether it took it. */
type Dispatch = (action: string, arg: string, value: string) => boolean;

/** In a worker, the Go program puts here what it can be asked. */
declare var jobs: Record<string, (question: Uint8Array) => Uint8Array | undefined>;

/** In a standalone file, the address of each of the page's files. */
declare var unpacked: Record<string, string> | undefined;
