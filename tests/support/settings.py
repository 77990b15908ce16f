"""The product's settings, with a data folder that is thrown away after the run."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="wasteledger-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

# Of a developer's own installation only DATABASE_URL is kept: Django tests in a database beside it.
for _name in list(os.environ):
    if _name.startswith(("WASTELEDGER_", "EMAIL_")) or _name == "REDIS_URL":
        del os.environ[_name]
os.environ["WASTELEDGER_DATA"] = _folder

from wasteledger.settings import *  # noqa: E402, F403
from wasteledger.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Emptied before each test; the real servers that tests start use the database cache.
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads meet the same locks as in an installation.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    DATABASES["default"]["TEST"] = {"NAME": f"test_wasteledger_{os.getpid()}"}
    DATABASES["default"]["CONN_MAX_AGE"] = 0
