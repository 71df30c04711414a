// Runs the checker off the page's thread. The first message is the compiled module, and each later
// one a request. The two imports are those of the crate wasm-minimal-protocol.

import type { Diagnostic, Position, Questions, Reply, Report, Subject } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  answer(length: number): number;
}

type Request = Subject & { ask: keyof Questions };

const TOO_DEEP =
  "this command nests or computes too deeply for a browser, so it is left out\n" +
  "help:     split it into smaller parts, or use `proust check`";
const MOST_REMEMBERED = 20;

let program: WebAssembly.Module;
/** None after a crash, which leaves it in any state. */
let checker: Exports | undefined;
let request: Uint8Array;
let result: string;

const bytes = (start: number, length: number) =>
  new Uint8Array(checker!.memory.buffer, start >>> 0, length);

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

function ask(question: Request): Reply {
  try {
    checker ??= new WebAssembly.Instance(program, imports).exports as unknown as Exports;
    request = new TextEncoder().encode(JSON.stringify(question));
    return checker.answer(request.length) === 0 ? { answer: JSON.parse(result) } : { refusal: result };
  } catch (error) {
    checker = undefined;
    // Firefox has an error of its own for a full stack.
    const isStack = error instanceof RangeError || (error as Error).name === "InternalError";
    return { crash: isStack ? "stack" : "other" };
  }
}

const overflows = (it: Reply) => "crash" in it && it.crash === "stack";

/** A command that fills the stack: the text that ends with it, and where it starts. */
type Culprit = Subject & { start: number };

const culprits: Culprit[] = [];

/** The first command that fills the stack, found by halving. */
function findCulprit(question: Request): Culprit | undefined {
  const listed = ask({ ...question, ask: "commands" });
  const commands = "answer" in listed ? (listed.answer as Questions["commands"][1]) : [];
  const encoded = new TextEncoder().encode(question.text);
  const upTo = (byte: number) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(encoded.subarray(0, byte));
  let [low, high] = [0, commands.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (overflows(ask({ ...question, ask: "check", text: upTo(commands[middle]![1]) }))) high = middle;
    else low = middle + 1;
  }
  const found = commands[low];
  if (!found) return undefined;
  culprits.unshift({ ...question, text: upTo(found[1]), start: upTo(found[0]).length });
  culprits.splice(MOST_REMEMBERED);
  return culprits[0];
}

function endOf(text: string): Position {
  const lines = text.split("\n");
  return { line: lines.length - 1, character: lines.at(-1)!.length };
}

/** A browser's stack cannot grow, so a command that fills it is blanked out, and gets an error. */
function reply(question: Request, errors: Diagnostic[] = []): Reply {
  const { stage, before, text } = question;
  const known = culprits.find((it) => it.stage === stage && it.before === before && text.startsWith(it.text));
  const answer = known ? undefined : ask(question);
  const culprit = known ?? (overflows(answer!) ? findCulprit(question) : undefined);
  if (!culprit) {
    if (question.ask === "check" && "answer" in answer!) (answer.answer as Report).diagnostics.unshift(...errors);
    return answer!;
  }
  const [head, command] = [text.slice(0, culprit.start), culprit.text.slice(culprit.start)];
  const range = { start: endOf(head), end: endOf(culprit.text) };
  const rest = head + command.replace(/[^\n]/g, " ") + text.slice(culprit.text.length);
  return reply({ ...question, text: rest }, [...errors, { range, severity: 1, code: "limit", message: TOO_DEEP }]);
}

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data === "string") postMessage(reply(JSON.parse(data)));
  else program = data;
});
