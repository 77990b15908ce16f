"""Each user's decimal mark, which is first taken from the browser's language."""

from typing import Literal

from babel import Locale, UnknownLocaleError
from babel.numbers import get_decimal_symbol
from django.utils.translation.trans_real import parse_accept_lang_header

from accounts.models import User


def decimal_mark_for(user: User, accept_language: str = "") -> Literal[".", ","]:
    """Return the user's mark. A user who has none yet is given that of `accept_language`."""
    if not user.decimal_mark and (mark := _mark_of_browser(accept_language)):
        User.objects.filter(pk=user.pk, decimal_mark="").update(decimal_mark=mark)
        user.decimal_mark = mark
    return "," if user.decimal_mark == "," else "."


def choose_decimal_mark(user: User, mark: str) -> None:
    user.decimal_mark = mark
    user.save(update_fields=["decimal_mark"])


def _mark_of_browser(accept_language: str) -> str | None:
    for tag, _weight in parse_accept_lang_header(accept_language):
        # The country counts where it is known: Mexico writes a point, and Spain a comma.
        for name in (tag, tag.partition("-")[0]):
            try:
                return "," if get_decimal_symbol(Locale.parse(name, sep="-")) == "," else "."
            except (UnknownLocaleError, ValueError):
                continue
    return None
