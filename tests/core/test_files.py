import os

import pytest

from thue import InputError
from thue.core import files

TEXT = "letters: é α\n# “quoted”\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_read_alike(saved, encoding, line_end):
    assert files.read_text(saved(TEXT.replace("\n", line_end).encode(encoding))) == TEXT


def test_windows_1252_is_read_where_utf8_fails(saved):
    assert files.read_text(saved("é “a”\u00a0".encode("cp1252"))) == "é “a”\u00a0"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"\x89PNG\0\0\0\rIHDR", "not a text file"), (TEXT.encode("utf-16")[:-1], "cut short")],
)
def test_what_is_not_text_is_refused(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        files.read_text(saved(content))


def test_a_huge_file_is_refused_unread(saved):
    path = saved("")
    os.truncate(path, files.MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than 256 MB"):
        files.read_text(path)


def test_a_failed_write_leaves_the_old_file_and_no_litter(saved):
    def content():
        yield b"new"
        raise OSError(28, "No space left on device")

    path = saved("old")
    with pytest.raises(InputError, match="no space left"):
        files.write_whole(path, content())
    assert (path.read_text(), list(path.parent.iterdir())) == ("old", [path])


def test_writing_keeps_links_and_permissions(saved):
    path = saved("old")
    path.chmod(0o640)
    (link := path.with_name("link")).symlink_to(path)
    files.write_whole(link, [b"new"])
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o640,
    )
