"""Plans and their execution, on real littlefs and FAT through mpremote."""

import itertools
import random

import pytest

from curvebuf_tools.deploy import build, install, plan
from curvebuf_tools.deploy.connection import Connection
from curvebuf_tools.deploy.disk import Disk
from curvebuf_tools.errors import UserError
from support.fake_board import FakeBoard

both_filesystems = pytest.mark.parametrize("filesystem", ["littlefs", "fat"])


def noise(size, seed=0):
    return random.Random(seed).randbytes(size)


def sync(board, files, **settings):
    with board.plugged_in(**settings) as port, Connection(port) as connection:
        disk = Disk(connection)
        work = plan.make(disk, files, "lib/", lambda path: True)
        install.apply(disk, work)
    return work


@both_filesystems
def test_only_changed_files_are_copied(tmp_path, filesystem):
    board = FakeBoard(tmp_path, filesystem=filesystem)
    files = {
        "main.py": b"#",
        "lib/a/b.mpy": noise(9000),
        "twin": b"#",
        "empty": b"",
        "é 'x'.txt": b"a" * 3072,
    }
    assert sync(board, files).copied == files == board.files()
    before = board.image.read_bytes()
    assert sync(board, files).copied == {}
    assert board.image.read_bytes() == before
    files["lib/a/b.mpy"] = noise(9000, 1)
    assert list(sync(board, files).copied) == ["lib/a/b.mpy"]
    assert board.files() == files


@pytest.mark.parametrize("lacks", ["hashlib", "deflate"])
def test_firmware_without_hashes_or_compression(tmp_path, lacks):
    board = FakeBoard(tmp_path)
    files = {"data": b"abc" * 2000}
    sync(board, files, lacks=[lacks])
    assert board.files() == files
    assert sync(board, files, lacks=[lacks]).unchanged == ["data"]


def test_our_stale_files_and_folders_go_and_the_users_stay(tmp_path):
    board = FakeBoard(tmp_path, {"notes.txt": b"mine"})
    sync(board, {"old.mpy": b"1", "gone/deep/a": b"2", "shared/a": b"3", "edited.cbd": b"4"})
    board.put({"shared/log": b"mine", "edited.cbd": b"mine"})
    sync(board, {})
    left = {path for path in board.put({}) if not path.startswith(".curvebuf-deploy/")}
    assert left == {"notes.txt", "shared/", "shared/log", "edited.cbd"}


def test_each_main_that_we_did_not_write_is_kept(tmp_path):
    board = FakeBoard(tmp_path, {"main.py": b"# first"})
    assert sync(board, {"main.py": b"# ours"}).kept == {"main.py": "main.kept.py"}
    assert sync(board, {"main.py": b"# ours again"}).kept == {}
    board.put({"main.py": b"# ours again, edited on the board"})
    assert sync(board, {"main.py": b"# ours again"}).kept == {"main.py": "main.kept-2.py"}
    assert board.files() == {
        "main.py": b"# ours again",
        "main.kept.py": b"# first",
        "main.kept-2.py": b"# ours again, edited on the board",
    }


def test_the_users_identical_copy_stays_theirs(tmp_path):
    board = FakeBoard(tmp_path, {"logo.cbd": b"same"})
    assert sync(board, {"logo.cbd": b"same"}).copied == {}
    sync(board, {})
    assert board.files() == {"logo.cbd": b"same"}


def test_what_would_hide_a_module_is_moved_or_if_ours_removed(tmp_path):
    from_mip = build.library_sources()["curvebuf/_canvas.py"]
    users = {
        "lib/curvebuf/edited.py": "lib/curvebuf/edited.kept.py",
        "curvebuf/__init__.py": "curvebuf.kept/__init__.py",
        "helper.py": "helper.kept.py",
        "pages/mine.txt": "pages.kept/mine.txt",
        "lib/curvebuf/extra.py": "lib/curvebuf/extra.py",
        "lib/helper.py": "lib/helper.py",
    }
    board = FakeBoard(tmp_path, {"lib/curvebuf/_canvas.py": from_mip, **{p: p.encode() for p in users}})
    names = ["lib/curvebuf/_canvas.mpy", "lib/curvebuf/edited.mpy", "helper.mpy", "pages.mpy"]
    files = dict.fromkeys(names, b"M")
    sync(board, files)
    assert board.files() == {**files, **{new: old.encode() for old, new in users.items()}}


@both_filesystems
def test_a_file_and_a_folder_may_swap_places(tmp_path, filesystem):
    board = FakeBoard(tmp_path, {"lib": b"mine", "data/log": b"mine too"}, filesystem)
    kept = {"lib.kept": b"mine", "data.kept/log": b"mine too"}
    for files in (
        {"lib/a": b"1", "data": b"2", "page/__init__.mpy": b"3"},
        {"lib": b"1", "data/a": b"2", "page.mpy": b"3"},
    ):
        sync(board, files)
        assert board.files() == {**files, **kept}


def test_fat_ignores_capitals(tmp_path):
    board = FakeBoard(tmp_path, {"MAIN.PY": b"# mine", "Main.Kept.py": b"# older"}, "fat")
    sync(board, {"main.py": b"# ours", "Logo.cbd": b"1"})
    sync(board, {"main.py": b"# ours", "logo.cbd": b"1"})
    assert {path.lower(): content for path, content in board.files().items()} == {
        "main.py": b"# ours",
        "main.kept.py": b"# older",
        "main.kept-2.py": b"# mine",
        "logo.cbd": b"1",
    }


def test_settings_that_the_program_saved_stay_until_the_hosts_copy_changes(tmp_path):
    board = FakeBoard(tmp_path)
    sync(board, {"settings.json": b"1", "logo.cbd": b"1"})
    board.put({"settings.json": b"saved", "logo.cbd": b"damaged"})
    assert sync(board, {"settings.json": b"1", "logo.cbd": b"1"}).left == ["settings.json"]
    assert board.files() == {"settings.json": b"saved", "logo.cbd": b"1", "logo.kept.cbd": b"damaged"}
    sync(board, {"settings.json": b"2"})
    assert board.files() == {
        "settings.json": b"2",
        "settings.kept.json": b"saved",
        "logo.kept.cbd": b"damaged",
    }


def test_without_its_record_deploy_takes_every_file_for_the_users(tmp_path):
    board = FakeBoard(tmp_path)
    sync(board, {"main.py": b"# 1"})
    [record] = [path for path in board.put({}) if path.endswith(".json")]
    board.put({record: b'{"version": 1, "fil'})
    sync(board, {"main.py": b"# 2"})
    assert board.files() == {"main.py": b"# 2", "main.kept.py": b"# 1"}


@both_filesystems
@pytest.mark.parametrize("settings", [{}, {"claims_free": 9999}], ids=["foreseen", "met while copying"])
def test_a_full_flash_changes_nothing(tmp_path, filesystem, settings):
    board = FakeBoard(tmp_path, {"mine": noise(40_000)}, filesystem, kib=128)
    sync(board, {"a": b"old"})
    before = board.put({"main.py": b"# mine"})
    with pytest.raises(UserError, match="too full" + (" and" if settings else r" \(\d+ KiB needed")):
        sync(board, {"a": b"new", "main.py": b"# ours", "big": noise(100_000)}, **settings)
    assert board.put({}) == before


def test_every_size_near_the_limit_fits_or_is_refused_beforehand(tmp_path):
    outcomes = set()
    for size in range(40_000, 88_000, 4000):
        board = FakeBoard(tmp_path, {"main.py": b"# mine"}, kib=128)
        files = {"main.py": noise(900), "lib/a/b": noise(size), **{f"lib/a/{n}": noise(99) for n in range(5)}}
        try:
            sync(board, files)
            outcomes.add(board.files() == {**files, "main.kept.py": b"# mine"})
        except UserError as error:
            assert "KiB needed" in str(error) and board.put({}) == {"main.py": b"# mine"}
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


@pytest.mark.parametrize("content", [noise(500), b"abc" * 500], ids=["plain", "compressed"])
def test_a_damaged_file_is_sent_again_and_never_installed(tmp_path, content):
    board = FakeBoard(tmp_path)
    with pytest.raises(UserError, match="nothing was replaced"):
        sync(board, {"data": content}, garbles=99)
    assert board.files() == {}
    sync(board, {"data": content}, garbles=3)
    assert board.files() == {"data": content}


OLD = {
    "main.py": b"# old",
    "lib/p/a.mpy": noise(700),
    "lib/p/b.py": b"b",
    "lib/p/same.mpy": b"=",
    "x/y": b"y",
}
NEW = {
    "lib/p/a.mpy": noise(3500, 1),
    "lib/p/b.mpy": b"B",
    "lib/p/same.mpy": b"=",
    "new/z": b"z",
    "s.json": b"{}",
}
UPGRADES = {
    "their main": ({"main.py": b"# mine", "main.kept.py": b"# mine before"}, b"# new"),
    "our main changes": ({}, b"# new"),
    "our main stays": ({}, b"# old"),
}
CUTS = [("littlefs", "cut_at_write"), ("littlefs", "cut_at_command"), ("fat", "cut_at_command")]
QUICK = [("littlefs", "cut_at_write", "our main stays"), ("fat", "cut_at_command", "their main")]


@pytest.mark.parametrize(
    "filesystem, cut, upgrade",
    [
        pytest.param(*cut, upgrade, marks=() if (*cut, upgrade) in QUICK else pytest.mark.slow)
        for cut in CUTS
        for upgrade in UPGRADES
    ],
)
def test_cut_off_at_any_point(tmp_path, monkeypatch, filesystem, cut, upgrade):
    monkeypatch.setattr("curvebuf_tools.deploy.disk._BATCH", 16 if cut == "cut_at_write" else 1)
    monkeypatch.setattr(build, "from_mip", list)  # only for speed
    users, main = UPGRADES[upgrade]
    users, files = {**users, "s.json": b"my settings"}, {**NEW, "main.py": main}
    board = FakeBoard(tmp_path, filesystem=filesystem, kib=192)
    sync(board, OLD)
    board.put(users)
    start, before = board.image.read_bytes(), board.files()
    after = {**files, "s.kept.json": b"my settings"}
    if "main.py" in users:
        after.update({"main.kept.py": b"# mine before", "main.kept-2.py": b"# mine"})

    seen = set()
    for moment in itertools.count(3 if cut == "cut_at_command" else 1):  # the first two only connect
        board.image.write_bytes(start)
        try:
            sync(board, files, **{cut: moment})
            break
        except UserError as error:
            assert "stopped answering" in str(error)
        now = board.files()
        seen.add(frozenset(now.items()))
        assert set(users.values()) <= set(now.values()), "a file of the user's is lost"
        assert all(content in (before.get(p), after.get(p)) for p, content in now.items()), "half written"
        assert now in (before, after) or "main.py" not in now, "main.py would start a mix of old and new"
        sync(board, files)
        everything = board.put({})
        assert board.files() == after
        assert "x/" not in everything
        assert [path[-5:] for path in everything if path.startswith(".curvebuf-deploy/")] == [
            "ploy/",
            ".json",
        ]
    assert len(seen) >= 8


def test_what_arrived_before_a_cut_is_not_sent_again(tmp_path):
    board = FakeBoard(tmp_path)
    files = {str(n): noise(3000, n) for n in range(10)}
    with pytest.raises(UserError):
        sync(board, files, cut_at_command=14)
    assert 0 < len(sync(board, files).uploads) < 8
    assert board.files() == files


def test_what_arrived_for_another_program_is_not_installed(tmp_path):
    board = FakeBoard(tmp_path)
    with pytest.raises(UserError):
        sync(board, {"a/b/c": b"1", "a/d": b"2", "a/e": b"3", "big": noise(60_000)}, cut_at_command=16)
    assert sum("/new/a/" in path and not path.endswith("/") for path in board.put({})) == 3
    files = {"a/b": b"1", "a/d/f": b"2"}
    sync(board, files)
    assert board.files() == files
    assert not any("/new/" in path for path in board.put({}))
