#!/usr/bin/env python
"""Django's management commands. `runserver` turns debugging on."""

import os
import sys

from django.core.management import execute_from_command_line

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "fishtools.settings")
    if "runserver" in sys.argv:
        os.environ.setdefault("FISHTOOLS_DEBUG", "true")
    execute_from_command_line(sys.argv)
