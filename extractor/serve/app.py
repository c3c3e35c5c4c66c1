"""Put the routes together, and listen."""

import socket
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress

import uvicorn
from fastapi import Depends, FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from extractor.api.workspace import Workspace
from extractor.errors import TariffsError, UsageError
from extractor.serve.access import Access, Gate
from extractor.serve.api import documents, downloads, questions, uploads
from extractor.serve.api.answering import refuse_repeats
from extractor.serve.pages import answers, files, rates
from extractor.serve.refusals import Refusal, refusal
from extractor.serve.site import Site
from extractor.version import __version__

_DESCRIPTION = """Russian regional electricity tariffs, as the `tariffs` commands give them.
Figures are decimal strings. Never use a rate whose `in_doubt` is true. Ignore fields that you do not know."""
_SECONDS_TO_FINISH = 5


def web_application(workspace: Workspace, access: Access, jobs: int | None = None) -> FastAPI:
    site = Site(workspace, jobs)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        yield
        site.loader.stop()

    app = FastAPI(
        title="tariffs",
        version=__version__,
        description=_DESCRIPTION,
        lifespan=lifespan,
        # FastAPI's own pages of documentation load their scripts from another site.
        docs_url=None,
        redoc_url=None,
        generate_unique_id_function=lambda route: route.name,
        separate_input_output_schemas=False,
    )
    app.state.site = site
    for api in (questions, downloads, documents, uploads):
        app.include_router(
            api.router, prefix="/api", dependencies=[Depends(refuse_repeats)], responses={"default": {"model": Refusal}}
        )
    for pages in (files, rates, answers):
        app.include_router(pages.router, include_in_schema=False)
    for kind in (TariffsError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, refusal)
    app.add_middleware(Gate, access=access)
    return app


def listener(host: str, port: int) -> socket.socket:
    try:
        opened = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = f"cannot listen on {host} port {port} ({error.strerror})"
        raise UsageError(cause, "Choose another with --port or --host; --port 0 takes a free one") from None
    # Without this, an answer's body waits 40 ms for the client to acknowledge its headers.
    opened.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return opened


def server(app: FastAPI) -> uvicorn.Server:
    """It logs no requests, since the address of a browser's first one holds the token."""
    config = uvicorn.Config(
        app, log_level="warning", access_log=False, ws="none", timeout_graceful_shutdown=_SECONDS_TO_FINISH
    )
    return uvicorn.Server(config)


def serve(workspace: Workspace, access: Access, port: int, jobs: int | None, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. `announce` gets the address once requests are taken."""
    with listener(access.host, port) as opened:
        if workspace.read_only:
            workspace.revision()
        else:
            workspace.create()
        running = server(web_application(workspace, access, jobs))
        announce(f"http://{f'[{access.host}]' if ':' in access.host else access.host}:{opened.getsockname()[1]}/")
        with suppress(KeyboardInterrupt):
            running.run([opened])
