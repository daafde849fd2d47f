"""What in the database is Nomina's. The applied migrations say so, since the models may be ahead of them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from django.db import Error, connection
from django.db.migrations import RunSQL
from django.db.migrations.loader import MigrationLoader

from authority.models import Import, Institution, Record, User

from .archive import Refused

# The job queue's tables are neither copied nor rebuilt: on PostgreSQL 15 its migrations cannot share a transaction.
QUEUE = "procrastinate"

_SCHEMA_LOCK = 0x6E6F6D01
_SIGNS_OF_USE = [model._meta.db_table for model in (Record, User, Import, Institution)]
_CREATED = re.compile(r"CREATE (?:OR REPLACE )?(?:FUNCTION|SEQUENCE|TABLE) (?:IF NOT EXISTS )?(\w+)", re.IGNORECASE)
_HERE = "(SELECT oid FROM pg_namespace WHERE nspname = current_schema())"


def query(statement: str, *values: Any) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else []


def quoted(*names: str) -> str:
    return ", ".join(map(connection.ops.quote_name, names))


@contextmanager
def schema_lock(*, shared: bool = False) -> Iterator[None]:
    """A migration or a restore holds it alone. Backups share it."""
    kind = "_shared" if shared else ""
    query(f"SELECT pg_advisory_lock{kind}(%s)", _SCHEMA_LOCK)
    try:
        yield
    finally:
        with suppress(Error):  # a lost connection has let go already
            query(f"SELECT pg_advisory_unlock{kind}(%s)", _SCHEMA_LOCK)


def prepare_to_copy() -> None:
    """Values are to read the same on any server, and the transaction may take its time."""
    query(
        "SET LOCAL IntervalStyle = postgres; SET LOCAL extra_float_digits = 3;"
        "SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0"
    )


class Catalogue:
    """As the database stands when this is made."""

    def __init__(self) -> None:
        loader = MigrationLoader(connection)
        self.apps = loader.migrated_apps - {QUEUE}
        self.migrations = sorted(key for key in loader.applied_migrations if key[0] in self.apps)
        if unknown := [key for key in self.migrations if key not in loader.disk_migrations]:
            raise Refused(
                f"The database belongs to a newer release of Nomina (it has migration {'.'.join(unknown[-1])}). "
                "Back it up with that release. To go back to this one, restore into an empty database or data folder."
            )
        applied = [key for key in self.migrations if key in loader.graph.nodes]
        models = loader.project_state(applied).apps.get_models(include_auto_created=True)
        steps = [step for key in applied for step in loader.disk_migrations[key].operations]
        self._names = [model._meta.db_table for model in models if model._meta.managed]
        self._names += [name for step in steps if isinstance(step, RunSQL) for name in _CREATED.findall(str(step.sql))]
        self.columns = columns_of(self._names)

    def holds_data(self) -> bool:
        return any(query(f"SELECT 1 FROM {quoted(table)} LIMIT 1") for table in _SIGNS_OF_USE if table in self.columns)

    def sequences(self) -> dict[str, int | None]:
        """Each with the last number that it gave."""
        return dict(
            query(
                "SELECT relname, pg_sequence_last_value(oid) FROM pg_class"
                f" WHERE relkind = 'S' AND relnamespace = {_HERE} AND (relname = ANY(%s) OR oid IN ("
                "  SELECT objid FROM pg_depend JOIN pg_class owner ON owner.oid = refobjid"
                "  WHERE classid = 'pg_class'::regclass AND owner.relname = ANY(%s)))",
                self._names,
                list(self.columns),
            )
        )

    def functions(self) -> list[str]:
        statement = f"SELECT oid::regprocedure::text FROM pg_proc WHERE pronamespace = {_HERE} AND proname = ANY(%s)"
        return [signature for (signature,) in query(statement, self._names)]


def columns_of(tables: list[str]) -> dict[str, list[str]]:
    """For those of the tables that exist. Generated columns fill themselves."""
    return dict(
        query(
            "SELECT relname, array_agg(attname::text ORDER BY attnum)"
            " FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid"
            f" WHERE relkind = 'r' AND relnamespace = {_HERE} AND relname = ANY(%s)"
            " AND attnum > 0 AND NOT attisdropped AND attgenerated = '' GROUP BY relname ORDER BY relname",
            tables,
        )
    )
