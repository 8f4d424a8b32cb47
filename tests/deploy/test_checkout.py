"""Git on Windows writes CRLF by default, on which the image's install script would fail."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BUILD_FILES = ("Dockerfile", ".dockerignore", "deploy/install.sh", "deploy/requirements.txt")

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs Git")


def changed_by_a_windows_checkout(folder, names):
    # A Git hook's variables would point these commands at the real repository.
    environment = {name: text for name, text in os.environ.items() if not name.startswith("GIT_")}
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    for command in ("init", "add .", "checkout-index --all --prefix=checkout/"):
        git = ["git", "-c", "core.autocrlf=true", *command.split()]
        subprocess.run(git, cwd=folder, env=environment, check=True, capture_output=True)
    return [name for name in names if b"\r" in (folder / "checkout" / name).read_bytes()]


def test_a_windows_checkout_keeps_the_line_ends(tmp_path):
    assert changed_by_a_windows_checkout(tmp_path, (".gitattributes", *BUILD_FILES)) == []


def test_it_would_not_without_the_attributes(tmp_path):
    assert changed_by_a_windows_checkout(tmp_path, BUILD_FILES) == list(BUILD_FILES)
