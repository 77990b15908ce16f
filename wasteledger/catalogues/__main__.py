"""`make messages`: extracts every message into locale/, and updates and compiles each language."""

from pathlib import Path

from wasteledger.catalogues.extraction import extract
from wasteledger.catalogues.files import compile_languages, update_languages

checkout = Path(__file__).resolve().parents[2]
for domain, template in extract(checkout).items():
    update_languages(checkout / "locale", domain, template)
    print(f"locale/{domain}.pot: {len(template)} messages")
compile_languages(checkout / "locale")
