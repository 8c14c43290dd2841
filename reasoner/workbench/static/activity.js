// The work that lasts: each job with its stage, its time and a way to cancel it.

import { $, h, number } from "./dom.js";

const TICK = 500;
const jobs = new Map();

/** Returns the function to call when the job is over. */
export function underWay(id, label, cancel) {
  const text = h("span");
  const button = h("button.link", { onclick: cancel, "aria-label": `Cancel ${label}` }, "Cancel");
  const job = { label, text, line: h("span.job", text, button), started: performance.now() };
  jobs.set(id, job);
  return () => {
    jobs.delete(id);
    job.line.remove();
  };
}

async function tick() {
  const age = (job) => performance.now() - job.started;
  if ([...jobs.values()].some((job) => age(job) > TICK)) {
    const stages = await fetch("/api/jobs").then((response) => response.json()).catch(() => ({}));
    for (const [id, job] of jobs) {
      if (age(job) <= TICK) continue;
      const { activity, done, total } = stages[id] ?? {};
      const progress = total ? ` ${number(done ?? 0)} of ${number(total)}` : "";
      job.text.textContent = `${job.label}: ${activity ?? "Working"}${progress}, ${Math.round(age(job) / 1000)} s`;
      if (!job.line.isConnected) $("#activity").append(job.line);
    }
  }
  setTimeout(tick, TICK);
}

tick();
