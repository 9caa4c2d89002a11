#!/usr/bin/env python3
"""Records a release's answers and stores: record.py TOOL FOLDER POSTGRES_URL, with the URL of an empty database.

What a release recorded is never made anew. The next release gets a folder of its own.
"""
import contextlib, datetime, gzip, hashlib, http.client, json, pathlib, subprocess, sys, tempfile

TOOL, FOLDER, POSTGRES = sys.argv[1], pathlib.Path(sys.argv[2]), sys.argv[3]
WAYS = ["per-period", "split", "per-request"]


def campaign(way, stock=5000):
    arms = [{"name": name, "max": {"reward": price, "stock": 1}} for name, price in [("low", 19), ("high", 29)]]
    return {"name": way, "decide": way, "periods": 20, "budgets": {"stock": stock}, "arms": arms,
            "demand": {"history": [100, 120, 90, 110], "max": 200}, "seed": 3}


def outcome(way, sold):
    totals = {"reward": 19 * sold, "used": {"stock": sold}}
    if way == "split":
        return {"demand": 100, "arms": {"low": {"served": 100, **totals}}}
    return totals if way == "per-request" else {"demand": 100, **totals}


def commands(way):
    """The arguments, and standard input."""
    def decide(n, *more):
        return ["decide", way, "--id" if way == "per-request" else "--period", str(n), *more], None

    def record(n, sold):
        return ["record", way, "--decision", str(n), "--from", "-"], outcome(way, sold)

    return [
        (["apply", f"{way}.json"], None), decide(1, "--exclude", "high"), record(1, 1), record(1, 0), record(1, 0),
        decide(2, "--exclude", "low", "--exclude", "high"), (["advise", way, "--total", "3000"], None),
        (["apply", f"{way}-amended.json"], None), decide(3, "--exclude", "high"), (["status", way], None),
        (["advise", way, "--clear"], None), (["status"], None), (["export", way], None)]


def requests(way):
    """The method, the path and the body."""
    at = f"/v1/campaigns/{way}"

    def decide(n, *exclude):
        return "POST", f"{at}/decisions", {**({"id": str(n)} if way == "per-request" else {"period": n}), "exclude": exclude}

    return [
        ("PUT", at, campaign(way)), decide(1, "high"), ("PUT", f"{at}/decisions/1/outcome", outcome(way, 1)),
        ("POST", f"{at}/outcomes", [{"id": "1", **outcome(way, 0)}, {"id": "19", **outcome(way, 0)}]),
        decide(2, "low", "high"), ("PUT", f"{at}/advice", {"remaining": 2000}), ("PUT", at, campaign(way, 6000)),
        decide(3, "high"), ("GET", at, None), ("DELETE", f"{at}/advice", None), ("GET", f"{at}/terms", None),
        ("GET", "/v1/campaigns", None), ("GET", f"{at}/events?after=0&limit=100", None), decide(4, "unknown"),
        ("PUT", f"{at}/decisions/3/outcome", {"reward": "1"}), ("PUT", at, {**campaign(way), "decide": WAYS[WAYS.index(way) - 1]}),
        ("GET", f"{at}-unknown", None), ("GET", "/healthz", None)]


def documents(text):
    try:
        return [json.loads(text)]
    except json.JSONDecodeError:
        return [json.loads(line) for line in text.splitlines()]


def run(folder, *args, stdin=None):
    return subprocess.run([TOOL, *args], cwd=folder, input=json.dumps(stdin).encode(), stdout=subprocess.PIPE, check=True).stdout


@contextlib.contextmanager
def serve(folder, store):
    args = [TOOL, "serve", "--store", store, "--urls", "http://127.0.0.1:0"]
    with subprocess.Popen(args, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
        connection = http.client.HTTPConnection(server.stdout.readline().strip().split("//")[1])

        def call(method, path, body):
            connection.request(method, path, None if body is None else json.dumps(body))
            answer = connection.getresponse()
            return {"method": method, "path": path, "body": body, "status": answer.status, "answer": documents(answer.read())}

        try:
            yield call
        finally:
            server.terminate()


with tempfile.TemporaryDirectory() as work:
    files = {f"{way}{end}.json": campaign(way, stock) for way in WAYS for end, stock in [("", 5000), ("-amended", 6000)]}
    for name, content in files.items():
        pathlib.Path(work, name).write_text(json.dumps(content))
    ran = [{"args": [*args, "--json"], "input": stdin, "answer": documents(run(work, *args, "--json", stdin=stdin))}
           for way in WAYS for args, stdin in commands(way)]

    with serve(work, "served.db") as call:
        called = [call(*request) for way in WAYS for request in requests(way)]
        for way, last in zip(WAYS, [12, 12, 1800]):  # The last is long enough to have a snapshot.
            for n in range(4, last):
                at = f"/v1/campaigns/{way}/decisions"
                call("POST", at, {"id": str(n)} if way == "per-request" else {"period": n})
                call("PUT", f"{at}/{n}/outcome", outcome(way, int(n % 3 == 0)))

    def digest(*args):
        return hashlib.sha256(run(work, "export", *args, "--store", "served.db")).hexdigest()

    stored = [{"status": json.loads(run(work, "status", way, "--json", "--store", "served.db")),
               "events": digest(way, "--json"), "log": digest(way), "outcome": outcome(way, 1)} for way in WAYS]
    run(work, "copy", "--from", "served.db", "--to", POSTGRES)
    run(work, "decide", "per-request", "--id", "3", "--store", POSTGRES)
    dump = subprocess.check_output(["pg_dump", "--schema=satchel", "--inserts", "--no-owner", "--no-privileges", POSTGRES])
    dump = b"".join(line for line in dump.splitlines(True) if not line.startswith((b"\\", b"--", b"SET ")))

    FOLDER.mkdir(exist_ok=True)
    (FOLDER / "store.db.gz").write_bytes(gzip.compress(pathlib.Path(work, "served.db").read_bytes()))
    (FOLDER / "store.sql.gz").write_bytes(gzip.compress(dump))
    time = datetime.datetime.now(datetime.timezone.utc).isoformat()
    parts = {"files": [{"name": name, "content": content} for name, content in files.items()],
             "commands": ran, "requests": called, "stored": stored}
    lists = ",\n".join(f'"{key}": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]" for key, rows in parts.items())
    (FOLDER / "answers.json").write_text(f'{{\n"time": "{time}",\n{lists}\n}}\n')
