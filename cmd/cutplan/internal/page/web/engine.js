// The Go code, in workers, so that the page never freezes.
import { byId, data, fromBase64 } from "./dom.js";

const workerAddress = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));

const compiled = (async () => {
  const packed = new Blob([fromBase64(byId("engine").textContent)]);
  byId("engine").remove();
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } }));
})();

// Ended is why a request has no reply. Its reason is the plan's word for it, if there is one.
export class Ended extends Error {
  constructor(message, reason) {
    super(message);
    this.reason = reason;
  }
}

function death(cause) {
  if (/memory|allocat|invalid (array|string)/i.test(cause)) {
    return new Ended("The browser ran out of memory. All that you entered is kept. Close other tabs, or split the job.", "memory");
  }
  return new Ended(`The planner stopped unexpectedly. All that you entered is kept. The cause: ${cause.split("\n")[0]}`, "interrupt");
}

// An Engine starts its worker when it is first asked, and again after that has died.
export class Engine {
  #worker;
  #waiting = new Map();
  #asked = 0;

  // ask sends a request of package page, and resolves to the reply's field for it.
  ask(request, onNews) {
    return new Promise((resolve, reject) => {
      const id = ++this.#asked;
      this.#waiting.set(id, { op: request.op, resolve, reject, onNews });
      this.#send({ id, text: JSON.stringify(request) });
    });
  }

  // stop asks a search to end, and to finish its proof.
  stop() {
    this.#send({ stop: true });
  }

  end(why = new Ended("", "interrupt")) {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(why);
    this.#waiting.clear();
  }

  async #send(message) {
    try {
      const module = await compiled;
      if (this.#waiting.size === 0) return;
      if (!this.#worker) {
        this.#worker = new Worker(workerAddress);
        this.#worker.onmessage = (event) => this.#receive(event.data);
        this.#worker.onerror = (event) => this.end(death(event.message ?? "its worker could not start"));
        this.#worker.postMessage({ module });
      }
      this.#worker.postMessage(message);
    } catch (error) {
      this.end(new Ended(`This browser cannot run the planner. Use a recent Chrome, Edge or Firefox. (${error})`, "interrupt"));
    }
  }

  #receive({ id, text, died }) {
    if (died) return this.end(death(died));
    const asker = this.#waiting.get(id);
    if (!asker) return;
    const reply = JSON.parse(text);
    if (reply.news) return asker.onNews(reply.news);
    this.#waiting.delete(id);
    if (reply.error) asker.reject(new Error(reply.error));
    else asker.resolve(reply[asker.op]);
  }
}

// The desk reads and draws. Each search has an engine of its own, whose end frees its memory.
export const desk = new Engine();
