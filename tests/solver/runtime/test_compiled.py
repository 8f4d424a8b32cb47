"""The cache of machine code, on a tiny function whose constant lies two imports away."""

import runpy
import tempfile
from typing import NamedTuple

import numba
import pytest

from carousel_throughput import warm_up
from solver.runtime import compiled, sources
from solver.runtime.compiled import loaded

FUNCTION = """
from solver.runtime.compiled import compiled

if False:
    from solver.tiny import (
        middle,
    )

@compiled
def answer():
    return STEP
"""


class Start(NamedTuple):
    answer: int
    has_compiled: bool


class Installation:
    def __init__(self, root):
        self.folder, self.users_cache = root / "solver" / "tiny", root / "cache"
        self.own_cache = self.folder / "__pycache__"
        self.folder.mkdir(parents=True)
        (self.folder / "function.py").write_text(FUNCTION)
        (self.folder / "middle.py").write_text("if False:\n    from solver.tiny.step import STEP")
        self.upgrade(1)

    def upgrade(self, step):
        (self.folder / "step.py").write_text(f"STEP = {step}")

    def imported(self):
        """The function as a new process would find it."""
        sources.source_digest.cache_clear()
        constants = runpy.run_path(self.folder / "step.py")
        path = str(self.folder / "function.py")
        # Numba finds a cached function's module again by its name.
        names = {"STEP": constants["STEP"], "__name__": "solver"}
        exec(compile(FUNCTION, path, "exec"), names)
        return names["answer"]

    def start(self):
        function = loaded(self.imported(), ())
        return Start(function(), has_compiled=not function.stats.cache_hits)


@pytest.fixture
def installed(tmp_path, monkeypatch):
    installation = Installation(tmp_path)
    monkeypatch.setattr(sources, "_ROOT", tmp_path)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(installation.users_cache))
    assert installation.start() == Start(1, has_compiled=True)
    return installation


def make_read_only(monkeypatch, folder):
    """Permissions would not stop root."""
    usual = tempfile.TemporaryFile

    def refusing(dir):
        if dir.is_relative_to(folder):
            raise PermissionError
        return usual(dir=dir)

    monkeypatch.setattr(tempfile, "TemporaryFile", refusing)


def test_only_a_change_to_what_is_imported_compiles_again_and_replaces_the_files(installed):
    files = len(list(installed.own_cache.iterdir()))
    (installed.folder / "unrelated.py").write_text("STEP = 3")
    assert installed.start() == Start(1, has_compiled=False)
    installed.upgrade(2)
    assert installed.start() == Start(2, has_compiled=True)
    assert len(list(installed.own_cache.iterdir())) == files


def test_a_failed_write_does_not_bring_old_code_back(installed):
    resource = pytest.importorskip("resource")
    [index] = installed.own_cache.glob("*.nbi")
    installed.upgrade(2)
    usual = _, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (index.stat().st_size + 100, hard))
    try:
        during = installed.start()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert during == installed.start() == Start(2, has_compiled=True)
    assert installed.start() == Start(2, has_compiled=False)


def test_a_process_from_before_an_upgrade_leaves_no_old_code_for_the_next(installed):
    old = installed.imported()
    installed.upgrade(2)
    assert loaded(old, ())() == 1
    assert installed.start().answer == 2


@pytest.mark.parametrize("kind", ["nbi", "nbc", "seal"])
@pytest.mark.parametrize("damage", ["emptied", "one bit", "removed"])
def test_a_damaged_file_costs_one_compilation_at_most(installed, kind, damage):
    [file] = installed.own_cache.glob(f"*.{kind}")
    content = bytearray(file.read_bytes() or b"x")
    content[len(content) // 4] ^= 1
    file.write_bytes(content if damage == "one bit" else b"")
    if damage == "removed":
        file.unlink()
    assert installed.start() == Start(1, has_compiled=kind != "seal" or damage == "removed")
    assert installed.start() == Start(1, has_compiled=False)


@pytest.mark.parametrize("change", ["source", "numba", "damage"])
def test_a_read_only_cache_is_used_until_it_is_stale_and_then_another(
    installed, monkeypatch, change
):
    make_read_only(monkeypatch, installed.own_cache)
    assert not installed.start().has_compiled
    if change == "source":
        installed.upgrade("1 + 0")
    elif change == "numba":
        monkeypatch.setattr(numba, "__version__", "99")
    else:
        next(installed.own_cache.glob("*.nbc")).write_bytes(b"")
    assert installed.start() == Start(1, has_compiled=True)
    assert installed.start() == Start(1, has_compiled=False)


def test_with_nowhere_to_write_every_start_compiles(installed, monkeypatch, tmp_path):
    make_read_only(monkeypatch, tmp_path)
    installed.upgrade(2)
    assert installed.start() == installed.start() == Start(2, has_compiled=True)


def test_installations_share_a_chosen_folder_whatever_their_versions(tmp_path, monkeypatch):
    def start(installation):
        monkeypatch.setattr(sources, "_ROOT", installation.folder.parents[1])
        return installation.start()

    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "shared"))
    first, same, newer = (Installation(tmp_path / name) for name in ("first", "same", "newer"))
    newer.upgrade(2)
    assert start(first) == Start(1, has_compiled=True)
    assert start(newer) == Start(2, has_compiled=True)
    assert start(same) == Start(1, has_compiled=False)


def test_the_warm_up_leaves_nothing_for_a_request_to_compile():
    warm_up()
    assert [function.py_func.__qualname__ for function in compiled._not_loaded] == []
