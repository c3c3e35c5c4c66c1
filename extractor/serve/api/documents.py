"""The stored files: their records, sources and corrections."""

import datetime
from typing import Annotated

from fastapi import APIRouter, Header, Path, Query, Request, Response
from pydantic import Field
from starlette.concurrency import run_in_threadpool

from extractor.api.workspace import StoredDocument
from extractor.corrections.parsing import parse_corrections
from extractor.errors import InputError
from extractor.model.base import Model
from extractor.model.codes import Kind
from extractor.model.corrections.file import Corrections
from extractor.model.ingestion import Removal
from extractor.model.record import Record
from extractor.serve.api.answering import JSON, Paging, paged, tagged
from extractor.serve.api.bodies import body_parts
from extractor.serve.api.downloads import attachment
from extractor.serve.refusals import RefusedError
from extractor.serve.site import Site, TheSite

router = APIRouter(tags=["documents"])

Sha256 = Annotated[str, Path(pattern="^[0-9a-f]{64}$", description="SHA-256 of the file.")]
_CORRECTIONS_BODY = {
    "requestBody": {"required": True, "content": {JSON: {"schema": {"$ref": "#/components/schemas/Corrections"}}}}
}


class ListedDocument(Model):
    """One stored file."""

    sha256: str
    """SHA-256 of its bytes."""
    name: str
    """The name under which it was loaded."""
    kind: Kind
    """What it is."""
    region: str | None
    """ISO 3166-2 code of its region."""
    number: str | None
    """The act's number."""
    date: datetime.date | None
    """The act's date."""
    errors: int
    """How many error findings its record has."""
    warnings: int
    """How many warnings."""
    is_corrected: bool
    """Whether corrections are stored with it."""


class DocumentsQuestion(Paging):
    needs_review: bool = Field(False, description="Only those with an error finding.")


@router.get("/documents", response_model=list[ListedDocument])
def documents(site: TheSite, request: Request, asked: Annotated[DocumentsQuestion, Query()]) -> Response:
    """The stored files, worst first."""

    def listed() -> list[ListedDocument]:
        entries = site.workspace.documents(asked.needs_review)
        return [ListedDocument.model_validate(entry, from_attributes=True) for entry in entries]

    return paged(site, request, asked, listed)


@router.get("/documents/{sha256}", response_model=Record)
def record(site: TheSite, request: Request, sha256: Sha256) -> Response:
    """A file's record, with its corrections applied."""
    document = site.document(sha256)
    return tagged(request, document.tag, lambda: Response(document.record.to_json(), media_type=JSON))


@router.delete("/documents/{sha256}")
def remove(site: TheSite, sha256: Sha256) -> Removal:
    """Take a file out of the catalogue, with its corrections, as `tariffs remove`."""
    return site.workspace.remove(site.document(sha256).sha256)


@router.get("/documents/{sha256}/source", response_class=Response)
def source(site: TheSite, request: Request, sha256: Sha256) -> Response:
    """The file as it was loaded."""
    document = site.document(sha256)
    if (data := document.data) is None:
        raise RefusedError(404, "an earlier release loaded this file and did not keep it", "Upload it again")
    return tagged(request, document.sha256, lambda: attachment(data, document.name))


@router.get("/documents/{sha256}/corrections", response_model=Corrections)
def corrections(site: TheSite, request: Request, sha256: Sha256) -> Response:
    """A file's corrections, perhaps none. To change them, send them back with this answer's `ETag`."""
    document = site.document(sha256)
    return tagged(request, document.tag, lambda: _corrections_of(document))


@router.put("/documents/{sha256}/corrections", response_model=Corrections, openapi_extra=_CORRECTIONS_BODY)
async def save_corrections(
    site: TheSite,
    request: Request,
    sha256: Sha256,
    if_match: Annotated[str | None, Header(description="The `ETag` of the corrections that these start from.")] = None,
) -> Response:
    """Replace a file's corrections. If someone else has saved first, nothing changes and the answer is 412."""
    if not if_match:
        raise RefusedError(428, "the request does not say which corrections it replaces", "Send their ETag in If-Match")
    body = b"".join([part async for part in body_parts(request)])
    document = await run_in_threadpool(_saved, site, sha256, body, if_match.removeprefix("W/").strip('"'))
    response = _corrections_of(document)
    response.headers["ETag"] = f'"{document.tag}"'
    return response


def _saved(site: Site, sha256: str, body: bytes, tag: str) -> StoredDocument:
    stored = site.document(sha256).sha256
    try:
        return site.workspace.save_corrections(stored, parse_corrections(body), tag)
    except InputError as error:
        raise RefusedError(422, error.cause, error.remedy) from None


def _corrections_of(document: StoredDocument) -> Response:
    source = document.record.source.model_dump(include={"name", "sha256"})
    stored = document.corrections or Corrections.model_validate({"corrections_version": "1", "source": source})
    return Response(stored.model_dump_json(exclude_unset=True), media_type=JSON)
