"""A real server in a thread, on a free port of 127.0.0.1, and the documents that the tests load."""

import hashlib
import threading
import time
from contextlib import contextmanager

import httpx

from extractor.api.workspace import Workspace
from extractor.serve.access import Access
from extractor.serve.app import listener, server, web_application
from tests.history import texts

MARKUP = "<img src=x onerror=document.title=1>{{7*7}}"
SMUDGED_UPKEEP = texts.UPKEEP.replace("924 440,48", "924 44О,48")
DECREES = {
    name: text.encode()
    for name, text in {
        "2024.txt": texts.decree(tables=[texts.network_table(), texts.markup_table(f"ООО «{MARKUP}»")]),
        "amendment.txt": texts.figures("924 440,48", "950 000,00", force="вступает в силу с 1 октября 2024 года"),
        "2025.txt": texts.decree(500, 2025, [texts.network_table(2025, SMUDGED_UPKEEP)]),
    }.items()
}
HASHES = {name: hashlib.sha256(data).hexdigest() for name, data in DECREES.items()}
UPKEEP_IN_2025 = "/api/rates?on=2025-08-01&component=SET.S&voltage=NN"


@contextmanager
def running(path, access=None):
    """Yields a client of it."""
    access = access or Access()
    workspace = Workspace(path, read_only=access.is_read_only)
    if not access.is_read_only:
        workspace.create()
    started = server(web_application(workspace, access, jobs=1))
    with listener("127.0.0.1", 0) as opened:
        address = f"http://127.0.0.1:{opened.getsockname()[1]}"
        thread = threading.Thread(target=started.run, args=([opened],))
        thread.start()
        try:
            with httpx.Client(base_url=address, timeout=120, trust_env=False, verify=False) as client:
                yield client
        finally:
            started.should_exit = True
            thread.join()


def finished(client):
    """Each uploaded file's outcome by its name, once all are loaded."""
    for _ in range(1200):
        uploads = client.get("/api/uploads").json()
        if all(one["state"] == "done" for one in uploads):
            return {file["file"]: file for one in uploads for file in one["files"]}
        time.sleep(0.1)
    raise TimeoutError(uploads)
