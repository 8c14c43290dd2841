// Terms and constraints as elements, in symbols or in words.

import { h } from "./dom.js";
import { state } from "./state.js";

/** Of a whole IRI, only its end. */
export const brief = (name) => name.replace(/^<.*[#/](.+)>$/, "<…$1>");

/** A name, with its prefix set back. An opaque id gives way to its label. */
export function termName({ name, gloss }) {
  if (gloss) return [h("span.name", gloss), " ", h("span.id", brief(name))];
  const local = name.startsWith("<") ? name.search(/[^#/]*$/) : name.indexOf(":") + 1;
  // A long name breaks between its words.
  const words = name.slice(local).split(/(?<=\p{Ll})(?=\p{Lu})|(?<=_)/u);
  const prefix = h(name.startsWith("<") ? "span.prefix.namespace" : "span.prefix", name.slice(0, local));
  return [prefix, h("span.name", words.flatMap((word, n) => [n && h("wbr"), word]))];
}

/** Where there are several terms, their ids would crowd out the labels. */
export function symbols(pieces, isCrowded = pieces.filter((piece) => piece.iri).length > 1) {
  return pieces.map((piece) => {
    if (!piece.iri) return h(piece.sign === "⊥" ? "span.bottom" : "span.sign", piece.sign);
    const title = `${piece.name}\n${piece.iri}`;
    return h("span", { title }, isCrowded && piece.gloss ? h("span.name", piece.gloss) : termName(piece));
  });
}

/** The sentence, if the user wants words and there is one. */
export function inWords(pieces) {
  if (!state.inWords || !pieces) return null;
  return h("span.sentence", pieces.map((piece) => (piece.iri ? h("b", { title: piece.name }, piece.word) : piece.sign)));
}
