"""The least that bulk work could cost: parse each file, validate it, serialise it, and COPY it into one column."""

import time
from itertools import islice
from pathlib import Path

import psycopg
from lxml import etree

from authority.formats.inputs import find_files
from tests.support.official import schema


def seconds_per_record(folder: Path, database: psycopg.Connection, *, old: bool = False) -> float:
    """The median of three runs over the first 10,000 files."""
    xsd = schema("eac-cpf-2010/cpf.xsd" if old else "eac-cpf-2.0/eac.xsd")
    files, times = list(islice((file for file in find_files([folder]) if file.suffix == ".xml"), 10_000)), []
    for _ in range(3):
        database.execute("CREATE TABLE floor (xml text)")
        started = time.perf_counter()
        with database.cursor().copy("COPY floor FROM STDIN") as stream:
            for file in files:
                try:
                    xsd.validate(root := etree.fromstring(file.read_bytes()))
                except etree.XMLSyntaxError as fault:
                    raise SystemExit(f"The floor needs well-formed files, and {file} is not: {fault.msg}") from None
                stream.write_row([etree.tostring(root, encoding="unicode")])
        times.append(time.perf_counter() - started)
        database.execute("DROP TABLE floor")
    return sorted(times)[1] / len(files)
