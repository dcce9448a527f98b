// Calls to Python, which runs behind the local server or, on a static site, in workers of this browser.

export class Refusal extends Error {
  /** @param {Fault} fault */
  constructor({ cause, line }) {
    super(cause);
    this.line = line;
  }
}

/** @typedef {{result?: any, error?: Fault}} Reply */
/** @typedef {{ready: () => Promise<unknown>, run: (request: object) => Promise<Reply>, end: () => void, patience: number}} Runner */

/** @param {string} address @param {object} request @param {AbortSignal} [signal] @returns {Promise<Reply>} */
export async function post(address, request, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    return await (await fetch(address, { method: "POST", headers, body: JSON.stringify(request), signal })).json();
  } catch {
    return { error: { cause: "the server has stopped. Start `stepsolve workbench` again", line: null } };
  }
}

/** @returns {Runner} */
function onServer() {
  let job = new AbortController();
  return {
    ready: async () => {},
    run: (request) => post("call", request, (job = new AbortController()).signal),
    end: () => job.abort(),
    patience: 700,
  };
}

/** A static host cannot share memory with a worker, so the only way to stop one is to start another.
 * @param {Setup} setup @returns {Runner} */
function inBrowser(setup) {
  /** @type {Worker | null} */
  let worker = null;
  /** @type {Promise<Reply>} */
  let started;
  /** @type {(reply: Reply) => void} */
  let settle = () => {};
  /** @param {object} message @returns {Promise<Reply>} */
  const send = (message) =>
    new Promise((resolve) => {
      settle = resolve;
      worker?.postMessage(message);
    });
  /** @param {string} cause */
  const end = (cause) => {
    worker?.terminate();
    worker = null;
    settle({ error: { cause, line: null } });
  };
  const ready = () => {
    if (!worker) {
      worker = new Worker("python.js", { type: "module" });
      worker.onmessage = ({ data }) => (data.broken ? end(data.broken) : settle(data));
      worker.onerror = () => end("Python could not be started in this browser");
      started = send({ setup });
    }
    return started;
  };
  return {
    ready,
    async run(request) {
      if (!worker) return started;
      const seconds = "suffix" in request ? 600 : 120;
      const limit = setTimeout(end, seconds * 1000, `this takes longer than the limit of ${seconds} s`);
      return send({ request }).finally(() => clearTimeout(limit));
    },
    end: () => end("it was cancelled"),
    patience: 3000,
  };
}

/** Runs one job at a time. A cancelled job never settles, and is ended unless it finishes sooner than a restart would. */
export class Lane {
  #runner;
  /** @type {Promise<unknown>} */
  #last = Promise.resolve();

  /** @param {Setup} setup */
  constructor(setup) {
    this.#runner = setup.runtime ? inBrowser(setup) : onServer();
  }

  start() {
    return this.#runner.ready();
  }

  /** @param {string} call @param {object} values @param {AbortSignal} [signal] @returns {Promise<any>} */
  call(call, values, signal) {
    return new Promise((resolve, reject) => {
      this.#last = this.#last.then(async () => {
        if (!signal?.aborted) await this.start();
        if (signal?.aborted) return;
        const due = performance.now() + this.#runner.patience;
        let timer = 0;
        const cancel = () => (timer = setTimeout(this.#runner.end, due - performance.now()));
        signal?.addEventListener("abort", cancel);
        const { result, error } = await this.#runner.run({ call, ...values });
        signal?.removeEventListener("abort", cancel);
        clearTimeout(timer);
        if (signal?.aborted) return;
        if (error) reject(new Refusal(error));
        else resolve(result);
      });
    });
  }
}

/** Each call gives a signal, and cancels the one before. */
export function latest() {
  let last = new AbortController();
  return () => {
    last.abort();
    return (last = new AbortController()).signal;
  };
}
