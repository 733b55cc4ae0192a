"""Django settings. The application starts with no configuration."""

from datetime import timedelta
from pathlib import Path

from rosterapp import configuration, datafolder, languages

PACKAGE_DIR = Path(__file__).resolve().parent
BASE_DIR = PACKAGE_DIR.parent
# The wheel has templates/ and static/ inside the package, and a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else BASE_DIR
DATA_DIR = datafolder.locate()

PUBLIC_URL = configuration.public_url()
SECRET_KEY = configuration.secret_key(PUBLIC_URL) or datafolder.read_key(DATA_DIR)
DEBUG = False
ALLOWED_HOSTS = configuration.allowed_hosts(PUBLIC_URL)
# The serve command sets this from --host.
LOOPBACK_ONLY = True
# The variable or flag, if any, that overrides the administrator's switch for the ward's network.
REACH_FIXED_BY = configuration.reach_fixed_by()

TRUSTED_PROXY = configuration.trusted_proxy(PUBLIC_URL)
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
if PUBLIC_URL.startswith("https:"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    # Health checks do not come through the proxy.
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "rosterapp",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
]
MIDDLEWARE = [
    "rosterapp.web.site.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "rosterapp.web.site.language.reader_language",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "rosterapp.web.site.middleware.SignInRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "rosterapp.web.site.large_numbers.LargeNumbersNotFound",
    "axes.middleware.AxesMiddleware",
]
WSGI_APPLICATION = "rosterapp.wsgi.application"
ROOT_URLCONF = "rosterapp.web.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "rosterapp.web.notices.tags",
                "rosterapp.web.site.tags",
                "rosterapp.web.site.figures",
            ],
        },
    }
]
FORM_RENDERER = "rosterapp.web.site.rendering.FormRenderer"

DATABASES = {"default": configuration.database(DATA_DIR)}
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": ["urgent", "short", "default", "mail"]}}

_mail = configuration.mail_server()
EMAIL_HOST, EMAIL_PORT, DEFAULT_FROM_EMAIL = _mail.host, _mail.port, _mail.sender
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.security == "starttls", _mail.security == "tls"
EMAIL_TIMEOUT = 30

LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "login"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
# A whole hospital may share one address, so only a name and an address together are locked out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "held", "next"]
AXES_LOCKOUT_CALLABLE = "rosterapp.web.accounts.views.locked_out"
CSRF_FAILURE_VIEW = "rosterapp.web.site.errors.stale_form"
MIN_PASSWORD_LENGTH = 10
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator"},
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": MIN_PASSWORD_LENGTH},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
# Cookies ignore the port, so Django's usual names would clash with any other Django site on this computer.
SESSION_COOKIE_NAME = "rosterapp_session"
CSRF_COOKIE_NAME = "rosterapp_csrf"
LANGUAGE_COOKIE_NAME = "rosterapp_language"

# Well above the largest upload, so that a file that is merely too big gets the form's own message.
MAX_REQUEST_BYTES = 32 * 1024 * 1024

LANGUAGE_CODE = languages.ENGLISH
# Each catalogue names its own language: see services.accounts.languages.
LANGUAGES = [(code, code) for code in (languages.ENGLISH, *languages.catalogues())]
LOCALE_PATHS = [languages.compiled_folder()]
TIME_ZONE = "UTC"

STATIC_URL = "static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "timed": {
            "class": "rosterapp.web.portal.logs.WithoutLinks",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "timed"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # Below ERROR these report every mistyped address and every request that waits its turn.
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
