"""Which of the files around a program go with it."""

import pytest

from curvebuf_tools.deploy.application import Application
from curvebuf_tools.errors import UserError

CLUTTER = {
    ".git/config": "",
    ".git/x.cbd": "",
    ".env": "",
    ".venv/lib/x.cbf": "",
    "env/pyvenv.cfg": "",
    "env/x.cbd": "",
    "node_modules/x.cbd": "",
    "README.md": "",
    "docs/photo.png": "",
    "test_app.py": "import pytest",
    "other_app.py": "",
}


@pytest.fixture
def carried(project):
    def find(source, files, include=()):
        files = dict.fromkeys(files, "") if isinstance(files, list) else files
        found = Application(project({**CLUTTER, **files, "app.py": source}) / "app.py", include)
        return {*found.modules, *found.data}

    return find


def test_imports_are_followed_wherever_they_stand(carried):
    files = {
        "a.py": "def f():\n    from b import x",
        "b.py": "import a, machine, pack.one",
        "pack/__init__.py": "",
        "pack/one.py": "from . import two\nimport vendored, built",
        "pack/two.py": "",
        "lib/vendored.py": "",
        "lib/built.mpy": "",
        "space/used.py": "from .near import y",
        "space/near.py": "",
    }
    unused = {"lib/unused.py": "", "space/unused.py": "", "a.mpy": "", "pack/two.mpy": ""}
    assert carried("import a, time, curvebuf\nfrom space import used", {**files, **unused}) == set(files)


def test_imports_for_the_type_checker_are_not(carried):
    source = '"""See README.md"""\nif TYPE_CHECKING:\n    import other_app\nelse:\n    import a'
    assert carried(source, ["a.py"]) == {"a.py"}


@pytest.mark.parametrize(
    "source",
    [
        "for name in ('page_a', 'page_b'):\n    __import__(name)",
        "__import__('page_' + letter)",
        "__import__(f'page_{letter}')",
    ],
)
def test_modules_imported_by_computed_names(carried, source):
    assert carried(source, ["page_a.py", "page_b.py"]) == {"page_a.py", "page_b.py"}


def test_drawings_and_fonts_beside_it_always_come(carried):
    assert carried("", ["a.cbd", "b.cbf", "far/c.cbd"]) == {"a.cbd", "b.cbf"}


@pytest.mark.parametrize(
    "source, expected",
    [
        ("open('data/a.json')", "a.json"),
        ("open('/data/a.json')", "a.json"),
        ("open('./data/a.json')", "a.json"),
        ("open(HERE + '/data/b.cbd')", "b.cbd"),
        ("open('data/%s.cbd' % name)", "b.cbd"),
        ("open('data/{}.json'.format(name))", "a.json"),
        ("open(f'data/{name}.json')", "a.json b.cbd"),
        ("open(f'{folder}/{name}.cbd')", "b.cbd"),
        ("FOLDER = 'data'", "b.cbd"),
        ("open('data/' + name)", "a.json b.cbd"),
        ("os.listdir('data')", "a.json b.cbd"),
    ],
)
def test_files_that_a_string_names(carried, source, expected):
    assert carried(source, ["data/a.json", "data/b.cbd"]) == {"data/" + name for name in expected.split()}


def test_ordinary_strings_sweep_nothing_up(carried, tmp_path):
    (tmp_path / "outside.cbd").write_text("")
    strings = ["", ".", "/", "./", "..", "*", "*.*", "%s", "%d/%d", "{}.{}", "./{}", "/{}", "docs", "env/"]
    strings += [".git/", ".env", "../outside.cbd", "../{}.cbd", "other_app.py", "\0", "x" * 999, "[", "C:\\"]
    assert carried(f"os.listdir('.'); x = {strings!r}", []) == set()


def test_include_adds_files_folders_and_patterns(carried):
    files = {"boot.py": "import wifi", "wifi.py": "", "www/a/b.html": "", "t/1.bin": "", "t/2.bin": ""}
    extra = {"www/.DS_Store": "", ".git/3.bin": "", "env/4.bin": ""}
    assert carried("", {**files, **extra}, ["boot.py", "www", "**/*.bin", ".env"]) == {*files, ".env"}


def test_a_folder_that_links_to_itself(project):
    folder = project({"main.py": "open('data/')", "data/a": ""})
    (folder / "data" / "again").symlink_to(folder / "data")
    assert list(Application(folder).data) == ["data/a"]


def test_a_named_drawing_that_is_not_there_is_reported(project):
    source = "load('gone.cbd'); load('art/' + 'here.cbd'); name.endswith('.cbd')"
    assert Application(project({"main.py": source, "art/here.cbd": ""})).missing == {"gone.cbd"}


def test_a_byte_order_mark_is_dropped(project):
    found = Application(project({"main.py": "\ufeffimport a", "a.py": "\ufeffx = 1"}))
    assert (found.main, found.modules) == (b"import a", {"a.py": b"x = 1"})


@pytest.mark.parametrize(
    "files, include, message",
    [
        ({"other.py": ""}, [], "there is no program"),
        ({"app.py": "import a", "a.py": "\ndef f(:"}, [], "a.py, line 2 does not compile"),
        ({"app.py": "import main", "main.py": ""}, [], "cannot bring another main.py"),
        ({"app.py": "import art; open('art/a.cbd')", "art.py": "", "art/a.cbd": ""}, [], "would hide art.py"),
        ({"app.py": ""}, ["*.bin"], "matches nothing"),
        ({"app.py": ""}, [".."], "matches nothing"),
    ],
)
def test_refusals(project, files, include, message):
    with pytest.raises(UserError, match=message):
        Application(project(files) / "app.py", include)
