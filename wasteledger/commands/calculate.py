"""Calculate workbooks and print their results. Needs no database or account."""

import argparse
import json
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from inventory.text import _, join, translate
from wasteledger.startup import CommandError

if TYPE_CHECKING:
    from inventory.analysis.results import ResultRow
    from inventory.workbooks.calculated import Calculated


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path)
    parser.add_argument("--year", type=int, help="the reporting year of a file that names none")
    parser.add_argument("--correct", action="store_true", help="apply the offered corrections")
    parser.add_argument(
        "--choices",
        metavar="ANSWERS.json",
        type=Path,
        help="the answers that a preview would ask for, by the keys of its questions",
    )
    parser.add_argument("--format", choices=["table", "csv", "json"], default="table")
    parser.add_argument(
        "--output", metavar="REPORT.xlsx", type=Path, help="also write a summary workbook"
    )


def run(args: argparse.Namespace) -> int:
    from inventory.sheets.entries import EARLIEST_YEAR, LATEST_YEAR

    if args.year is not None and not EARLIEST_YEAR <= args.year <= LATEST_YEAR:
        raise CommandError(
            _(
                "--year must be between {earliest_year} and {latest_year}.",
                earliest_year=EARLIEST_YEAR,
                latest_year=LATEST_YEAR,
            )
        )
    if args.output and args.output.suffix.lower() not in ("", ".xlsx"):
        raise CommandError(_("--output writes a workbook, so end its name with .xlsx."))
    # All files first, so that an unusable one leaves no half of a table behind.
    choices = _choices(args.choices) if args.choices else {}
    files = [_calculated(path, args, choices) for path in args.files]
    if args.output:
        _write_summary(args.output, files, args.files)
    for file in files:
        for line in file.report():
            named = join(": ", (file.name, line)) if len(files) > 1 else line
            print(translate(named), file=sys.stderr)
    rows = (row for file in files for row in file.rows())
    sys.stdout.reconfigure(encoding="utf-8", newline="")  # type: ignore[union-attr]
    try:
        sys.stdout.writelines({"table": _table, "csv": _csv, "json": _json}[args.format](rows))
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _choices(path: Path) -> dict[str, str]:
    try:
        answers = json.loads(path.read_bytes())
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from error
    except (ValueError, RecursionError):
        answers = None
    if not isinstance(answers, dict) or not all(
        isinstance(answer, str | int | float) for answer in answers.values()
    ):
        raise CommandError(
            _(
                "{path} must hold one JSON object of keys and answers, such as {example}.",
                path=str(path),
                example='{"unit": "tonnes"}',
            )
        )
    return {key: str(answer) for key, answer in answers.items()}


def _calculated(path: Path, args: argparse.Namespace, choices: dict[str, str]) -> "Calculated":
    from inventory.workbooks.calculated import Unanswered, calculate_file
    from inventory.workbooks.reading import NEEDS_YEAR, FileFinding, ReadOptions, UnusableFile

    options = ReadOptions(args.year, args.correct, choices)
    try:
        return calculate_file(path.read_bytes(), path.name, options)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from error
    except UnusableFile as error:
        lines = [join(": ", (str(path), str(error)))]
        for finding in map(str, error.findings):
            if finding not in str(error):
                lines.append(finding)
        report = join("\n  ", lines)
        if isinstance(error, Unanswered) and error.questions:
            advice = _("Answer in a JSON file, by these keys, and add --choices ANSWERS.json:")
            report = join("\n", (report, join("\n  ", (advice, *error.report()))))
        if any(each.code == NEEDS_YEAR for each in error.findings) and isinstance(
            error, Unanswered
        ):
            report = join("\n", (report, _("To give the year, add --year.")))
        if any(isinstance(each, FileFinding) and each.correction for each in error.findings):
            report = join("\n", (report, _("To apply the offered correction, add --correct.")))
        raise CommandError(report) from error


def _write_summary(path: Path, files: list["Calculated"], inputs: list[Path]) -> None:
    from inventory.workbooks.summary import summary_workbook

    if path.resolve() in (each.resolve() for each in inputs):
        raise CommandError(
            _("--output would overwrite {path}. Choose another name.", path=str(path))
        )
    try:
        path.write_bytes(summary_workbook(files))
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.") from error


def _csv(rows: Iterable["ResultRow"]) -> Iterator[str]:
    from inventory.workbooks.results_table import csv_chunks

    return csv_chunks(rows)


def _json(rows: Iterable["ResultRow"]) -> Iterator[str]:
    yield "["
    for number, row in enumerate(rows):
        yield ("," if number else "") + "\n" + json.dumps(row._asdict(), ensure_ascii=False)
    yield "\n]\n"


def _table(rows: Iterable["ResultRow"]) -> Iterator[str]:
    from inventory.analysis.results import ResultRow

    lines: list[tuple[str, ...]] = [ResultRow._fields]
    lines += [tuple(f"{c:.7g}" if isinstance(c, float) else str(c) for c in row) for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligns = [">" if name == "value" else "<" for name in ResultRow._fields]
    layout = "  ".join(f"{{:{align}{width}}}" for align, width in zip(aligns, widths, strict=True))
    return (layout.format(*line).rstrip() + "\n" for line in lines)
