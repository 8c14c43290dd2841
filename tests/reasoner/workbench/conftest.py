import threading

import pytest

from ontalg.service.loopback import address_of, listen
from ontalg.workbench.app import create_app
from ontalg.workbench.shelf import Shelf


class Bench:
    """The server, asked as the page asks it."""

    def __init__(self):
        self.shelf = Shelf()
        self.app = create_app(self.shelf)
        self.client = self.app.test_client()

    def upload(self, name, content, kind="ontologies"):
        return self.client.post(f"/api/{kind}", query_string={"name": name}, data=content).json

    def example(self, name):
        return self.client.post(f"/api/examples/{name}").json

    def items(self):
        return {item["name"]: item for item in self.client.get("/api/items").json["items"]}

    def run(self, operation, *operands, **more):
        body = {"operation": operation, "operands": [each["id"] for each in operands], **more}
        return self.client.post("/api/results", json=body).json

    def get(self, item, path, **query):
        return self.client.get(f"/api/items/{item['id']}/{path}", query_string=query).json

    def post(self, item, path, **body):
        return self.client.post(f"/api/items/{item['id']}/{path}", json=body).json

    def file(self, item, format):
        return self.client.get(f"/api/items/{item['id']}/files/{format}").text

    def lines(self, item, name="constraints", **query):
        return [row["text"] for row in self.get(item, f"lists/{name}", **query)["rows"]]


@pytest.fixture
def bench():
    return Bench()


@pytest.fixture
def address(bench):
    """Where the same server listens."""
    with listen(bench.app, 0) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield address_of(server)
        server.shutdown()
