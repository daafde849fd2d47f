import sys
from typing import Any

from django.core.management.base import BaseCommand

from authority.actions.verify import verifying
from authority.eac.tree import clean, collapse
from authority.management import reporting


class Command(BaseCommand):
    help = "Check every record against its history, links, search index and change feed. Exits with 1 on any fault."
    requires_system_checks = []  # they would load the whole site

    def handle(self, *args: str, **options: Any) -> None:
        faulty, last = 0, None
        with verifying(None) as (total, batches), reporting.progress_bar() as bar:
            task = bar.add_task("Verifying", total=total)
            for count, faults in batches:
                for fault in faults:
                    faulty, last = faulty + (fault.key != last and bool(fault.key or not faulty)), fault.key
                    place = f"/records/{fault.key}/ {fault.identifier}".rstrip() + ": " if fault.key else ""
                    self.stdout.write(collapse(clean(place + fault.cause)))
                bar.advance(task, count)
        self.stdout.write(f"{total} checked, {faulty or 'none'} at fault")
        if faulty:
            sys.exit(1)
