"""Inventories in the database, and the API calls that tests make on them."""

from django.core.files.uploadedfile import SimpleUploadedFile

from inventory.services.common.jobs import run_pending
from inventory.services.editing.inventories import create_inventory
from inventory.services.editing.writing import writing


def stored_inventory(organisation, *sources, years=(2000, 2004), **settings):
    """An inventory with these sources and fresh results. Each source is given its id."""
    first, last = years
    inventory = create_inventory(
        organisation, None, "Test inventory", first_year=first, last_year=last, **settings
    )
    add_sources(inventory, *sources)
    return inventory


def add_sources(inventory, *sources):
    with writing(inventory.pk, None, "Added the sources") as draft:
        drafts = [draft.create(source.kind, source.name) for source in sources]
        for source, created in zip(sources, drafts, strict=True):
            for address, entry in source.entries.items():
                created.set(address, entry)
    for source, created in zip(sources, drafts, strict=True):
        source.id = created.source.pk
    run_pending()
    inventory.refresh_from_db()


def api_url(inventory, path=""):
    return f"/api/v1/inventories/{getattr(inventory, 'pk', inventory)}/{path}"


def upload(client, inventory, name, content, **options):
    """Uploads a file, lets the worker read it, and returns the import."""
    body = {"file": SimpleUploadedFile(name, content), **options}
    response = client.post(api_url(inventory, "imports/"), body, format="multipart")
    assert response.status_code == 202, response.content
    run_pending()
    return client.get(api_url(inventory, f"imports/{response.json()['id']}/")).json()


def results_csv(client, inventory, query=""):
    response = client.get(api_url(inventory, f"results/?format=csv{query}"))
    assert response["Wasteledger-Stale"] == "false"
    return response.getvalue().decode()


def download(client, inventory, kind, query=""):
    url = api_url(inventory, f"exports/{kind}/{query}")
    if (response := client.get(url)).status_code == 202:
        run_pending()
        response = client.get(url)
    assert response.status_code == 200, response.content
    return b"".join(response.streaming_content)
