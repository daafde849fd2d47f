"""Restoring, in one transaction: build the tables as they were at the backup, fill them, and migrate them forward."""

import time
from collections.abc import Callable
from contextlib import suppress
from typing import IO, Any
from zipfile import ZipFile

from django.core import management
from django.core.management.commands import migrate
from django.db import Error, OperationalError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from . import archive, unfinished
from .archive import Damaged, Manifest, Refused
from .catalogue import QUEUE, Catalogue, prepare_to_copy, query, quoted, schema_lock

PATIENCE = 30  # seconds for others to finish with the tables


def restore(file: IO[bytes], *, overwrite: bool = False) -> Manifest:
    zipped, manifest = archive.verified(file)
    _require_known(manifest.migrations)
    try:
        with schema_lock():
            present = Catalogue()
            _apply(lambda name: name.startswith(f"{QUEUE}."))
            _require_free(present, overwrite)
            with transaction.atomic():
                prepare_to_copy()
                _take_over(present)
                _require_free(present, overwrite)  # somebody may have begun meanwhile
                _drop(present)
                _apply(lambda name: name in manifest.migrations)
                _load(zipped, manifest)
                management.call_command(_MigrateInOneTransaction(), verbosity=0)
                unfinished.replace_with(manifest.jobs)
    except Error as fault:
        raise Refused(f"The database answered: {str(fault).partition('HINT:')[0].strip()}") from None
    return manifest


def _require_known(migrations: list[str]) -> None:
    loader = MigrationLoader(None)
    known = {".".join(key) for key in loader.disk_migrations}
    if unknown := [name for name in migrations if name not in known]:
        raise Refused(
            f"The backup was made by a newer release of Nomina (it has migration {unknown[-1]}). "
            "Upgrade Nomina, then restore it."
        )
    needed = {
        parent.key
        for key, node in loader.graph.node_map.items()
        if ".".join(key) in migrations
        for parent in node.parents
    }
    if not migrations or any(key[0] != QUEUE and ".".join(key) not in migrations for key in needed):
        raise Damaged("its list of migrations has gaps")


def _require_free(present: Catalogue, overwrite: bool) -> None:
    if not overwrite and present.holds_data():
        raise Refused("This instance already has data. To replace all of it with the backup, add --overwrite.")
    if unfinished.any_running():  # it would go on, from what it remembers, in the restored data
        raise Refused("An import or a bulk change is running. Wait for it, or stop Nomina, and try again.")


def _take_over(present: Catalogue) -> None:
    """Waits for requests in progress. Each attempt is short, since the site stands still behind it."""
    deadline = time.monotonic() + PATIENCE
    while True:
        with suppress(OperationalError), transaction.atomic():
            query(f"SET LOCAL lock_timeout = '2s'; LOCK TABLE {quoted(*present.columns, unfinished.TABLE)}")
            query("SET LOCAL lock_timeout = 0")
            return
        if time.monotonic() > deadline:
            raise Refused("Something else keeps using the database. Stop Nomina and try again.")
        query("SELECT 1")  # a lost connection is not worth waiting for


def _drop(present: Catalogue) -> None:
    """Without CASCADE: if anything of somebody else's depends on these, the restore fails and it stays."""
    if present.columns:
        query(f"DROP TABLE {quoted(*present.columns)}")
    for name in present.sequences():
        query(f"DROP SEQUENCE {quoted(name)}")
    for signature in present.functions():
        query(f"DROP FUNCTION {signature}")
    MigrationRecorder(connection).migration_qs.filter(app__in=present.apps).delete()


def _apply(wanted: Callable[[str], bool]) -> None:
    """Migrations alone, without the rows that `migrate` has the apps add afterwards."""
    executor = MigrationExecutor(connection, lambda *_step: connection.check_constraints())
    targets = executor.loader.graph.leaf_nodes()
    executor.migrate(targets, [step for step in executor.migration_plan(targets) if wanted(str(step[0]))])


def _load(zipped: ZipFile, manifest: Manifest) -> None:
    """The file's names are used only once they are known to be those of Nomina's own tables and columns."""
    built = Catalogue()
    sequences = built.sequences()
    for table in built.columns.keys() - archive.LEFT_EMPTY | manifest.columns.keys():
        if table not in built.columns or sorted(manifest.columns.get(table, [])) != sorted(built.columns[table]):
            raise Damaged(f"its table {table} is not as its migrations make it")
    query(f"TRUNCATE {quoted(*built.columns)}")  # of what the migrations put in
    for table, columns in manifest.columns.items():
        with zipped.open(archive.member(table)) as stream:
            if _copy(table, columns, stream) != manifest.rows.get(table):
                raise Damaged(f"its table {table} has another number of rows than was written")
    connection.check_constraints()
    for name in sequences.keys() & manifest.sequences.keys():
        query("SELECT setval(%s, %s)", quoted(name), manifest.sequences[name])
    query(f"ANALYZE {quoted(*built.columns)}")


def _copy(table: str, columns: list[str], stream: IO[bytes]) -> int:
    with connection.cursor() as cursor, connection.wrap_database_errors:
        with cursor.copy(f"COPY {quoted(table)} ({quoted(*columns)}) FROM STDIN") as rows:
            while chunk := stream.read(archive.CHUNK):
                rows.write(chunk)
        return int(cursor.rowcount)


class _MigrateInOneTransaction(migrate.Command):
    def migration_progress_callback(self, *step: Any, **details: Any) -> None:
        connection.check_constraints()  # as a commit would: a table with checks pending cannot be altered
