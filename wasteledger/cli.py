"""The `wasteledger` command: each module of `wasteledger.commands` is one subcommand."""

import argparse
import gc
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from wasteledger import commands
from wasteledger.startup import CommandError


class _Version(argparse.Action):
    """Looks the version up only when asked, as that would slow every command's start."""

    def __call__(self, parser: argparse.ArgumentParser, *given: Any, **named: Any) -> None:
        from importlib.metadata import version

        print(parser.prog, version("wasteledger"))
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="wasteledger", description="A waste emissions inventory.")
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        subparser = subparsers.add_parser(found.name, help=summary, description=summary)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    # A file becomes millions of small objects. By default Python looks for cycles after every 700.
    gc.set_threshold(50_000, 10, 10)
    args = build_parser().parse_args(argv)
    try:
        return int(args.run(args))
    except CommandError as error:
        print(f"wasteledger: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
