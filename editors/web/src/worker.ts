// Runs the checker off the page's thread. The first message is the compiled module, and each later
// one a request. The two imports are those of the crate wasm-minimal-protocol.

import type { Reply } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  answer(length: number): number;
}

let checker: Exports;
let request: Uint8Array;
let result: string;

const bytes = (start: number, length: number) =>
  new Uint8Array(checker.memory.buffer, start >>> 0, length);

const imports = {
  typst_env: {
    wasm_minimal_protocol_write_args_to_buffer(start: number) {
      bytes(start, request.length).set(request);
    },
    wasm_minimal_protocol_send_result_to_host(start: number, length: number) {
      result = new TextDecoder().decode(bytes(start, length));
    },
  },
};

function reply(json: string): Reply {
  try {
    request = new TextEncoder().encode(json);
    return checker.answer(request.length) === 0 ? { answer: JSON.parse(result) } : { refusal: result };
  } catch (error) {
    // Firefox has an error of its own for a full stack.
    const isStack = error instanceof RangeError || (error as Error).name === "InternalError";
    return { crash: isStack ? "stack" : "other" };
  }
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data === "string") postMessage(reply(data));
  else checker = new WebAssembly.Instance(data, imports).exports as unknown as Exports;
});
