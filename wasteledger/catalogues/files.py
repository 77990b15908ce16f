"""Writes the files of locale/. The build hook runs this too, so it imports only Babel."""

from pathlib import Path

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po


def update_languages(folder: Path, domain: str, template: Catalog) -> None:
    """Write the domain's template, and give each language's file the template's messages."""
    _write(folder / f"{domain}.pot", template)
    for path in folder.glob(f"*/LC_MESSAGES/{domain}.po"):
        catalogue = _read(path)
        # A new date would change the file even where no message has.
        template.creation_date = catalogue.creation_date
        # The translation of a similar sentence could state another rule or unit.
        catalogue.update(template, no_fuzzy_matching=True)
        _write(path, catalogue)


def compile_languages(folder: Path) -> list[Path]:
    """Compile each .po file into a .mo file beside it, and return those."""
    compiled = []
    for path in sorted(folder.glob("*/LC_MESSAGES/*.po")):
        catalogue = _read(path)
        compiled.append(path.with_suffix(".mo"))
        with compiled[-1].open("wb") as file:
            write_mo(file, catalogue)
    return compiled


def _read(path: Path) -> Catalog:
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def _write(path: Path, catalogue: Catalog) -> None:
    with path.open("wb") as file:
        # Line numbers would change every language's file with each edit of the code.
        write_po(file, catalogue, width=100, include_lineno=False)
