// Long lists arrive a page at a time, as the reader nears their end.

import { failure, h, hint, number } from "./dom.js";
import { get } from "./server.js";

/** Put the entries at `path` into `list`, by `render`. Resolves to what follows the list. */
export async function paged(list, path, search, render, nothing, task) {
  const foot = h("div.foot");
  let offset = 0;
  let loading = false;
  const nearEnd = new IntersectionObserver((seen) => seen.at(-1).isIntersecting && more());

  async function more() {
    if (loading) return;
    loading = true;
    nearEnd.disconnect();
    try {
      const { rows, total } = await get(path, { search, offset }, task);
      list.append(...rows.flatMap((row, index) => render(row, offset + index)).filter(Boolean));
      offset += rows.length;
      if (!total) foot.replaceChildren(hint(search ? "Nothing matches." : nothing));
      else if (offset === total) foot.replaceChildren();
      else {
        foot.replaceChildren(h("button.link", { onclick: more }, `${number(total - offset)} more`));
        nearEnd.observe(foot);
      }
    } catch (error) {
      foot.replaceChildren(failure(error, more));
    }
    loading = false;
  }

  await more();
  return foot;
}
