"""Ward rosters by goal programming."""

import os
import zoneinfo

__version__ = "1.1"

# Python prefers the system's zone files, which may be years old, to the pinned tzdata. This is here so that every
# process agrees: the server, the commands that load no settings, and the searches.
if "PYTHONTZPATH" not in os.environ:
    zoneinfo.reset_tzpath(to=[])
    zoneinfo.ZoneInfo.clear_cache()
