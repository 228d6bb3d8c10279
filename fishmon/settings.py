"""Settings, all from the environment. docs/settings.md lists them."""

import gc
from pathlib import Path
from urllib.parse import urlsplit

import environ

from fishmon.api import settings as api
from fishmon.core.environment import mail_server, number_setting, url_setting
from fishmon.core.installation import default_data_dir, stored_secret_key, templates_dir

# At Python's default of 700, a fifth of a migration's time goes on looking for garbage.
gc.set_threshold(50_000)

env = environ.Env()

DATA_DIR = Path(env.str("FISHMON_DATA_DIR", "") or default_data_dir()).expanduser().resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)
MEDIA_ROOT = DATA_DIR / "files"
MEDIA_URL = "/media/"  # never routed: files go out only through views that check access

SECRET_KEY = env.str("FISHMON_SECRET_KEY", "") or stored_secret_key(DATA_DIR)
DEBUG = env.bool("FISHMON_DEBUG", False)

_public = url_setting("FISHMON_SITE_URL", ("http", "https"), "https://fishmon.example.org")
_site = _public or urlsplit("http://127.0.0.1:8000")
SITE_URL = f"{_site.scheme}://{_site.netloc}"  # if not set, `serve` puts its own address here
SITE_URL_IS_SET = _public is not None
TRUSTED_PROXY = env.str("FISHMON_TRUSTED_PROXY", "")
WEB_THREADS = max(1, int(number_setting("FISHMON_WEB_THREADS", 8, most=64)))
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", _site.hostname or ""]
ALLOWED_HOSTS += env.list("FISHMON_ALLOWED_HOSTS", default=[])
CSRF_TRUSTED_ORIGINS = [SITE_URL]
if _site.scheme == "https":
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = True
    CSRF_COOKIE_SECURE = True

FISHMON_APPS = [
    "fishmon.core",
    "fishmon.accounts",
    "fishmon.registry",
    "fishmon.returns",
    "fishmon.returns.filing",
    "fishmon.returns.review",
    "fishmon.files",
    "fishmon.jobs",
    "fishmon.backups",
    "fishmon.api",
    "surveys.common",
    "surveys.lake",
    "surveys.transects",
    "surveys.creel",
    "surveys.coves",
    "surveys.samples",
    "assessments.stocks",
    "assessments.stocks.scenarios",
    "assessments.indicators",
    "assessments.bulletins",
    "assessments.delivery",
    "assessments.dashboards",
    "assessments.setup",
    "assessments.examples",
]
INSTALLED_APPS = [
    *FISHMON_APPS,
    "fishmon.admin.apps.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_filters",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

# Parts of fishery.toml that belong to apps which the registry may not import.
FISHERY_FILE_SECTIONS = {"stocks": "assessments.stocks.fishery_section"}

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "fishmon.core.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "fishmon.accounts.middleware.shared_phones",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "fishmon.urls"
WSGI_APPLICATION = "fishmon.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [templates_dir()],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "fishmon.core.navigation.page_context",
                "fishmon.jobs.context.stuck_work",
            ],
            "builtins": ["fishmon.core.tags"],
        },
    }
]
FORM_RENDERER = "fishmon.core.forms.Renderer"

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # served from the installed package, with no collectstatic step

_DATABASE_SCHEMES = ("postgres", "postgresql", "sqlite")
if url_setting("DATABASE_URL", _DATABASE_SCHEMES, "postgres://user:password@host:5432/fishmon"):
    DATABASES = {"default": env.db_url("DATABASE_URL")}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "fishmon.sqlite3"}
    }
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # Without IMMEDIATE, a writer that began as a reader fails at once instead of waiting.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 10)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

_mail = mail_server()
EMAIL_URL = _mail["url"] if _mail else ""
MAIL_DIR = DATA_DIR / "mail"
if _mail:
    EMAIL_HOST, EMAIL_PORT = _mail["host"], _mail["port"]
    EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail["user"], _mail["password"]
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail["tls"], _mail["ssl"]
    EMAIL_TIMEOUT = 60
else:
    EMAIL_BACKEND = "fishmon.jobs.mail.folder.FolderBackend"
_is_named = _site.hostname and _site.hostname[-1].isalpha() and ":" not in _site.hostname
DEFAULT_FROM_EMAIL = env.str("FISHMON_MAIL_FROM", "") or (
    f"Fishmon <fishmon@{_site.hostname if _is_named else 'localhost'}>"
)

TICK_SECONDS = number_setting("FISHMON_TICK_SECONDS", 60, most=3600)
LEASE_SECONDS = number_setting("FISHMON_LEASE_SECONDS", 120, most=3600)
RETRY_SECONDS = number_setting("FISHMON_RETRY_SECONDS", 60, most=3600)
NUDGE_EXPIRY_SECONDS = max(TICK_SECONDS, 60)  # by then there is a newer one

_redis = url_setting("REDIS_URL", ("redis", "rediss"), "redis://host:6379/0")
REDIS_URL = _redis.geturl() if _redis else ""
CELERY_BROKER_URL = REDIS_URL or "redis://127.0.0.1:6379/0"
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "max_retries": 0}
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 500_000  # KiB; hands back what a large cycle took
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"  # keeps no file: the schedule is in the database
CELERY_BEAT_SCHEDULE = {
    "due": {
        "task": "fishmon.due",
        "schedule": TICK_SECONDS,
        "options": {"expires": NUDGE_EXPIRY_SECONDS},
    }
}

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "fishmon.accounts.backends.PhoneOrUsernameBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "core:home"
LOGOUT_REDIRECT_URL = "accounts:sign_in"
SESSION_COOKIE_AGE = 60 * 24 * 3600  # fishers come back once a month
AXES_FAILURE_LIMIT = "fishmon.accounts.throttling.failure_limit"
AXES_USERNAME_CALLABLE = "fishmon.accounts.throttling.account_key"
AXES_CLIENT_IP_CALLABLE = "fishmon.accounts.throttling.client_address"
AXES_LOCKOUT_CALLABLE = "fishmon.accounts.throttling.locked_out"
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_COOLOFF_TIME = 0.25  # hours
AXES_RESET_ON_SUCCESS = True
# A whole shore can sit behind one address, so an address alone is never locked out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_VERBOSE = False

LANGUAGE_CODE = "en-gb"
LANGUAGES = [("en-gb", "English"), ("pt", "Português")]
LOCALE_PATHS = [Path(__file__).parent / "locale"]
TIME_ZONE = "UTC"

REST_FRAMEWORK = api.REST_FRAMEWORK
SPECTACULAR_SETTINGS = api.SPECTACULAR_SETTINGS
API_REQUESTS_PER_MINUTE = env.int("FISHMON_API_REQUESTS_PER_MINUTE", 600)

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"level": "ERROR"}},
}
