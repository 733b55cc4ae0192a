"""For a worker that shares the database of the test that started it."""

import json
import os

from rosterapp.settings import *  # noqa: F403

DATABASES = {"default": json.loads(os.environ["TEST_DATABASE"])}
