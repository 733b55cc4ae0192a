import atexit
import gc
import os
import shutil
import tempfile
from pathlib import Path

os.environ["ROSTERAPP_DATA_DIR"] = tempfile.mkdtemp(prefix="rosterapp-tests-")
os.environ["ROSTERAPP_SECRET_KEY"] = "only-for-tests"
os.environ.setdefault("ROSTERAPP_CACHE_DIR", str(Path(__file__).resolve().parent.parent / ".pytest_cache"))
atexit.register(shutil.rmtree, os.environ["ROSTERAPP_DATA_DIR"], ignore_errors=True)

from rosterapp.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise every test client lists the static files anew.
WHITENOISE_AUTOREFRESH = True
# As in the server. With the usual 700, collecting garbage takes about a sixth of the tests' time.
gc.set_threshold(50_000)
