// Solves the MPS file HIGHS_MODEL and prints the answer as JSON, or with no model
// prints the version. HIGHS_FOLDER is where the package was installed.
const fs = require("fs");
const path = require("path");

function locate() {
  const folder = process.env.HIGHS_FOLDER;
  if (!folder) return require.resolve("highs");
  return require.resolve("highs", { paths: [path.resolve(folder)] });
}

function solve(highs, file) {
  const start = process.hrtime.bigint();
  const model = highs.createModel();
  model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
  model.readModel({ format: "mps", data: fs.readFileSync(file) });
  const code = model.run().modelStatus;
  const nanoseconds = Number(process.hrtime.bigint() - start);

  const status = ["optimal", "infeasible", "unbounded"].find((name) => highs.constants.modelStatus[name] === code);
  if (!status) throw new Error(`HiGHS ended with model status ${code}`);
  return { status, objective: status === "optimal" ? model.getObjectiveValue() : null, nanoseconds };
}

async function main(file) {
  const highs = await require(locate())();
  if (!highs.createModel) throw new Error("this release of the package cannot read MPS");
  fs.writeSync(1, JSON.stringify(file ? solve(highs, file) : { version: highs.version.string }));
  // A normal exit would wait a second or two for the optimising compiler.
  process.kill(process.pid, "SIGKILL");
}

main(process.env.HIGHS_MODEL).catch((error) => {
  console.error(error.message ?? error);
  process.exitCode = 1;
});
