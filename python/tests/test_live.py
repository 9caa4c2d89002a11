"""The client against a real `satchel serve`, whose address is in SATCHEL_URL."""

import asyncio
import os
import unittest
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime, timezone
from email.message import Message
from typing import Any
from urllib.error import HTTPError, URLError

from satchel import Client, NoArmError, RefusedError, UnavailableError


class LiveTests(unittest.IsolatedAsyncioTestCase):
    def setUp(self) -> None:
        self.client = Client(os.environ["SATCHEL_URL"])
        self.addCleanup(self.client.close)
        self.name = self.create(decide="per-request", features={"task": "category", "length": "number"})

    def create(self, **keys: Any) -> str:
        name = f"test-{uuid.uuid4().hex}"
        arms = [{"name": arm, "max": {"reward": 1, "usd": 0.5}} for arm in ("small", "vendor/large")]
        self.client.apply({"name": name, "periods": 9, "budgets": {"usd": 1000}, "demand": {"expected": 90}, "arms": arms} | keys)
        return name

    def assert_books(self, *, used: float, held: float = 0, reward: float = 0) -> None:
        status = self.client.status(self.name)
        budget = status["budgets"]["usd"]
        self.assertEqual((budget["used"], budget["held"], status["reward"]), (used, held, reward))

    def reward_of(self, id: str) -> Any:
        return self.client.get_decision(self.name, id)["outcome"].get("reward")

    def test_a_request_has_its_id_its_features_and_its_own_max(self) -> None:
        request: dict[str, Any] = {"id": "q:1", "exclude": "small", "max": {"vendor/large": {"usd": 0.125}}}
        decision = self.client.decide(self.name, features={"task": "größe", "length": None}, **request)

        self.assertEqual((decision.id, decision.arm, decision.allowance), ("q:1", "vendor/large", {"usd": 0.125}))
        self.assertGreater(decision.expires_at or datetime.min, datetime.now(timezone.utc))
        self.assertEqual(self.client.decide(self.name, **request), decision)
        self.assertEqual(self.client.get_decision(self.name, "q:1")["features"], {"task": "größe"})
        self.assert_books(used=0, held=0.125)

    def test_an_outcome_comes_in_parts(self) -> None:
        id = self.client.decide(self.name).id
        self.client.record_part(self.name, id, used={"usd": 0.125}, more=True)
        self.assert_books(used=0.125, held=0.375)
        self.client.record_part(self.name, id, used={"usd": 0.1 + 0.2})
        self.assert_books(used=0.3)
        self.assertTrue(self.client.record_part(self.name, id, reward=True).applied)
        self.assertFalse(self.client.record_part(self.name, id, reward=1).applied)
        self.assert_books(used=0.3, reward=1)

    def test_a_rating_blocks_no_correction_and_a_revision_that_does_is_named(self) -> None:
        with self.client.decision(self.name) as call:
            call.reward = 1
        self.assertTrue(self.client.record_part(self.name, call.id, reward=0).applied)
        self.assertTrue(self.client.record(self.name, call.id, reward=0, used={"usd": 0.25}, revision=1).applied)
        receipt = self.client.record_part(self.name, call.id, reward=0.5)
        self.assertEqual((receipt.applied, receipt.standing_revision), (False, 1))

    def test_periods_and_splits_are_decided_and_recorded(self) -> None:
        self.name = self.create()
        decision = self.client.decide(self.name)
        receipt = self.client.record(self.name, decision.id, demand=10, reward=11, used={"usd": 2})
        self.assertEqual((decision.id, receipt.flags), ("1", ("above-max",)))

        self.name = self.create(decide="split")
        self.assertAlmostEqual(sum((self.client.decide(self.name).shares or {}).values()), 1)
        self.client.record(self.name, "1", demand=10, arms={"small": {"served": 10, "reward": 3, "used": {"usd": 2}}})
        self.assert_books(used=2, reward=3)

    def test_a_refusal_names_its_cause(self) -> None:
        with self.assertRaisesRegex(RefusedError, "length") as caught:
            self.client.decide(self.name, features={"lenght": 3})
        self.assertEqual((caught.exception.status, caught.exception.field), (422, "features.lenght"))
        with self.assertRaisesRegex(RefusedError, "eur"), self.client.decision(self.name) as call:
            call.used = {"eur": 1}
        bare: Any = 0.02
        with self.assertRaisesRegex(TypeError, "must name its resources"), self.client.decision(self.name) as call:
            call.used = bare

    def test_a_block_reports_its_use_or_else_its_allowance(self) -> None:
        with self.client.decision(self.name) as call:
            call.used = {"usd": 0.125}
        self.assertIsNone(self.reward_of(call.id))
        with self.client.decision(self.name) as call:
            call.reward = 1
        self.assert_books(used=0.625, reward=1)

    def test_a_block_is_settled_by_what_ended_it(self) -> None:
        slow = RuntimeError()
        slow.__cause__ = TimeoutError()
        garbled = ValueError()
        garbled.__context__ = ConnectionRefusedError()
        for error, known, cost, reward in [
            (HTTPError("", 503, "Busy", Message(), None), None, 0, 0),
            (URLError(ConnectionRefusedError()), None, 0, 0),
            (ConnectionResetError(), None, 0.5, 0),
            (garbled, None, 0.5, 0),
            (RefusedError(""), None, 0.5, None),
            (RuntimeError(), {"usd": 0.125}, 0.125, 0),
            (slow, None, 0.5, 0),
            (KeyboardInterrupt(), None, 0.5, None),
            (UnavailableError(), None, 0.5, None),
        ]:
            self.name = self.create(decide="per-request")
            with self.assertRaises(type(error)), self.client.decision(self.name) as call:
                call.used = known
                raise error
            self.assert_books(used=cost)
            self.assertEqual(self.reward_of(call.id), reward)

    def test_what_was_reported_inside_a_block_stands(self) -> None:
        for amount, more, error, cost in [
            (0.125, True, ConnectionRefusedError(), 0.125),
            (0.125, True, ConnectionResetError(), 0.5),
            (0.125, True, None, 0.125),
            (0.125, True, TimeoutError(), 0.5),
            (0.75, True, TimeoutError(), 0.75),
            (0.125, False, KeyError(), 0.125),
            (0.125, False, None, 0.125),
            (0.125, False, TimeoutError(), 0.125),
        ]:
            with self.subTest(amount=amount, more=more, error=error):
                self.name = self.create(decide="per-request")
                with suppress(OSError, KeyError), self.client.decision(self.name) as call:
                    self.client.record_part(self.name, call.id, used={"usd": amount}, reward=1, more=more)
                    if error:
                        raise error
                self.assert_books(used=cost, reward=1)

    def test_a_block_refuses_an_id_that_is_settled_or_in_use(self) -> None:
        def assert_refused() -> None:
            with self.assertRaisesRegex(RefusedError, "its own id") as caught, self.client.decision(self.name, id="job"):
                self.fail()
            self.assertEqual((caught.exception.status, caught.exception.field), (409, "id"))

        with suppress(TimeoutError), self.client.decision(self.name, id="job"):
            assert_refused()
            self.assert_books(used=0, held=0.5)
            raise TimeoutError
        assert_refused()
        self.assert_books(used=0.5)

    def test_a_failure_among_unrated_answers_is_not_rated_either(self) -> None:
        for fails in False, False, False, True:
            with suppress(ConnectionError), self.client.decision(self.name, exclude="small") as call:
                if fails:
                    raise ConnectionRefusedError
        self.assertIsNone(self.reward_of(call.id))
        self.assert_books(used=1.5)

    def test_a_block_with_no_arm_does_not_run(self) -> None:
        self.name = self.create(decide="per-request", budgets={"usd": 0.25})
        with self.assertRaises(NoArmError) as caught, self.client.decision(self.name):
            self.fail()
        self.assertEqual(caught.exception.reason, "no-budget")

    def test_threads_share_a_client(self) -> None:
        def ask(number: int) -> str:
            with self.client.decision(self.name, id=f"q{number}") as call:
                call.used, call.reward = {"usd": 0.125}, 1
            return call.id

        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(ask, range(40))), [f"q{number}" for number in range(40)])
        self.assert_books(used=5, reward=40)

    async def test_a_task_is_settled_whenever_it_is_cancelled(self) -> None:
        inside = asyncio.Event()

        async def ask() -> None:
            async with self.client.decision(self.name):
                inside.set()
                await asyncio.Event().wait()

        for moment in inside.wait(), asyncio.sleep(0):
            task = asyncio.create_task(ask())
            await moment
            task.cancel()
            with suppress(asyncio.CancelledError):
                await task

        for _ in range(1000):
            if (status := self.client.status(self.name))["decisions"] == 2 and status["open"] == 0:
                break
            await asyncio.sleep(0.01)
        self.assert_books(used=0.5)
