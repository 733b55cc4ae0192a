import os
import tempfile

os.environ["ROSTERAPP_DATA_DIR"] = tempfile.mkdtemp(prefix="rosterapp-tests-")
os.environ["ROSTERAPP_SECRET_KEY"] = "only-for-tests"

from rosterapp.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
