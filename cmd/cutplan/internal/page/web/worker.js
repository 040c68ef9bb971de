// Follows Go's wasm_exec.js in the worker. The first message is the compiled engine.

let started;

// Go says why it gives up on the console, and then exits.
let lastWords = "";
const log = console.log;
console.log = (line) => {
  lastWords = `${lastWords}${line}\n`.slice(0, 2000);
  log(line);
};

const die = (cause) => postMessage({ died: `${lastWords}${cause}` });

self.reply = (id, text) => postMessage({ id, text });

async function start(module) {
  const go = new Go();
  go.exit = (code) => die(`exit code ${code}`);
  go.run(await WebAssembly.instantiate(module, go.importObject)).catch(die);
}

self.onmessage = async ({ data }) => {
  try {
    if (data.module) started = start(data.module);
    await started;
    if (data.stop) self.stop();
    else if (data.text) self.ask(data.id, data.text);
  } catch (error) {
    die(error);
  }
};

self.onmessageerror = () => die("the engine could not be passed to its worker");
