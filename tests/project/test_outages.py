import logging

import pytest
from django.db import OperationalError
from psycopg import errors

from editor.project.outages import InOneLine


@pytest.mark.parametrize(
    ("cause", "is_outage"),
    [
        (errors.AdminShutdown("shutting down\nDETAIL: more"), True),
        (errors.OperationalError("shutting down"), True),
        (errors.DeadlockDetected("deadlock"), False),
        (KeyError("ours"), False),
    ],
)
def test_only_an_outage_is_logged_without_its_traceback(cause, is_outage):
    fault = OperationalError()
    fault.__cause__ = cause
    record = logging.makeLogRecord({"msg": "Failed: %s", "args": ("/100%/",), "exc_info": (type(fault), fault, None)})
    assert InOneLine().filter(record)
    logged = logging.Formatter().format(record)
    if is_outage:
        assert logged == "Failed: /100%/ (the database is away: shutting down)"
    else:
        assert logged.startswith("Failed: /100%/\n") and type(cause).__name__ in logged
