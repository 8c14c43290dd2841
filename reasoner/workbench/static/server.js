// Calls to the server.

import { $, h, say } from "./dom.js";

async function send(path, options) {
  let response;
  try {
    response = await fetch(`/api/${path}`, options);
  } catch {
    throw new Error("The server does not answer. Is ontalg serve still running?");
  }
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Error(body.error ?? response.statusText);
  }
  return response;
}

export async function get(path, query = {}) {
  return (await send(`${path}?${new URLSearchParams(query)}`)).json();
}

export async function call(method, path, body = {}) {
  const headers = { "Content-Type": "application/json" };
  return (await send(path, { method, headers, body: JSON.stringify(body) })).json();
}

async function busy(activity, work) {
  const line = h("span", activity);
  $("#activity").append(line);
  try {
    return await work();
  } finally {
    line.remove();
  }
}

export function upload(kind, file) {
  const { limit, overLimit } = document.body.dataset;
  if (file.size > Number(limit)) throw new Error(`${file.name}: ${overLimit}`);
  const path = `${kind}?${new URLSearchParams({ name: file.name })}`;
  return busy(`Reading ${file.name}`, async () =>
    (await send(path, { method: "POST", body: file })).json(),
  );
}

export function download(item, format) {
  return busy("Writing the file", async () => {
    const response = await send(`items/${item.id}/files/${format}`);
    const { name, notes } = JSON.parse(response.headers.get("X-File"));
    const href = URL.createObjectURL(await response.blob());
    h("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    for (const note of notes) say(note, "note");
  });
}
