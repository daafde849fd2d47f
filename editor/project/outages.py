"""Telling a database that went away from a fault of our own."""

import logging

import psycopg


def lost_connection(fault: BaseException | None) -> psycopg.Error | None:
    """The one that led to this fault, if any. A deadlock is an OperationalError too, but is our own fault."""
    while fault:
        if isinstance(fault, psycopg.OperationalError | psycopg.InterfaceError):
            return fault if (fault.sqlstate or "08").startswith(("08", "57P")) else None
        fault = fault.__cause__ or fault.__context__
    return None


class InOneLine(logging.Filter):
    """Every request and job meets an outage, and their tracebacks would bury the rest of the log."""

    def filter(self, record: logging.LogRecord) -> bool:
        if record.exc_info and (lost := lost_connection(record.exc_info[1])):
            cause = str(lost).partition("\n")[0]
            record.msg, record.args = f"{record.getMessage()} (the database is away: {cause})", None
            record.exc_info = record.exc_text = None
        return True
