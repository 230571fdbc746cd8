"""The buffer on a real file, with the test in the place of the sender."""

import asyncio
import random
import sqlite3
import tracemalloc
from contextlib import closing
from types import SimpleNamespace

import pytest

from bridge.engine.health import Health
from bridge.faces.mqtt import buffer as module
from bridge.faces.mqtt.buffer import Buffer
from bridge.storage.database import Damaged, NewerFormat
from tests.support.waiting import until


class Bench:
    def __init__(self, path):
        self.path = path
        self.count = 0
        self.delivered = []
        self.flight = []
        self.buffer = self.connection = None

    async def start(self, limit=10**9):
        self.health = Health()
        self.buffer = Buffer(self.health, self.path, limit)
        await self.buffer.start()

    async def stop(self):
        self.disconnect()
        await self.buffer.stop()

    def put(self, count):
        for _ in range(count):
            self.buffer.put([(b"t", b"%d" % self.count + b" " * 90)])
            self.count += 1

    async def store(self, count):
        for _ in range(count // 1000):
            self.put(1000)
            await self.buffer.room()
        await until(lambda: not self.buffer._unsaved and self.buffer._saved == self.buffer.next)

    def connect(self):
        self.connection = SimpleNamespace(
            ready=True, queued=0, flush=lambda: None, give_up=lambda _: self.disconnect()
        )
        self.buffer.attach(self.connection, self.send, self.send)
        self.buffer.resume()

    def send(self, number, topic, payload):
        self.flight.append((number, int(payload)))
        self.connection.ready = len(self.flight) < 100
        return True

    def disconnect(self):
        self.connection = None
        self.flight.clear()
        self.buffer.detach()

    def acknowledge(self, count):
        while self.flight and count:
            number, content = self.flight.pop(0)
            self.delivered.append(content)
            self.buffer.acknowledge(number)
            count -= 1
        if self.connection:
            self.connection.ready = len(self.flight) < 100
            self.connection.on_ready()

    async def drain(self):
        self.disconnect()
        self.put(1)
        async with asyncio.timeout(45):
            while self.delivered[-1:] != [self.count - 1]:
                if self.connection is None:
                    self.connect()
                self.acknowledge(-1)
                await asyncio.sleep(0.001)
        await until(lambda: self.health.mqtt_buffered == 0)

    def fill_disk(self, full=True):
        """SQLite then fails exactly as on a full disk."""
        pages = 1 if full else 10**9
        limit = f"PRAGMA max_page_count = {pages}"
        self.buffer._spool.database.run(lambda db: db.execute(limit).fetchall(), writes=False)

    async def rows_changed(self):
        return await self.buffer._spool.database.run(lambda db: db.total_changes)


@pytest.fixture
async def bench(tmp_path, monkeypatch):
    monkeypatch.setattr(module, "TICK", 0.005)
    monkeypatch.setattr(module, "RETRY", 0.02)
    bench = Bench(tmp_path / "data" / "mqtt-buffer.db")
    yield bench
    await bench.stop()


@pytest.mark.parametrize("limit", [100_000, 10**9])
@pytest.mark.parametrize("seed", range(4))
async def test_each_message_is_delivered_in_order_or_counted(bench, monkeypatch, seed, limit):
    monkeypatch.setattr(module, "READY", 200)
    monkeypatch.setattr(Buffer, "_LOW", 100)
    monkeypatch.setattr(module, "UNSAVED", 1500 if limit < 10**9 else 10**6)
    chance = random.Random(seed)
    await bench.start(limit)
    for _ in range(400):
        match chance.choices(["put", "ack", "link", "disk", "wait"], [8, 8, 1, 1, 6])[0]:
            case "put":
                bench.put(chance.choice([1, 10, 400]))
            case "ack":
                bench.acknowledge(chance.choice([1, 50, 1000]))
            case "link":
                bench.disconnect() if bench.connection else bench.connect()
            case "disk":
                bench.fill_disk(chance.random() < 0.3)
            case "wait":
                await asyncio.sleep(chance.choice([0, 0.001, 0.01]))
    await bench.drain()
    assert bench.delivered == sorted(set(bench.delivered))
    assert len(bench.delivered) + bench.health.mqtt_dropped == bench.count
    assert (bench.health.mqtt_dropped > 0) == (limit < 10**9)


async def test_a_backlog_survives_restarts_and_is_not_sent_twice(bench):
    for _ in range(3):
        await bench.start()
        bench.put(700)
        await bench.stop()
    await bench.start()
    await until(lambda: bench.health.mqtt_buffered == 2100)
    await bench.drain()
    await bench.stop()
    await bench.start()
    await bench.drain()
    assert bench.delivered == list(range(2102))


async def test_a_draining_backlog_is_deleted_seldom_and_at_a_stop(bench, monkeypatch):
    monkeypatch.setattr(module, "CLEAR", 3600)
    await bench.start()
    await bench.store(5000)
    written = await bench.rows_changed()
    bench.connect()
    await until(lambda: bench.acknowledge(100) or len(bench.delivered) >= 4000)
    await until(lambda: bench.health.mqtt_buffered == 5000 - len(bench.delivered))
    assert await bench.rows_changed() == written
    await bench.stop()
    await bench.start()
    # A run is deleted only whole.
    await until(lambda: 900 <= bench.health.mqtt_buffered < 1400)


@pytest.mark.parametrize("limit", [600_000, 10**9])
async def test_what_was_read_ahead_is_sent_once_or_counted(bench, limit):
    """It is pushed out of a full buffer meanwhile, or else the file is found damaged."""
    await bench.start(limit)
    await bench.store(4000)
    await bench.stop()
    await bench.start(limit)
    bench.connect()
    await until(lambda: bench.flight)
    if limit < 10**9:
        await bench.store(4000)
    else:
        await bench.buffer._attempt(bench.buffer._spool.database.run(find_damage))
    await bench.drain()
    assert bench.delivered == sorted(set(bench.delivered))
    assert len(bench.delivered) + bench.health.mqtt_dropped == bench.count
    assert (bench.health.mqtt_dropped > 0) == (limit < 10**9)


def find_damage(db):
    raise Damaged("a test says so")


async def test_what_is_acknowledged_at_once_never_touches_the_disk(bench):
    await bench.start()
    bench.connect()
    for _ in range(20):
        bench.put(50)
        bench.acknowledge(-1)
        await asyncio.sleep(module.TICK)
    assert len(bench.delivered) == 1000
    assert await bench.rows_changed() == 0


async def test_the_backlog_lies_on_disk_and_its_space_is_given_back(bench):
    await bench.start()
    await bench.store(5000)
    tracemalloc.start()
    try:
        await bench.store(40_000)
        # The thread may still hold the last write, so make that a small one.
        await bench.store(1000)
        held, _ = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert held < bench.buffer._spool.size / 10
    await bench.drain()
    await bench.stop()
    assert bench.path.stat().st_size < 1_200_000


async def test_with_the_disk_full_the_backlog_drains_and_new_messages_follow(bench, caplog):
    await bench.start()
    await bench.store(5000)
    bench.fill_disk()
    bench.put(3000)
    await until(lambda: not bench.health.storage_ok["mqtt_buffer"])
    await bench.drain()
    assert bench.delivered == list(range(8001))
    await until(lambda: bench.health.storage_ok["mqtt_buffer"])
    assert "database or disk is full" in caplog.text


async def test_a_disk_that_stays_full_is_reported_once(bench, caplog):
    await bench.start()
    bench.fill_disk()
    for _ in range(10):
        bench.put(3000)
        await asyncio.sleep(2 * module.RETRY)
    await until(lambda: bench.health.mqtt_dropped + bench.health.mqtt_buffered == 30_000)
    assert module.UNSAVED <= bench.health.mqtt_buffered <= module.UNSAVED + module.READY
    assert caplog.text.count("cannot be written") == 1
    assert not bench.health.storage_ok["mqtt_buffer"]


@pytest.mark.parametrize("damage", ["header", "pages", "one byte"])
async def test_a_damaged_file_is_set_aside_and_never_deleted(bench, caplog, damage):
    await bench.start()
    await bench.store(5000)
    await bench.stop()
    data = bytearray(bench.path.read_bytes())
    if damage == "one byte":
        data[data.index(b"t3000 ") + 1] = ord("9")
    else:
        start = 0 if damage == "header" else len(data) // 2
        data[start : start + 80_000] = b"\xa5" * 80_000
    bench.path.write_bytes(data)
    await bench.start()
    bench.connect()
    await until(lambda: bench.acknowledge(-1) or "is damaged" in caplog.text)
    await bench.drain()
    (aside,) = bench.path.parent.glob("*.damaged-*[0-9]")
    assert b"t4999 " in aside.read_bytes()
    assert bench.delivered[:-1] == list(range(len(bench.delivered) - 1))
    if damage == "one byte":
        # All but the run that holds it, and those after it.
        assert 2600 < len(bench.delivered) <= 3001
    bench.disconnect()
    await bench.store(3000)
    await bench.drain()
    assert bench.delivered[-3002:] == list(range(5000, 8002))


async def test_a_file_that_opens_late_keeps_its_place_in_the_order(bench):
    await bench.start()
    bench.put(100)
    await bench.stop()
    folder = bench.path.parent
    away = folder.rename(folder.with_name("away"))
    folder.touch()
    await bench.start()
    assert not bench.health.storage_ok["mqtt_buffer"]
    bench.put(3000)
    folder.unlink()
    folder.symlink_to(away)
    await until(lambda: bench.health.storage_ok["mqtt_buffer"])
    await bench.drain()
    assert bench.delivered == list(range(3101))


async def test_a_newer_file_is_refused_untouched(bench):
    bench.path.parent.mkdir()
    with closing(sqlite3.connect(bench.path)) as db:
        db.execute("PRAGMA user_version = 99")
    before = bench.path.read_bytes()
    with pytest.raises(NewerFormat):
        await bench.start()
    assert bench.path.read_bytes() == before
