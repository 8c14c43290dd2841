"""Check JSON-LD, and put in place the contexts that it only names."""

import json
import re
from typing import Any
from urllib.parse import unquote, urljoin

from ..errors import InputError, LimitError, place
from ..sources import limits
from ..sources.text import Text, is_url, open_text

_ACCEPT = "application/ld+json, application/json;q=0.9"


def self_contained(text: Text, fetch: bool) -> bytes:
    """The document, with every context written out."""
    document = _load(text)
    if document and b'"@' not in text.data:
        raise InputError(f"{text.name}: this is JSON, but not JSON-LD: it has no @context or @id")
    contexts = _Contexts(text, fetch)
    contexts.write_out(document, text.base, 0)
    return json.dumps(document).encode() if contexts.loaded else text.data


def _load(text: Text) -> Any:
    try:
        return json.loads(text.data)
    except json.JSONDecodeError as error:
        at_end = error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends early; the file may be cut off" if at_end else error.msg
        where = place(text.name, error.lineno, error.colno)
        raise InputError(f"{where}: not valid JSON: {cause}") from error
    except ValueError as error:
        raise InputError(f"{text.name}: not valid JSON: {error}") from error
    except RecursionError as error:
        raise limits.too_deep(text.name) from error


class _Contexts:
    def __init__(self, text: Text, fetch: bool) -> None:
        self._text = text
        self._fetch = fetch
        self.loaded: dict[str, list[Any] | None] = {}

    def write_out(self, value: Any, base: str, depth: int) -> None:
        if depth > 3 * limits.NESTING:  # A level of RDF is an object in an array in an object.
            raise limits.too_deep(self._text.name)
        if isinstance(value, dict):
            for key, member in value.items():
                if key == "@context":
                    value[key] = self._context(member, base, depth + 1)
                elif isinstance(member, dict | list):
                    self.write_out(member, base, depth + 1)
        elif isinstance(value, list):
            for member in value:
                self.write_out(member, base, depth + 1)

    def _context(self, context: Any, base: str, depth: int) -> list[Any]:
        parts = []
        for part in context if isinstance(context, list) else [context]:
            if isinstance(part, dict) and isinstance(part.get("@import"), str):
                parts += self._named(part.pop("@import"), base, depth)
            if isinstance(part, str):
                parts += self._named(part, base, depth)
            else:
                self.write_out(part, base, depth)
                parts.append(part)
        if len(parts) > limits.IMPORTS:
            raise self._too_many()
        return parts

    def _named(self, reference: str, base: str, depth: int) -> list[Any]:
        try:
            address = urljoin(base, reference)
        except ValueError:
            address = reference
        if address not in self.loaded:
            if len(self.loaded) >= limits.NESTING:
                raise self._too_many()
            self.loaded[address] = None
            document = _load(self._open(address))
            if not isinstance(document, dict) or "@context" not in document:
                raise self._refusal(address, "has no @context")
            self.loaded[address] = self._context(document["@context"], address, depth + 1)
        context = self.loaded[address]
        if context is None:
            raise self._refusal(address, "includes itself")
        return context

    def _open(self, address: str) -> Text:
        path = self._text.path
        if path and re.match(r"file:///[^/]", address):
            beside = path.parent / unquote(address.removeprefix("file:///"))
            if beside.resolve().is_relative_to(path.parent.resolve()) and beside.is_file():
                return open_text(beside)
        if not is_url(address):
            raise self._refusal(address, "was not found")
        if not self._fetch:
            raise self._refusal(address, "is remote; allow fetching it with --fetch-imports")
        from ..sources.download import download

        return open_text(download(address, _ACCEPT)[0], name=address)

    def _refusal(self, address: str, cause: str) -> InputError:
        return InputError(f"{self._text.name}: the JSON-LD context <{address}> {cause}")

    def _too_many(self) -> LimitError:
        return LimitError(f"{self._text.name}: more JSON-LD contexts than the limit allows")
