"""The entry point: lists the commands, and turns errors into one line and an exit status."""

import gc
import os
import sys
from collections import Counter
from importlib import import_module
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from extractor import limits
from extractor.cli.output import use_utf8
from extractor.errors import TariffsError, UsageError
from extractor.version import __version__

# Command NAME is the function `command` of the module `extractor.cli.NAME`.
COMMANDS = (
    "extract",
    "validate",
    "explain",
    "ingest",
    "remove",
    "list",
    "rates",
    "history",
    "changes",
    "coverage",
    "diff",
    "export",
    "report",
    "price",
    "bill",
    "serve",
)


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """An option that takes one value keeps only the last of several, which must not pass in silence."""
        given: Counter[Any] = Counter(self.make_parser(ctx).parse_args(list(args))[2])
        for option, times in given.items():
            if times > 1 and not (option.multiple or option.is_flag or "--format" in option.opts):
                print(
                    f"tariffs: warning: {option.opts[0]} takes one value here, so only the last counts.",
                    file=sys.stderr,
                )
        return super().parse_args(ctx, args)


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"tariffs {__version__}")
        raise typer.Exit


def _options(
    limit: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=N", help=f"Raise a limit: {', '.join(one.name for one in limits.ALL)}."),
    ] = None,
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version.")] = False,
) -> None:
    """Russian regional electricity tariff decrees to validated JSON.

    Exit status: 0 done; 1 done, with an error finding or a failed file; 2 wrong call; 3 unreadable input or no answer.

    Example: tariffs extract decree.pdf --format table
    """
    known = {one.name: one for one in limits.ALL}
    for setting in limit or ():
        name, _, value = setting.partition("=")
        if name not in known or not value:
            raise UsageError(f"--limit {setting} is not NAME=N", f"NAME is one of {', '.join(known)}")
        os.environ[known[name].variable] = value


def application(arguments: list[str]) -> typer.Typer:
    """Only the command that is called is imported, so that each starts without the others' libraries."""
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_options)
    called = next((argument for argument in arguments if argument in COMMANDS or argument == "--help"), None)
    for name in [called] if called in COMMANDS else COMMANDS:
        app.command(name, cls=_Command)(import_module(f"extractor.cli.{name}").command)
    return app


def main() -> None:
    use_utf8()
    # Pydantic would search every installed package for plugins, and we use none.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # We multiply no matrices, and OpenBLAS's idle threads would burn a fifth of a second as NumPy and OpenCV load.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Modules live as long as the process, so searching them for garbage only slows the start and the exit.
    gc.disable()
    app = application(sys.argv[1:])
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    try:
        try:
            app(prog_name="tariffs")
        finally:
            sys.stdout.flush()
    except TariffsError as error:
        print(f"tariffs: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, UsageError) else 3)
    except (BrokenPipeError, SystemExit) as stop:
        # Typer and rich turn a closed pipe into exit status 1, which here means "needs review".
        if not isinstance(stop if isinstance(stop, BrokenPipeError) else stop.__context__, BrokenPipeError):
            raise
        # The reader, such as `head`, has had enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
