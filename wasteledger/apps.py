from importlib import import_module

from django.apps import AppConfig


class ProjectConfig(AppConfig):
    name = "wasteledger"

    def ready(self) -> None:
        # Celery's usual place, the package's __init__, would slow down `calculate`.
        import_module("wasteledger.celery")
