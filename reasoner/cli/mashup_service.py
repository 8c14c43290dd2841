"""The options of `mashup` that ask the result, or serve it, instead of writing it."""

import gc
import threading
from pathlib import Path
from typing import TYPE_CHECKING

import click

from . import console
from .options import answer, option_group

if TYPE_CHECKING:
    from ..mashups import Mashup
    from ..service.answering import Request

_ENDINGS = {"srj": "json", "srx": "xml", "owl": "rdf"}


class Asking:
    def __init__(self, query: str | None, serve: bool, port: int | None) -> None:
        if query and serve:
            raise click.UsageError("--query and --serve do not go together")
        if port is not None and not serve:
            raise click.UsageError("--port needs --serve")
        self.query, self._serves, self._port = query, serve, port
        self._request: Request | None = None
        self._output: str | None = None

    def __bool__(self) -> bool:
        return self._serves or self.query is not None

    def prepare(self, lists: bool, output: str | None, to: str | None, json: bool) -> None:
        """Find what is wrong before the mashup is made, which may take long."""
        from ..service.answering import FORMATS, Request, ask
        from ..service.public import require_flask
        from ..translate.sources.text import open_text

        if lists:
            raise click.UsageError("--check and --all make no data to ask or to serve")
        if self.query is None:
            if output or to or json:
                raise click.UsageError("--serve takes no -o, --to or --json")
            require_flask()
            return
        ending = Path(output or "").suffix[1:].lower()
        format = to or ("json" if json else _ENDINGS.get(ending, ending))
        formats = [format, "jsonld"] if json else [format]
        text = open_text(self.query)
        formats = formats if to or format in FORMATS else ["tsv", "ttl"]
        self._request, self._output = Request(text.data.decode(), formats, name=text.name), output
        ask(None, self._request)

    def run(self, mashup: "Mashup") -> None:
        from ..service import public
        from ..service.answering import ask
        from ..service.storing import stored

        if self._request:
            with stored(mashup) as store:
                found = ask(store, self._request)
            console.emit(found.body.decode(), self._output)
            if found.verdict is not None:
                answer(found.verdict)
            return
        gc.enable()  # It was paused for the mashup, and a server runs for long.
        with public.serve(mashup, port=self._port) as address:
            console.say(address)
            console.say(
                f"This SPARQL endpoint gives a query {public.SECONDS:g} s and "
                f"{public.MOST_BYTES >> 20} MiB. Press Ctrl-C to stop it."
            )
            threading.Event().wait()


# Passes `asking`.
asking_options = option_group(
    "asking",
    Asking,
    query=click.option("--query", metavar="FILE.rq", help="Answer this SPARQL query over it."),
    serve=click.option("--serve", is_flag=True, help="Serve it as a SPARQL endpoint."),
    port=click.option(
        "--port", type=click.IntRange(0, 65535), metavar="N", help="[default: 8643, if it is free]"
    ),
)
