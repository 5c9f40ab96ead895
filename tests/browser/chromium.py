"""Finds a Chromium for the browser tests. Run as a module, it first tries to download one."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
SKIPPED = "BROWSER TESTS SKIPPED: no Chromium is on PATH, and none could be downloaded."
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
]


def find(playwright):
    downloaded = playwright.chromium.executable_path
    on_path = next(filter(None, map(shutil.which, NAMES)), None)
    return on_path or (downloaded if Path(downloaded).exists() else None)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        if not find(playwright):
            print("No Chromium is on PATH. Trying to download one.", flush=True)
            subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
            if not find(playwright):
                print(SKIPPED)
