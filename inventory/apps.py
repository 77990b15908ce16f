import gettext

from django.apps import AppConfig
from django.conf import settings
from django.utils.translation import get_language, trans_real

from inventory import text


class InventoryConfig(AppConfig):
    name = "inventory"

    def ready(self) -> None:
        text.find_catalogues_with(_active_catalogue)


def _active_catalogue() -> gettext.NullTranslations | None:
    language = get_language()
    if language in (None, settings.LANGUAGE_CODE):
        return None
    return trans_real.translation(language)
