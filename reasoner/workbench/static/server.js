// Calls to the server. Each is a job there, which ends if the page hangs up on it.

import { underWay } from "./activity.js";
import { h, say } from "./dom.js";

const NEVER = new Promise(() => {});

/** Gives the `task` for a series of calls, and ends the one before: its calls never answer. */
export function lane(label) {
  let current;
  return () => {
    current?.abort();
    current = new AbortController();
    return { label, signal: current.signal };
  };
}

async function send(path, options, { label, signal: replaced } = {}, read = (response) => response.json()) {
  const id = Math.random().toString(36).slice(2);
  const byUser = new AbortController();
  const signal = AbortSignal.any([byUser.signal, replaced].filter(Boolean));
  const finish = label && underWay(id, label, () => byUser.abort());
  let response, answer;
  try {
    response = await fetch(`/api/${path}`, { ...options, signal, headers: { ...options.headers, "X-Job": id, "X-Logic": document.body.dataset.logic } });
    answer = await (response.ok ? read(response) : response.json().catch(() => ({})));
  } catch {
    if (replaced?.aborted) return NEVER;
    throw new Error(byUser.signal.aborted ? "Cancelled." : "The server does not answer. Is ontalg serve still running?");
  } finally {
    if (finish) finish();
  }
  if (replaced?.aborted) return NEVER;
  if (!response.ok) throw new Error(answer.error ?? response.statusText);
  return answer;
}

export const get = (path, query = {}, task = {}) => send(`${path}?${new URLSearchParams(query)}`, {}, task);

export function call(method, path, body = {}, task = {}) {
  return send(path, { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) }, task);
}

export function upload(route, file, query = {}) {
  const { limit, overLimit } = document.body.dataset;
  if (file.size > Number(limit)) throw new Error(`${file.name}: ${overLimit}`);
  const path = `${route}?${new URLSearchParams({ name: file.name, ...query })}`;
  return send(path, { method: "POST", body: file }, { label: "Opening" });
}

export function saveAs(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** `naming` may give an ontology an `iri` and a `version_iri`. */
export async function download(item, format, naming = {}, as = null) {
  const path = `items/${item.id}/files/${format}?${new URLSearchParams(naming)}`;
  const read = async (response) => ({ ...JSON.parse(response.headers.get("X-File")), blob: await response.blob() });
  const { name, notes, blob } = await send(path, {}, { label: "Download" }, read);
  saveAs(as ?? name, blob);
  for (const note of notes) say(note, "note");
}
