"""Runs a model on a server, through its HTTP API."""

import base64
import http.client
import json
import time
import urllib.error
import urllib.request
from collections.abc import Iterable, Iterator
from typing import Any

from ._errors import InputError, ServerError
from ._options import LOCAL, Settings
from ._program import as_text, portable
from ._progress import Progress, Report
from ._source import Source

# A stream says something every 16 seconds, and a server may take 30 to expand a model.
_TIMEOUT_SECONDS = 90
# A run outlives a restart of its server, so a client waits for this long without an answer.
_OUTAGE_SECONDS = 60
_PASSING_STATUSES = (None, 429, 502, 503, 504)


class Link(str):
    """The address of a run's page. Whoever has it can read the model and its front."""

    __slots__ = ("api", "token")

    api: str
    """The run's address in the HTTP API."""
    token: str
    """The secret that stops, continues or deletes the run."""

    def delete(self) -> None:
        """Deletes the run from its server."""
        _call("DELETE", self.api, token=self.token)


def start(server: str, key: str | None, source: Source, settings: Settings) -> Link:
    if not server.lower().startswith(("http://", "https://")):
        raise InputError(f"expected a server's address such as http://127.0.0.1:8080, found {server!r}")
    sent = portable(source)
    text = as_text(sent.content)
    if text is None or sent.reading:
        raise InputError("a server takes a model with data files only in UTF-8, and with its own objectives")
    options: dict[str, Any] = {name: value for name, value in settings.items() if name not in {*LOCAL, "trace"}}
    if sent.data:
        options["data"] = [_file(name, content) for name, content in sent.data.items()]
    runs = server.rstrip("/") + "/api/v1/runs"
    try:
        created = _call("POST", runs, {"model": text, "options": options}, key=key)
    except _Refusal as refusal:
        if refusal.status != 400:
            raise
        place = refusal.detail if sent is source else {}  # the lines of converted text mean nothing to its author
        raise source.error(str(refusal), place.get("file"), place.get("line"), place.get("column")) from None
    link = Link(created["url"])
    link.api, link.token = f"{runs}/{created['id']}", created["token"]
    return link


def _file(name: str, content: bytes) -> dict[str, str]:
    if (text := as_text(content)) is not None:
        return {"name": name, "text": text}
    return {"name": name, "bytes": base64.b64encode(content).decode()}


def finish(link: Link, trace: bool, report: Report) -> dict[str, Any]:
    """Waits for a run's result. A first Ctrl-C stops the run in order."""
    follower = _Follower(link, report)
    try:
        follower.wait()
    except KeyboardInterrupt:
        _call("POST", link.api + "/cancel", token=link.token)
        follower.wait()
    result: dict[str, Any] = _call("GET", link.api)
    if trace:
        result["trace"], page = [], {"next": 0}
        while "next" in page:
            page = _call("GET", f"{link.api}/trace?from={page['next']}")
            result["trace"] += page["steps"]
    return result


class _Follower:
    def __init__(self, link: Link, report: Report) -> None:
        self._link, self._report = link, report
        self._last_id = "0"
        self._points = 0
        self._candidates: set[tuple[float, ...]] = set()

    def wait(self) -> None:
        """Returns when the run has ended, however often its stream breaks."""
        heard = time.monotonic()
        while time.monotonic() - heard < _OUTAGE_SECONDS:
            for event in self._events():
                heard = time.monotonic()
                if event["event"] == "done":
                    return
                self._take(event["event"], json.loads(event["data"]))
                self._last_id = event["id"]
            time.sleep(1)
        raise ServerError(f"the server has stopped answering; the run may go on at {self._link}")

    def _events(self) -> Iterator[dict[str, str]]:
        try:
            with _open("GET", f"{self._link.api}/events?after={self._last_id}") as stream:
                yield from _parse_events(stream)
        except ServerError as error:
            if error.status not in _PASSING_STATUSES:
                raise
        except (OSError, http.client.HTTPException):
            return

    def _take(self, name: str, data: dict[str, Any]) -> None:
        if name == "points":
            self._points += len(data["points"])
        elif name == "withdrawn":
            self._points -= len(data["objectives"])
        elif name == "candidates":
            self._candidates -= set(map(tuple, data["retired"]))
            self._candidates |= {tuple(candidate["objectives"]) for candidate in data["candidates"]}
        elif name == "progress":
            self._report(Progress.from_json(data | {"points": self._points, "candidates": len(self._candidates)}))


def _parse_events(lines: Iterable[bytes]) -> Iterator[dict[str, str]]:
    fields: dict[str, str] = {}
    for line in lines:
        if line.strip():
            name, _, value = line.decode(errors="replace").partition(":")
            fields[name] = value.strip()
        elif "event" in fields:
            yield fields
            fields = {}


class _Refusal(ServerError):
    def __init__(self, answer: urllib.error.HTTPError) -> None:
        try:
            self.detail: dict[str, Any] = json.load(answer)["error"]
            message = self.detail["message"]
        except (ValueError, KeyError, TypeError):
            self.detail, message = {}, f"the server answered {answer.code} {answer.reason}"
        super().__init__(message + (" Pass it as key=…" if answer.code == 401 else ""), answer.code)


def _open(method: str, url: str, body: object = None, key: str | None = None, token: str | None = None) -> Any:
    data = None if body is None else json.dumps(body, ensure_ascii=False).encode()
    request = urllib.request.Request(url, data, {"Content-Type": "application/json"}, method=method)
    if key:
        request.add_unredirected_header("X-Paretoscope-Key", key)
    if token:
        request.add_unredirected_header("Authorization", f"Bearer {token}")
    try:
        return urllib.request.urlopen(request, timeout=_TIMEOUT_SECONDS)
    except urllib.error.HTTPError as answer:
        with answer:
            raise _Refusal(answer) from None
    except (OSError, http.client.HTTPException) as error:
        reason = getattr(error, "reason", error)
        raise ServerError(f"cannot reach {request.host} ({reason}); is `paretoscope serve` running there?") from None


def _call(method: str, url: str, body: object = None, key: str | None = None, token: str | None = None) -> Any:
    with _open(method, url, body, key, token) as answer:
        try:
            return None if answer.status == 204 else json.load(answer)
        except (OSError, ValueError, http.client.HTTPException) as error:
            raise ServerError(f"the answer is cut short, or is not a Paretoscope server's: {error}") from None
