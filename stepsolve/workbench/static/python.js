// The worker of a static site: it starts Pyodide, and passes each request to stepsolve.workbench.service.

// Bytecode has to be made by the Python that will run it, so it is made on the first visit and kept for the next.
const START = `
import io, os, sys, zipfile

os.mkdir("/compiled")
sys.dont_write_bytecode, sys.pycache_prefix = False, "/compiled"
# No bytecode is kept for a module in a zip file, so the standard library is unpacked too.
for packed in (io.BytesIO(sources.to_bytes()), *(path for path in sys.path if path.endswith(".zip"))):
    with zipfile.ZipFile(packed) as archive:
        archive.extractall("/app")
        for name in archive.namelist():
            os.utime(f"/app/{name}", (1, 1))
if compiled:
    zipfile.ZipFile(io.BytesIO(compiled.to_bytes())).extractall("/compiled")
sys.path.insert(0, "/app")

def bytecode():
    return {os.path.join(folder, name) for folder, _, names in os.walk("/compiled") for name in names}

kept = bytecode()

def fresh_bytecode():
    global kept
    if kept == (kept := bytecode()):
        return None
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path in kept:
            archive.write(path, os.path.relpath(path, "/compiled"))
    return buffer.getvalue()

from stepsolve.workbench.service import answer, warm_up
warm_up()
`;

/** @type {any} */
let python;
/** @type {() => Promise<void>} */
let keep;
let idle = 0;

/** @param {Setup} setup */
async function start(setup) {
  const indexURL = new URL(setup.runtime ?? "", location.href).href;
  const address = new URL(`compiled?${setup.python}`, location.href);
  const cache = await globalThis.caches?.open(`stepsolve ${location.pathname}`).catch(() => undefined);
  const [runtime, sources, compiled] = await Promise.all([
    import(`${indexURL}pyodide.mjs`).then((module) => module.loadPyodide({ indexURL })),
    fetch(`python.zip?${setup.python}`).then((response) => response.arrayBuffer()),
    cache?.match(address).then((response) => response?.arrayBuffer()),
  ]);
  python = runtime.toPy({});
  python.set("sources", sources);
  python.set("compiled", compiled ?? false);
  runtime.runPython(START, { globals: python });
  keep = async () => {
    const fresh = cache && python.get("fresh_bytecode")();
    if (!fresh) return;
    const response = new Response(fresh.toJs());
    fresh.destroy();
    for (const old of await cache.keys()) if (old.url !== address.href) await cache.delete(old);
    await cache.put(address, response).catch(() => {});
  };
  await keep();
}

onmessage = async ({ data }) => {
  clearTimeout(idle);
  try {
    if (data.setup) await start(data.setup);
    postMessage(data.setup ? {} : JSON.parse(python.get("answer")(JSON.stringify(data.request))));
    idle = setTimeout(keep, 5000);
  } catch (error) {
    const last = String(error).trim().split("\n").pop();
    postMessage({
      broken: `Python ${data.setup ? "could not be loaded. Check the connection" : "has stopped"} (${last})`,
    });
  }
};
