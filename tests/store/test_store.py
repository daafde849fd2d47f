from datetime import datetime

import pytest
from django.db import IntegrityError, connection, transaction
from hypothesis import given, settings

from authority import store
from authority.eac import maintenance, writing
from authority.eac.record import EVENTS
from authority.models import MaintenanceEvent, NameEntry, Record, Relation, Revision
from tests.support import generated, official, records
from tests.support.records import name, relation

pytestmark = pytest.mark.django_db


def revise(record, tree, person=None):
    return store.write([store.Change(tree, maintenance.new_event("revised"), person, record)])[0]


@settings(max_examples=100)
@given(chance=generated.chances)
def test_generated_records_come_back_the_same_but_for_one_event(xsd, chance):
    tree = generated.record(chance)
    with transaction.atomic():
        record = records.keep(tree)
        exported = writing.write(store.load(record))
        assert record.revisions.get().xml == exported
        transaction.set_rollback(True)
    xsd.assertValid(official.parse(exported))
    assert official.without_last_events(exported)[0] == official.essence(official.parse(writing.write(tree)))


def test_each_write_adds_one_event_and_one_revision(ada):
    record = records.stored()
    first_events = list(MaintenanceEvent.objects.values_list("id", flat=True))
    record = revise(record, store.load(record), ada)
    events = store.load(record).all(EVENTS)
    assert [(e.read("agent"), e.read("agent/@agentType")) for e in events[1:]] == [
        ("Nomina importer", "machine"),
        ("Ada Example", "human"),
    ]
    assert datetime.fromisoformat(events[-1].read("eventDateTime/@standardDateTime")).utcoffset().seconds >= 3600
    assert list(record.revisions.order_by("number").values_list("number", "event_position", "author")) == [
        (1, 2, None),
        (2, 3, ada.pk),
    ]
    assert MaintenanceEvent.objects.filter(id__in=first_events).count() == 2


def test_a_write_based_on_an_old_revision_is_refused():
    record = records.stored()
    tree = store.load(record)
    revise(record, tree)
    with pytest.raises(store.Outdated):
        revise(record, tree)


def test_past_events_cannot_be_changed_by_the_write_path_or_by_sql():
    record = records.stored()
    tree = store.load(record)
    tree[f"{EVENTS}/agent"].text = "Somebody else"
    with pytest.raises(store.Invalid, match="Past maintenance events"):
        revise(record, tree)
    for model, change in ((MaintenanceEvent, {"agent": "x"}), (Revision, {"snapshot": b""})):
        with pytest.raises(IntegrityError, match="cannot be changed"), transaction.atomic():
            model.objects.update(**change)


def test_a_batch_with_an_invalid_record_stores_nothing():
    trees = [records.tree(), records.tree(identifier="r2", names=name("A", 'sourceReference="nowhere"'))]
    with pytest.raises(store.Invalid):
        store.write([store.Change(tree, maintenance.new_event("derived"), None) for tree in trees])
    assert not Record.objects.exists()


def test_a_record_is_its_agency_and_identifier():
    records.stored(identifier="001")
    records.stored(identifier="001", agency="<agencyName>Hilltop Archives</agencyName>")
    records.stored(identifier="001", agency="<agencyCode>GB-1</agencyCode><agencyName>Riverside Archives</agencyName>")
    records.stored(identifier="https://example.org/a b/" + "long" * 3000)
    with pytest.raises(store.Taken):
        records.stored(identifier=" 001 ", agency="<agencyName>RIVERSIDE archives</agencyName>")


def test_export_is_assembled_from_the_columns():
    record = records.stored()
    NameEntry.objects.update(status="alternative")
    assert store.load(record).read("cpfDescription/identity/nameEntry/@status") == "alternative"


def test_sql_can_ask_which_bodies_active_in_1900_have_a_successor():
    for identifier, start, kind in (
        ("a", 1850, "temporal-later"),
        ("b", 1920, "temporal-later"),
        ("c", 1850, "family"),
    ):
        years = f'<existDates><dateRange><fromDate standardDate="{start}"/></dateRange></existDates>'
        records.stored(
            identifier=identifier, entity="corporateBody", description=years, relations=relation("X", kind=kind)
        )
    query = (official.ROOT / "docs/architecture.md").read_text().split("```sql")[1].split("```")[0]
    with connection.cursor() as cursor:
        cursor.execute(query)
        assert cursor.fetchall() == [("a", "Lovelace, Ada")]


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_a_relation_links_up_whichever_record_arrives_first(order):
    trees = [records.tree(identifier="a", relations=relation("B", "b")), records.tree(identifier="b")]
    kept = {index: records.keep(trees[index]) for index in order}
    assert Relation.objects.get().target == kept[1]
    assert writing.write(store.load(kept[0])) == kept[0].revisions.get().xml


def test_a_link_prefers_its_own_agency_is_never_guessed_and_follows_the_identifier():
    def elsewhere(agency):
        return records.stored(identifier="b", agency=f"<agencyName>{agency}</agencyName>")

    records.stored(identifier="a", relations=relation("B", "b") + relation("Papers", "b", target="resource"))
    targets = Relation.objects.order_by("position").values_list("target", flat=True)
    hilltop = elsewhere("Hilltop")
    assert list(targets.all()) == [hilltop.pk, None]
    elsewhere("Seaside")
    assert list(targets.all()) == [None, None]
    own = elsewhere("Riverside Archives")
    assert list(targets.all()) == [own.pk, None]
    renamed = store.load(own)
    renamed["control/recordId"].text = "c"
    revise(own, renamed)
    assert list(targets.all()) == [None, None]


def test_a_value_whose_element_has_gone_from_its_row_is_not_put_on_another():
    record = records.stored(relations=relation("Babbage", "r2"))
    Relation.objects.update(remainder=["relation", {}])
    with pytest.raises(LookupError, match="<relation> lacks its <relationType>"):
        store.load(record)
