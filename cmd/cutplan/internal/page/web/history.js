// Undo and redo. A step has the texts of the records that it replaced, and the job that was open.
import { write } from "./records.js";

const mostSteps = 200;
const mostLetters = 40_000_000;

const past = [];
const future = [];

const letters = (step) => [...step.texts.values()].reduce((sum, text) => sum + (text?.length ?? 0), 0);

// commit writes records as a step. Steps with the same run, such as the keys typed in one cell, become one.
export function commit(changes, { label, job, run }) {
  const texts = write(changes);
  if (texts.size === 0) return;
  future.length = 0;
  const last = past.at(-1);
  if (run && last?.run === run) last.texts = new Map([...texts, ...last.texts]);
  else past.push({ label, job, run, texts });
  let total = past.reduce((sum, step) => sum + letters(step), 0);
  while (past.length > mostSteps || (total > mostLetters && past.length > 1)) total -= letters(past.shift());
}

// travel undoes or redoes a step, and returns the job to open.
export function travel(back, openJob) {
  const [from, to] = back ? [past, future] : [future, past];
  const step = from.pop();
  if (!step) return openJob;
  to.push({ label: step.label, job: openJob, texts: write(step.texts) });
  return step.job;
}

export const nextStep = (back) => (back ? past : future).at(-1);

// forgetSteps drops the steps that would overwrite what another tab has written, and all that lie behind them.
export function forgetSteps(keys) {
  for (const steps of [past, future]) {
    const last = steps.findLastIndex((step) => keys.some((key) => step.texts.has(key)));
    steps.splice(0, last + 1);
  }
}
