"""Kills the web shop three times while callers decide and record, and checks that all it acknowledged is there: kill.py PROGRAM"""
import concurrent.futures, contextlib, http.client, itertools, json, subprocess, sys, threading

CALLERS, ANSWERS_BEFORE_A_KILL = 8, 300
OUTCOME = {"reward": 1}
decided, recorded, enough = {}, set(), threading.Semaphore(0)


@contextlib.contextmanager
def shop():
    with subprocess.Popen([sys.argv[1], "--urls", "http://127.0.0.1:0"], stdout=subprocess.PIPE, text=True) as process:
        try:
            address = next(line for line in process.stdout if "listening on" in line).strip().split("//")[1]
            threading.Thread(target=process.stdout.read, daemon=True).start()
            yield address
        finally:
            process.kill()


def call(connection, method, path, body=None, expect=200):
    connection.request(method, path, json.dumps(body), {"Content-Type": "application/json"})
    answer = connection.getresponse()
    text = answer.read()
    assert answer.status == expect, f"{method} {path} answered {answer.status}: {text}"
    return json.loads(text)


def keep_calling(address, caller):
    connection = http.client.HTTPConnection(address, timeout=60)
    with contextlib.suppress(ConnectionError, http.client.HTTPException):
        for id in (f"{caller}-{n}" for n in itertools.count()):
            decided[id] = call(connection, "POST", "/offers", {"id": id})
            call(connection, "PUT", f"/offers/{id}", OUTCOME)
            recorded.add(id)
            enough.release()


for life in range(3):
    with concurrent.futures.ThreadPoolExecutor(CALLERS) as pool, shop() as address:
        callers = [pool.submit(keep_calling, address, f"{life}-{caller}") for caller in range(CALLERS)]
        answered = all(enough.acquire(timeout=60) for _ in range(ANSWERS_BEFORE_A_KILL))
    for caller in callers:
        caller.result()
    assert answered, "The shop stopped answering."

with shop() as address:
    connection = http.client.HTTPConnection(address, timeout=60)
    before = call(connection, "GET", "/offers")
    for id, decision in decided.items():
        assert call(connection, "POST", "/offers", {"id": id}) == decision, f"The decision {id} has changed."
    for id in recorded:
        assert not call(connection, "PUT", f"/offers/{id}", OUTCOME)["applied"], f"The outcome of {id} was lost."
    assert call(connection, "GET", "/offers")["decisions"] == before["decisions"], "A decision was lost, and made anew."
    assert call(connection, "PUT", "/offers/unknown", OUTCOME, expect=404)["field"] == "id"
print(f"{len(decided)} decisions and {len(recorded)} outcomes were acknowledged, and none was lost.")
