import tracemalloc
from zipfile import ZipFile

import pytest

from authority.formats import zipping


@pytest.fixture(autouse=True)
def spilling_early(monkeypatch):
    monkeypatch.setattr(zipping, "_IN_MEMORY", 10_000)


def numbered(count):
    return ((f"{number:040}.xml", [b"<eac>%d</eac>" % number]) for number in range(count))


def test_more_files_than_a_plain_zip_can_list_all_come_back(tmp_path, monkeypatch):
    monkeypatch.setattr("zipfile.ZIP_FILECOUNT_LIMIT", 100)
    with (path := tmp_path / "many.zip").open("wb") as file:
        file.writelines(zipping.zipped([*numbered(300), ("streamed", iter([b"in ", b"", b"pieces"]))]))
    with ZipFile(path) as archive:
        assert archive.namelist() == [*(name for name, _chunks in numbered(300)), "streamed"]
        assert archive.read(f"{299:040}.xml") == b"<eac>299</eac>"
        assert archive.read("streamed") == b"in pieces"


def test_memory_does_not_grow_with_the_number_of_files():
    def peak(count):
        tracemalloc.start()
        try:
            sum(map(len, zipping.zipped(numbered(count))))
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(4000) < 1.5 * peak(400)
