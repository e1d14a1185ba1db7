import http.client
import json

import pytest
from support import CPU, run, wait_for


def ask(server, path, body=None, headers=None):
    port, token = server
    headers = {"Content-Type": "application/json", "Authorization": f"token {token}"} | (headers or {})
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    text = body if body is None or isinstance(body, str) else json.dumps(body)
    connection.request("GET" if body is None else "POST", path, text, headers)
    response = connection.getresponse()
    contents = response.read()
    connection.close()
    return response.status, json.loads(contents) if "json" in response.getheader("Content-Type", "") else contents


def test_it_listens_on_loopback_and_keeps_its_port(served):
    (port, _), _ = served
    with open("/proc/net/tcp") as sockets:
        listening = [line.split()[1] for line in sockets if line.split()[3] == "0A"]
    assert [address for address in listening if address.endswith(f":{port:04X}")] == [f"0100007F:{port:04X}"]
    assert "already in use" in run("serve", "--port", port, *CPU, status=3).stderr


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "localhost:9999", "Origin": "http://localhost:9999"}, 200),  # through a tunnel
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example:80"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://localhost:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Content-Type": "text/plain"}, 415),
        ({"Content-Encoding": "gzip"}, 411),
    ],
)
def test_who_may_ask(served, headers, status):
    assert ask(served[0], "/api/stop", {}, headers)[0] == status


def test_only_the_token_admits(served):
    (port, token), _ = served
    search = {"board": "torus", "n": 9, "seconds": 1}
    for wrong in ("", token[:-1], token + "0", token[::-1]):
        for path, body in (("/", None), ("/api/records", None), ("/api/plot.svg", None), ("/api/search", search)):
            assert ask((port, wrong), f"{path}?token={wrong}", body)[0] == 403
    assert ask((port, ""), f"/api/search?token={token}", search)[0] == 200


def test_caps_and_bad_requests(served):
    server, _ = served
    board = {"board": "torus", "n": 9}
    assert ask(server, "/api/read", {"text": "." * 3_000_000})[0] == 413
    for name, body in [
        ("edit", board | {"n": 513, "action": "new"}),
        ("edit", board | {"action": "toggle", "army": "black", "row": 9, "column": 0}),
        ("edit", board | {"action": "exchange", "cells": "B"}),
        ("search", board | {"seconds": 301}),
        ("record", {"board": "../store/torus", "n": 13}),
        ("read", "[" * 5000),
        ("read", "7"),
    ]:
        assert ask(server, f"/api/{name}", body)[0] == 400, body
    assert ask(server, "/api/picture", {"board": "grid", "n": 2, "cells": "B..W", "format": "svg"})[0] == 422
    assert ask(server, "/torus-013.json")[0] == ask(server, "/../store/torus-013.json")[0] == 404


def test_one_search_at_a_time(served):
    server, _ = served
    search = {"board": "torus", "n": 31, "seconds": 300}
    assert ask(server, "/api/search", search)[0] == 200
    assert ask(server, "/api/search", search)[0] == 429
    wait_for(lambda: "best" in ask(server, "/api/status", {"above": 87})[1])
    ask(server, "/api/stop", {})
    wait_for(lambda: not ask(server, "/api/status", {})[1]["running"])
    assert ask(server, "/api/search", search)[0] == 200


def test_general_boards_are_edited_and_searched(served):
    server = served[0]
    board = {"board": "moebius", "rows": 4, "columns": 7, "armies": 3}
    placed = ask(server, "/api/edit", board | {"action": "toggle", "row": 0, "column": 0, "army": "C"})[1]
    assert (placed["sizes"], placed["best_known"]) == ([0, 0, 1], None)
    # The first row runs on into the last.
    again = board | {"cells": placed["cells"], "action": "toggle", "row": 3, "column": 5, "army": "A"}
    assert ask(server, "/api/edit", again)[1]["sizes"] == [1, 0, 0]
    assert set(range(21, 28)) < set(ask(server, "/api/reach", board | {"row": 0, "column": 0})[1]["cells"])
    assert ask(server, "/api/edit", again | {"action": "swap", "family": 0})[0] == 400
    assert ask(server, "/api/trace", board)[0] == 400
    assert ask(server, "/api/search", {"lines_text": "0 x", "seconds": 1})[0] == 400
    assert ask(server, "/api/search", {"lines_id": "00000000", "seconds": 1})[0] == 400

    assert ask(server, "/api/search", {"lines_text": "0 1\n1 2\n2 3\n3 4", "seconds": 1})[0] == 200
    wait_for(lambda: not ask(server, "/api/status", {})[1]["running"])
    best = ask(server, "/api/status", {})[1]["best"]
    assert best["cells"] in ("BB.WW", "WW.BB")
    assert (
        ask(server, "/api/picture", {"lines_id": best["lines_id"], "cells": best["cells"], "format": "svg"})[0] == 200
    )
