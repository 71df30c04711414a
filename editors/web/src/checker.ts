// The page's end of a worker: a queue of questions, and a new worker when one hangs or crashes.

import { download } from "./course";
import type { Questions, Reply, Subject } from "./protocol";

/** Ticks are counted, so the time that a laptop sleeps is not. */
const TICK_MS = 250;
/** A question about an older text is given up after this long, and any other after the second. */
const TICKS_WHEN_STALE = 4;
const MOST_SECONDS = 15;

const ADVICE = "Your text is untouched. Split it into smaller parts, or use `proust check`.";
const FAILURES = {
  stack: `A term or a computation here is nested too deeply for a browser. ${ADVICE}`,
  other: `The checker ran out of memory, or failed. ${ADVICE}`,
  time: `The checker was stopped after ${MOST_SECONDS} seconds: the work may never end. ${ADVICE}`,
};

interface Job {
  request: Subject & { ask: string; file?: string };
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

let program: Promise<[WebAssembly.Module, string]> | undefined;

/** Fetched once, so that a new worker needs no network. */
const load = () =>
  (program ??= Promise.all([
    download("checker.wasm").then((bytes) => WebAssembly.compile(bytes)),
    download("worker.js").then((bytes) =>
      URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })),
    ),
  ]).catch((error: unknown) => {
    program = undefined;
    throw error;
  }));

/** A checker in a worker of its own. */
export class Checker {
  private worker?: Worker;
  private waiting: Job[] = [];
  private running?: Job;
  private timer?: number;

  /** The answer, or `undefined` if a newer question has taken this one's place. */
  ask<Ask extends keyof Questions>(
    ask: Ask,
    question: Subject & Questions[Ask][0],
  ): Promise<Questions[Ask][1] | undefined> {
    const request: Job["request"] = { ...question, ask, text: question.text.toWellFormed() };
    const older = this.waiting.findIndex((it) => it.request.ask === ask && it.request.file === request.file);
    if (older >= 0) this.waiting.splice(older, 1)[0]?.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.waiting.push({ request, resolve: resolve as Job["resolve"], reject });
      void this.next();
    });
  }

  private async next() {
    const job = this.running ? undefined : this.waiting.shift();
    if (!job) return;
    this.running = job;
    try {
      this.worker ??= this.start(...(await load()));
    } catch (error) {
      return this.finish()?.reject(error as Error);
    }
    this.worker.postMessage(JSON.stringify(job.request));
    let ticks = 0;
    this.timer = setInterval(() => this.watch(job, ++ticks), TICK_MS);
  }

  private start(module: WebAssembly.Module, script: string): Worker {
    const worker = new Worker(script);
    const receive = (reply: Reply) => {
      if (worker !== this.worker) return;
      if ("crash" in reply) this.stop()?.reject(new Error(FAILURES[reply.crash]));
      else if ("refusal" in reply) this.finish()?.reject(new Error(reply.refusal));
      else this.finish()?.resolve(reply.answer);
    };
    worker.addEventListener("message", (event: MessageEvent<Reply>) => receive(event.data));
    worker.addEventListener("error", () => receive({ crash: "other" }));
    worker.postMessage(module);
    return worker;
  }

  private watch({ request: old }: Job, ticks: number) {
    const isNewer = ({ request }: Job) =>
      request.file === old.file && (request.text !== old.text || request.stage !== old.stage);
    // With an empty text, it is the worker's start that is slow, and a new one would not help.
    const isStale = old.text !== "" && this.waiting.some(isNewer);
    if (isStale && ticks >= TICKS_WHEN_STALE) this.stop()?.resolve(undefined);
    else if (ticks * TICK_MS >= MOST_SECONDS * 1000) this.stop()?.reject(new Error(FAILURES.time));
  }

  private stop(): Job | undefined {
    this.worker?.terminate();
    this.worker = undefined;
    return this.finish();
  }

  /** Goes on to the next job, and gives the one that was running. */
  private finish(): Job | undefined {
    const job = this.running;
    clearInterval(this.timer);
    this.running = undefined;
    void this.next();
    return job;
  }
}
