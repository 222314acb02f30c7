"""Finds Chromium, or installs it: from the system's packages as root, and otherwise through Playwright."""

import os
import shutil
import subprocess
import sys

from playwright.sync_api import sync_playwright

from tests.browser.harness import chromium_path


def is_installed():
    if chromium_path():
        return True
    with sync_playwright() as playwright:
        return os.path.exists(playwright.chromium.executable_path)


if __name__ == "__main__" and not is_installed():
    if shutil.which("apt-get") and os.geteuid() == 0:
        subprocess.run(["apt-get", "update", "-qq"], check=False)
        subprocess.run(["apt-get", "install", "-y", "-qq", "chromium"], check=False)
    if not is_installed():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
    if not is_installed():
        sys.exit("The browser tests need Chromium. Install it, or set CHROMIUM to its path.")
