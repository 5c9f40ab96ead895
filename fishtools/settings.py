"""Django's settings. Whatever an administrator may change comes from the environment."""

import hashlib
import os
import secrets
from pathlib import Path

from .environment import Environment
from .tables.sheets import MAX_BYTES, MAX_FILES

ENVIRONMENT = Environment(os.environ)

# The home page lists the calculators in this order, with the usual choice of each kind first.
INSTALLED_APPS = [
    "fishtools.web",
    "calculators.rrs2",
    "calculators.rrs",
    "calculators.rrs2e",
    "calculators.rrse",
    "calculators.hatchmarke",
    "calculators.hatchmark2e",
    "calculators.hatchpbte",
    "calculators.hatchmark",
    "calculators.hatchmark2",
    "calculators.hatchpbt",
    "calculators.bacishift",
    "calculators.rickershift",
    "calculators.baci",
    "calculators.paired",
    "calculators.baricker",
    "calculators.baci2",
    "calculators.sar2",
    "calculators.sar",
    "calculators.tmratio2",
    "calculators.tmratio",
    "calculators.tmdesign",
    "calculators.markrecape",
    "calculators.markrecap",
    "calculators.cjse",
    "calculators.cjs",
]

DEBUG = ENVIRONMENT.debug
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *ENVIRONMENT.hosts]
FORCE_SCRIPT_NAME = ENVIRONMENT.sub_path
# Django insists on a key, but nothing here is signed, so copies need not share one.
SECRET_KEY = secrets.token_urlsafe(50)
ROOT_URLCONF = "fishtools.urls"
WSGI_APPLICATION = "fishtools.wsgi.application"
USE_I18N = False
TIME_ZONE = "UTC"

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "fishtools.web.site.middleware.private_pages",
    "fishtools.web.site.compression.compressed",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.middleware.common.CommonMiddleware",
    "fishtools.web.site.addresses.Addresses",
    "fishtools.web.site.bodies.whole_forms",
    "fishtools.web.site.middleware.few_at_once",
]

# A wheel keeps these two folders inside the package; a checkout keeps them beside it.
_PACKAGE = Path(__file__).resolve().parent
_FILES = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [_FILES / "templates"],
        "OPTIONS": {"environment": "fishtools.web.site.templating.environment"},
    }
]

# The address changes whenever a file does, so browsers may keep the files for good.
STATIC_ROOT = _FILES / "static"
_CONTENTS = b"".join(file.read_bytes() for file in sorted(STATIC_ROOT.glob("*.*")))
WHITENOISE_STATIC_PREFIX = f"/static/{hashlib.sha256(_CONTENTS).hexdigest()[:10]}/"
STATIC_URL = ENVIRONMENT.sub_path + WHITENOISE_STATIC_PREFIX
WHITENOISE_IMMUTABLE_FILE_TEST = None if DEBUG else "."
WHITENOISE_ALLOW_ALL_ORIGINS = False

FILE_UPLOAD_HANDLERS = ["fishtools.web.uploads.receiving.MemoryOnlyHandler"]
# A preview hands its files back in base64, which is a third larger.
DATA_UPLOAD_MAX_MEMORY_SIZE = MAX_BYTES * 3 // 2
DATA_UPLOAD_MAX_NUMBER_FILES = MAX_FILES
# A grid sends one for each cell, and a link can hold about 4,000.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

SECURE_HSTS_SECONDS = 365 * 24 * 3600
# Links hold unpublished data.
SECURE_REFERRER_POLICY = "no-referrer"
_EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='"
CONTENT_SECURITY_POLICY = (
    "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; "
    "object-src 'none'; "
    # Plotly adds an empty style element, styles by attribute, and exports through images.
    f"style-src 'self' {_EMPTY_STYLE}; style-src-attr 'unsafe-inline'; img-src 'self' blob: data:"
)

SILENCED_SYSTEM_CHECKS = [
    # CSRF: there is no cookie, account or stored state for a forged request to act on.
    "security.W003",
    # HSTS for subdomains, and preloading, bind a whole domain: that is the agency's decision.
    "security.W005",
    "security.W021",
    # The proxy that holds the certificate sends HTTP to HTTPS.
    "security.W008",
]

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "loggers": {"django": {"handlers": ["stderr"], "level": "ERROR", "propagate": False}},
}
