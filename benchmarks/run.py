"""Nomina's speed, as ratios to floors that are measured in the same run. docs/performance.md explains them.

make bench ARGS="--records 10000"
make bench ARGS="--folder path/to/records --folder-2010 path/to/older"
"""

import argparse
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from statistics import mean

import instance  # first: it puts the checkout on the path

# isort: split
import floor
import generator
import pages
import psycopg

SEED = 1
_MOST_VERIFIED = 20_000  # and backed up and restored; at more, these would be most of the run


def say(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def head(*cells: str) -> None:
    say(*cells)
    say(*["---"] * len(cells))


def bulk(what: str, cost: instance.Cost, count: int, least: float) -> None:
    each = cost.seconds / count
    say(
        what, f"{count:,}", f"{1 / each:,.0f}", f"{1 / least:,.0f}", f"{each / least:.1f} ×", f"{cost.megabytes:.0f} MB"
    )


def stored(database: psycopg.Connection) -> int:
    return database.execute("SELECT count(*) FROM authority_record").fetchone()[0]


def take_in(nomina: instance.Instance, database: psycopg.Connection, folder: Path, *, old: bool = False) -> float:
    """Import it, and return the floor. That is taken before and after, since a shared machine's speed drifts."""
    floors, before = [floor.seconds_per_record(folder, database, old=old)], stored(database)
    cost = nomina.run("import_records", folder, "-v0")
    database.execute("VACUUM")  # else autovacuum does it in the middle of what follows
    database.execute("CHECKPOINT")
    least = mean([*floors, floor.seconds_per_record(folder, database, old=old)])
    bulk(f"import of {'2010' if old else '2.0'}", cost, stored(database) - before, least)
    return least


def sizes(database: psycopg.Connection) -> None:
    tables = database.execute(
        "SELECT substr(relname, 11), pg_total_relation_size(oid) / %s FROM pg_class"
        " WHERE relkind = 'r' AND relname LIKE 'authority%%' ORDER BY 2 DESC",
        [stored(database)],
    ).fetchall()
    listed = ", ".join(f"{name} {size:,}" for name, size in tables if size > 100)
    print(f"\nBytes for each record, with indexes: {sum(size for _name, size in tables):,} ({listed})")


def grow(nomina: instance.Instance, folders: list[Path], scratch: Path, rounds: int) -> None:
    """Import each folder on top of those before it, and measure at each size."""
    timings = {}
    with nomina.running() as database:
        for folder in folders:
            least, count = take_in(nomina, database, folder), stored(database)
            bulk("export of everything", nomina.run("export_records", scratch / "out"), count, least)
            shutil.rmtree(scratch / "out")
            with nomina.serving() as port:
                timings[count] = pages.measure(port, database, rounds)
            if count <= _MOST_VERIFIED:
                upkeep(nomina, count, least, scratch)
        sizes(database)
    print()
    head(
        "request", *(f"{what} at {count:,}" for count in timings for what in ("median", "p95", "p95 ÷ floor")), "growth"
    )
    for what in timings[count]:
        ratios = [times[what][1] / times[pages.FLOOR][1] for times in timings.values()]
        cells = [
            (*(f"{1000 * s:.1f} ms" for s in times[what]), f"{ratio:.1f} ×")
            for times, ratio in zip(timings.values(), ratios, strict=True)
        ]
        say(what, *(cell for three in cells for cell in three), f"{ratios[-1] / ratios[0]:.1f} ×")


def upkeep(nomina: instance.Instance, count: int, least: float, scratch: Path) -> None:
    for what, *arguments in (["verify"], ["backup", scratch / "backup.zip"]):
        bulk(what, nomina.run(what, *arguments), count, least)
    with (other := instance.Instance(scratch / "restored")).running():
        bulk("restore", other.run("restore", scratch / "backup.zip", "--overwrite"), count, least)


def folder_of_records(text: str) -> Path:
    if not any(Path(text).rglob("*.xml")):
        raise argparse.ArgumentTypeError(f"there are no .xml files in {text}")
    return Path(text)


def at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"it must be at least {least}")
        return int(text)

    return number


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument(
        "--records", type=at_least(100), default=100_000, help="to generate; a tenth are measured first"
    )
    parser.add_argument("--small", action="store_true", help="generate records of about 1 kB, and none of 2010")
    parser.add_argument("--folder", type=folder_of_records, help="real EAC-CPF 2.0 records, in place of generated ones")
    parser.add_argument("--folder-2010", type=folder_of_records, help="real EAC-CPF 2010 records")
    parser.add_argument("--rounds", type=at_least(5), default=100, help="requests of each kind")
    given = parser.parse_args()
    if not (schemas := instance.ROOT.parent / "shared/schemas").is_dir():
        raise SystemExit(
            f"The floor needs the official schemas in {schemas}. docs/development.md says how to get them."
        )
    with tempfile.TemporaryDirectory(prefix="nomina-bench-") as name:
        scratch, tenth = Path(name), given.records // 10
        folders, older = [given.folder] if given.folder else [], given.folder_2010
        if not (folders or older):
            for numbers in (range(tenth), range(tenth, given.records)):
                folders.append(generator.write(scratch / f"from-{numbers[0]}", SEED, numbers, small=given.small))
            older = None if given.small else generator.write(scratch / "2010", SEED, range(tenth), old=True)
        head("work", "records", "a second", "the floor's", "÷ floor", "largest process")
        if older:
            with (nomina := instance.Instance(scratch / "home-2010")).running() as database:
                take_in(nomina, database, older, old=True)
        if folders:
            grow(instance.Instance(scratch / "home"), folders, scratch, given.rounds)


if __name__ == "__main__":
    main()
