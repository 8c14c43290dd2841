// Elements are built from nodes and text, never from markup, so that labels stay text.

export const $ = (selector, within = document) => within.querySelector(selector);

/** h("td.name", {title: "…", onclick}, "text", child). Empty values and children are skipped. */
export function h(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length) element.className = classes.join(" ");
  const attributes = parts[0]?.constructor === Object ? parts.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name.startsWith("aria-") && value != null) element.setAttribute(name, value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...parts.flat().filter(Boolean));
  return element;
}

/** Replace an element's children, and keep the keyboard on the one with the same data-key. */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...children.flat().filter(Boolean));
  if (key) $(`[data-key="${CSS.escape(key)}"]`, element)?.focus();
}

/** One of a row of buttons, of which one is pressed. */
export const choice = (key, pressed, onclick, ...content) =>
  h("button", { "data-key": key, "aria-pressed": pressed, onclick }, ...content);

export const hint = (text) => h("p.hint", text);
export const failure = (error, retry) =>
  h("p.failure", { role: "alert" }, error.message, retry && h("button.link", { onclick: retry }, "Try again"));
export const number = (n) => n.toLocaleString("en");

export function count(n, noun, plural = `${noun}s`) {
  return `${number(n)} ${n === 1 ? noun : plural}`;
}

/** Notes, each folded to its first line. Past `most` of them, the rest are folded into one. */
export function notes(texts, most = Infinity) {
  const note = (text) => {
    const [first, ...rest] = text.split("\n");
    return rest.length ? h("details.note", h("summary", first), h("pre", rest.join("\n"))) : h("p.note", first);
  };
  const others = texts.slice(most);
  const folded = others.length > 0 && h("details.note", h("summary", count(others.length, "more note")), others.map(note));
  return [...texts.slice(0, most).map(note), folded];
}

/** A function that acts only when its arguments differ from the last ones. */
export function whenChanged(act) {
  let last;
  return (...values) => {
    const key = JSON.stringify(values);
    if (key === last) return;
    last = key;
    act(...values);
  };
}

export function onSearch(input, act) {
  let timer;
  input.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(act, 120);
  });
}

/** A long list is one stop for the Tab key. This moves that stop. */
export function moveFocus(list, target) {
  if (!target) return;
  for (const other of list.querySelectorAll('[tabindex="0"]')) other.tabIndex = -1;
  target.tabIndex = 0;
  target.focus();
}

export function say(text, kind = "failure") {
  const close = h("button.icon", { "aria-label": "Dismiss", onclick: () => message.remove() }, "×");
  const message = h(`div.message.${kind}`, h("span", text), close);
  $("#messages").append(message);
  return message;
}

/** A message that needs no answer, and goes by itself. */
export function mention(text) {
  const message = say(text, "note");
  setTimeout(() => message.remove(), 6000);
}

/** An event handler whose failure becomes a message. */
export const reporting = (act) => async (...values) => {
  try {
    await act(...values);
  } catch (error) {
    say(error.message);
  }
};
