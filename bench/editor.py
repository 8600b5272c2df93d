#!/usr/bin/env python3
"""`ryacc lsp` on PostgreSQL's grammar: the wait for diagnostics after an edit, and for a hover sent
right behind the edit, each beside the time of `ryacc check`."""
import json
import statistics
import subprocess
import time

from measure import SHARED, result, run, tool

GRAMMAR = SHARED / "grammars/postgresql.y"
ROUNDS = 15


class Server:
    def __init__(self):
        self.process = subprocess.Popen([tool("ryacc"), "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self.process.stdin.flush()

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        return json.loads(self.process.stdout.read(length + 2))


def main():
    text, uri = GRAMMAR.read_text(), GRAMMAR.as_uri()
    lines = text.split("\n")
    line = lines.index("a_expr")
    edited = {"line": line + 1, "character": len(lines[line + 1])}
    places = [{"line": line, "character": 2}, {"line": lines.index("SelectStmt"), "character": 2}]
    server = Server()
    server.send("initialize", {"capabilities": {}}, id=0)
    server.receive()
    server.send("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "", "version": 0, "text": text}})
    expected = len(server.receive()["params"]["diagnostics"])

    checks, waits, hovers = [], [], []
    for version in range(1, ROUNDS + 1):
        checks.append(run([tool("ryacc"), "check", GRAMMAR]).seconds)
        change = {"range": {"start": edited, "end": edited}, "text": " "}
        start = time.perf_counter()
        server.send("textDocument/didChange", {"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]})
        server.send("textDocument/hover", {"textDocument": {"uri": uri}, "position": places[version % 2]}, id=version)
        for _ in range(2):
            message = server.receive()
            if "id" in message:
                hovers.append(time.perf_counter() - start)
                assert "FOLLOW" in message["result"]["contents"]["value"]
            else:
                waits.append(time.perf_counter() - start)
                assert (message["params"]["version"], len(message["params"]["diagnostics"])) == (version, expected)
    server.send("shutdown", None, id=0)
    server.send("exit", None)
    server.process.wait()

    check = statistics.median(checks)
    for measure, times, target in [("diagnostics after an edit", waits, 2), ("a hover meanwhile", hovers, 0.1)]:
        median = statistics.median(times)
        result(f"{measure}: its time over check's", median / check,
               f"{median * 1000:.1f} ms; check {check * 1000:.0f} ms", at_most=target)


main()
