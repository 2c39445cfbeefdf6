"""The command line's grammar and its help."""

from __future__ import annotations

import math
from argparse import Action, ArgumentParser, RawDescriptionHelpFormatter
from typing import Any

from thue.cli.commands import COMMANDS
from thue.core.limits import DEFAULT_SECONDS

_EXIT_STATUS = "Exit status: 0 answered, 2 bad input, 3 undecided."


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        from importlib.metadata import version

        print(f"thue {version('thue')}")
        parser.exit()


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="thue",
        description="Ask a question about a rewriting system: yes or no with evidence, or maybe.",
        epilog=f"example:\n  thue {COMMANDS[1].name} {COMMANDS[1].example}\n\n{_EXIT_STATUS}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="print the version")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for command in COMMANDS:
        subparser = subparsers.add_parser(
            command.name,
            help=command.summary,
            description=command.summary[0].upper() + command.summary[1:],
            epilog=f"example:\n  thue {command.name} {command.example}\n\n{_EXIT_STATUS}",
            formatter_class=RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        subparser.set_defaults(command=command, draw=None)
        subparser.add_argument("file", metavar="FILE", help="the system; - is standard input")
        for flags, options in command.arguments:
            subparser.add_argument(*flags, **options)
        if command.writes:
            subparser.add_argument("-o", "--output", metavar="OUT", help="save the system there")
            subparser.add_argument("--format", help="thue, kbmag, ari, trs, srs or pnml")
        _add_shared_options(subparser, draws=command.picture is not None)
    return parser


def _add_shared_options(parser: ArgumentParser, *, draws: bool) -> None:
    def seconds(text: str) -> float:
        if math.isnan(value := float(text.removesuffix("s"))) or value < 0:
            raise ValueError(text)
        return value

    parser.add_argument("--json", action="store_true", help="reply in JSON")
    parser.add_argument(
        "--time",
        type=seconds,
        default=DEFAULT_SECONDS,
        metavar="SECONDS",
        help=f"default {DEFAULT_SECONDS:.0f}; inf for no limit",
    )
    parser.add_argument("--memory", metavar="SIZE", help="like 2G; default half the machine's")
    parser.add_argument("--reversible", action="store_true", help="add what inverses a net lacks")
    if draws:
        parser.add_argument("--draw", metavar="PICTURE", help="write a .svg, .png, .pdf or .dot")
