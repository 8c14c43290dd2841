"""The command line. Each command is a thin call of the API."""

import gc
import io
import signal
import sys
from importlib import import_module

import click

from .. import engines
from ..engines.settings import ENGINES
from ..translate.errors import LimitError, OntalgError
from . import console, leaving

# The module of each command, in the order of the help page. Only the one in use is imported.
_COMMANDS = {
    **dict.fromkeys(["show", "check", "implies", "explain", "find", "closure"], "reasoning"),
    **dict.fromkeys(
        ["project", "minimize", "select", "union", "intersect", "difference"], "algebra"
    ),
    **dict.fromkeys(["equivalent", "diff"], "comparing"),
    "repair": "repair",
    "mashup": "mashup",
    "probe": "probe",
    "schema": "schema",
    **dict.fromkeys(["facts", "rules"], "laboratory"),
    "crosscheck": "crosscheck",
    "draw": "draw",
    "serve": "serve",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = getattr(
            import_module(f".{_COMMANDS[cmd_name]}", __name__), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            with console.reporting():
                super().invoke(ctx)
        except OntalgError as error:
            console.error(str(error))
            ctx.exit(3 if isinstance(error, LimitError) else 2)
        except MemoryError:
            console.error("out of memory")
            ctx.exit(3)
        except KeyboardInterrupt:
            ctx.exit(130)


def _print_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        built = engines.has_kernel()
        names = [name for name in ENGINES if name != "auto" and (built or name != "native")]
        lack = "" if built else " (native was not built: it needs a C compiler)"
        click.echo(f"ontalg {version('ontalg')}\nengines: {', '.join(names)}{lack}")
        context.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    expose_value=False,
    is_eager=True,
    callback=_print_version,
    help="Show the version and the engines, and exit.",
)
def ontalg() -> None:
    """A rule-based reasoner and algebra for lightweight ontologies.

    A FILE may be in any OWL or RDF syntax, OBO or .dl; it may be a URL, or - for standard input.

    Exit status: 0 done or yes; 1 no; 2 bad input; 3 a limit was reached.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if sys.argv[1:2] not in (["serve"], ["mashup"], ["probe"]):
        # Python would hold Ctrl-C back until the grounding ends.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    is_short = sys.argv[1:2] not in (["serve"], ["mashup"], ["probe"], ["crosscheck"])
    if is_short:
        # A short run makes millions of tuples and no cycles, so collecting would only cost time.
        gc.disable()
    with leaving.without_freeing() if is_short else leaving.promptly_on_failure():
        ontalg(prog_name="ontalg")
