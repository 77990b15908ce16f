"""The Celery application. Its tasks are in `inventory.tasks`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "wasteledger.settings")

app = Celery("wasteledger")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["inventory"])
# The current app is kept by thread; as the default it also serves the web server's threads.
app.set_default()
