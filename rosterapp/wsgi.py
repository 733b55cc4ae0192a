import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import reverse

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterapp.settings")
application = get_wsgi_application()

# Load every view now, then take all that is loaded out of the garbage collector's sight. It would otherwise walk
# through it again every few requests, and hold one of them up by a tenth of a second.
reverse("home")
gc.collect()
gc.freeze()
# A large roster is tens of thousands of small objects that end with the request. The usual 700 looks far too often.
gc.set_threshold(50_000)
