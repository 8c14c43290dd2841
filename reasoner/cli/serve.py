"""The command that starts the workbench."""

import threading
from importlib.util import find_spec

import click

from ..engines.settings import LOGICS
from ..translate.errors import InputError
from . import console


@click.command()
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="0 takes any free port.  [default: 8642, if it is free]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--logic", type=click.Choice(LOGICS), help="The one to start in.  [default: full]")
def serve(files: tuple[str, ...], port: int | None, no_browser: bool, logic: str | None) -> None:
    """Open the workbench in a browser, with some ontologies loaded.

    A FILE is read again whenever it is saved. The server listens on this machine alone,
    until Ctrl-C.
    """
    if not find_spec("flask"):
        raise InputError("the workbench needs the web extra: in a clone, pip install '.[web]'")
    import webbrowser

    from ..service.loopback import address_of, listen
    from ..workbench.app import create_app
    from ..workbench.shelf import Shelf

    shelf = Shelf()
    with listen(create_app(shelf, logic or "full"), port, 8642) as server:
        for file in dict.fromkeys(files):
            console.notes(shelf.open(file).ontology.notes)
        console.emit(address_of(server))
        console.say("The workbench is at this address. Press Ctrl-C to stop it.")
        if not no_browser:
            # A text-mode browser does not return until it is closed.
            threading.Thread(target=webbrowser.open, args=[address_of(server)], daemon=True).start()
        with shelf.following():
            server.serve_forever()
