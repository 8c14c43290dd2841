"""Find the contexts that JSON-LD only names: in a catalog, beside the file, or on the web."""

import json
import re
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urljoin

from pyld.context_resolver import ContextResolver

from ..common.files import spare
from ..errors import InputError, LimitError, place
from ..sources import limits
from ..sources.catalogs import FILE_NAME, Catalog
from ..sources.locations import Address
from ..sources.text import Text, is_url, open_text

_ACCEPT = "application/ld+json, application/json;q=0.9"


def load_json(text: Text, **options: Any) -> Any:
    try:
        document = json.loads(text.data, **options)
    except json.JSONDecodeError as error:
        at_end = error.pos >= len(error.doc.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends early; the file may be cut off" if at_end else error.msg
        where = place(text.name, error.lineno, error.colno)
        raise InputError(f"{where}: not valid JSON: {cause}") from error
    except ValueError as error:
        raise InputError(f"{text.name}: not valid JSON: {error}") from error
    except RecursionError as error:
        raise limits.too_deep(text.name) from error
    if re.search(rb"\\u[dD][89a-fA-F]", text.data):
        try:
            json.dumps(document, ensure_ascii=False).encode()
        except UnicodeError as error:
            raise InputError(f"{text.name}: not valid JSON: half of a surrogate pair") from error
    return document


class Contexts(ContextResolver):  # type: ignore[misc]
    """The contexts of one document. PyLD's own loader, which knows no limits, is never used."""

    def __init__(self, text: Text, fetch: bool) -> None:
        super().__init__({}, self.load, limits.NESTING)
        self._text = text
        self._fetch = fetch
        self._catalog = text.path and Catalog(text.path.parent / FILE_NAME)
        self._loaded: dict[str, tuple[Any, str]] = {}

    def load(self, address: str, _: object = None) -> dict[str, Any]:
        if address not in self._loaded:
            if len(self._loaded) >= limits.NESTING:
                raise LimitError(f"{self._text.name}: more JSON-LD contexts than the limit allows")
            text = self._open(address)

            def anchored(members: dict[str, Any]) -> dict[str, Any]:
                if isinstance(members.get("@import"), str):
                    members["@import"] = urljoin(text.base, members["@import"])
                return members

            document = load_json(text, object_hook=anchored)
            if not isinstance(document, dict) or "@context" not in document:
                raise self._refusal(address, "has no @context")
            self._loaded[address] = document, text.base
        document, base = self._loaded[address]
        return {"document": deepcopy(document), "documentUrl": base, "contextUrl": None}

    def resolve(self, active: Any, context: Any, base: str, cycles: Any = None) -> Any:
        """Merge imports here: PyLD gives a second importer the changes that the first one made."""
        if isinstance(context, Mapping) and "@context" in context:
            context = context["@context"]
        parts = context if isinstance(context, list) else [context]
        return super().resolve(active, [self._merged(part, base) for part in parts], base, cycles)

    def prefixes(self, document: Any) -> dict[str, str]:
        """The terms of the outermost context that name a namespace."""
        top = document[0] if isinstance(document, list) and document else document
        loaded = [found for found, _ in self._loaded.values()]
        contexts = [x.get("@context") for x in (*loaded, top) if isinstance(x, dict)]
        parts = [part for x in contexts for part in (x if isinstance(x, list) else [x])]
        return {
            term: iri
            for part in parts
            if isinstance(part, dict)
            for term, meaning in part.items()
            if isinstance(iri := meaning.get("@id") if isinstance(meaning, dict) else meaning, str)
            if re.fullmatch(r"[\w.-]+", term) and re.fullmatch(r"(?:\w+://|urn:).*[/#_:]", iri)
        }

    def _merged(self, context: Any, base: str) -> Any:
        if not isinstance(context, Mapping) or not isinstance(context.get("@import"), str):
            return context
        address = urljoin(base, context["@import"])
        imported = self.load(address)["document"]["@context"]
        if not isinstance(imported, dict) or "@import" in imported:
            raise self._refusal(address, "cannot be imported: it is a list, or imports another")
        self._resolve_context_urls({"@context": imported}, self._loaded[address][1])
        return imported | {key: value for key, value in context.items() if key != "@import"}

    def _open(self, address: str) -> Text:
        target = self._catalog.find(address) if self._catalog else None
        path = Path(target) if target and not is_url(target) else self._beside(address)
        if path:
            if not path.is_file():
                raise self._refusal(address, f"is at {path} by the catalog, which does not exist")
            spare(path)
            text = open_text(path)
            text.base = address
            return text
        if not is_url(target or address):
            raise self._refusal(address, "was not found")
        if not self._fetch:
            raise self._refusal(
                address, f"is remote; name a copy in {FILE_NAME}, or use --fetch-imports"
            )
        return _download(Address(target or address, self._text.private_peers))

    def _beside(self, address: str) -> Path | None:
        if not self._text.path or not re.match(r"file:///[^/]", address):
            return None
        folder = self._text.path.parent
        path = folder / unquote(address.removeprefix("file:///"))
        return path if path.resolve().is_relative_to(folder.resolve()) and path.is_file() else None

    def _refusal(self, address: str, cause: str) -> InputError:
        return InputError(f"{self._text.name}: the JSON-LD context <{address}> {cause}")


def _download(address: Address) -> Text:
    """A page that is not JSON may point to the context, as that of schema.org does."""
    from ..sources.download import download

    answer = download(address, _ACCEPT)
    if not answer.headers.get_content_type().endswith(("/json", "+json")):
        links = re.findall(r"<([^>]*)>([^<]*)", ",".join(answer.headers.get_all("Link", [])))
        for target, details in links:
            is_alternate = re.search(r'rel\s*=\s*(?:"[^"]*)?\balternate\b', details)
            other = urljoin(answer.address, target)
            if is_alternate and "application/ld+json" in details and is_url(other):
                answer = download(Address(other, address.private_peers), _ACCEPT)
                break
    text = open_text(answer.body, name=answer.address)
    text.base = answer.address
    return text
