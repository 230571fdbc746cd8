"""The buffer's file: numbered messages in SQLite.

A row holds a run of messages. With a row for each, the thread would wait for the interpreter's
lock once a message, and could not keep up with a busy loop.
"""

import asyncio
import sqlite3
import struct
import time
import zlib
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from bridge.faces.mqtt.outbox import Numbered
from bridge.storage.database import Damaged, Database, Schema, used_bytes

_SCHEMA = Schema(
    1,
    """CREATE TABLE runs (
        first INTEGER PRIMARY KEY,
        count INTEGER NOT NULL,
        crc INTEGER NOT NULL,
        messages BLOB NOT NULL
    )""",
    durable=True,
)
# Before each message: the lengths of its topic and its payload.
_LENGTHS = struct.Struct("<HI")
_RUN_BYTES = 32_000
# The most of one read. Each costs the loop several turns, so they are large and few.
_READ_BYTES, _READ_RUNS = 512_000, 1000
_JOURNAL_BYTES = 1 << 20
# Free pages that the file may keep once it is empty.
_SPARE_PAGES = 256

# The number of its first message, their count, and the messages as they are stored.
_Run = tuple[int, int, bytes]


class Leftovers(NamedTuple):
    """What a file held when it was opened."""

    first: int
    total: int
    # Seconds since it was last written. No message in it is younger.
    age: float


class Spool:
    """Messages of this run are numbered from 0, and those found in the file below 0.

    Its methods raise StorageError. After Damaged, the file is gone and `load` must come again.
    """

    def __init__(self, path: Path, limit: int, report: Callable[[str | None], None]) -> None:
        self.database = Database(path, _SCHEMA, report)
        self.size = 0
        self._limit = limit
        self._run_bytes = min(_RUN_BYTES, limit // 16)
        self._base = 0
        self._written = time.time()

    async def open(self) -> None:
        """Raises only NewerFormat."""
        path = self.database.path
        parts = (path, Path(f"{path}-wal"))
        with suppress(OSError, ValueError):
            self._written = await asyncio.to_thread(
                lambda: max(part.stat().st_mtime for part in parts if part.exists())
            )
        await self.database.open()

    async def load(self) -> Leftovers:
        return await self.database.run(self._load)

    async def update(self, messages: Sequence[Numbered], done: int) -> list[range]:
        """Adds `messages` and forgets those below `done`. Gives those that had to make room."""
        return await self.database.run(partial(self._update, messages, done, self.database.ok))

    async def read(self, start: int) -> Iterator[Numbered]:
        """Some messages from number `start` on. Each is unpacked only when it is asked for.

        On the thread, that would keep the loop from the interpreter for longer than a fast
        network's round trip.
        """
        runs = await self.database.run(partial(self._read, start), writes=False)
        return chain.from_iterable(
            islice(_unpack(first, messages), max(start - first, 0), None)
            for first, _, messages in runs
        )

    async def topics(self) -> set[bytes]:
        def scan(db: sqlite3.Connection) -> set[bytes]:
            runs = self._checked_runs(db, -self._base)
            return {topic for _, _, run in runs for _, topic, _ in _unpack(0, run)}

        return await self.database.run(scan, writes=False)

    # What follows runs on the database's thread.

    def _load(self, db: sqlite3.Connection) -> Leftovers:
        db.execute(f"PRAGMA wal_autocheckpoint = {_JOURNAL_BYTES // 4096}")
        db.execute(f"PRAGMA journal_size_limit = {_JOURNAL_BYTES}")
        query = "SELECT min(first), max(first + count), sum(count) FROM runs"
        first, end, total = db.execute(query).fetchone()
        self.size, self._base = used_bytes(db), end or 0
        age = max(time.time() - self._written, 0.0)
        return Leftovers(first - end, total, age) if total else Leftovers(0, 0, 0.0)

    def _update(
        self, messages: Sequence[Numbered], done: int, was_ok: bool, db: sqlite3.Connection
    ) -> list[range]:
        if not was_ok:
            # Folds the journal in to reuse its space, and makes sure that something is written.
            db.execute("PRAGMA wal_checkpoint(RESTART)")
            db.execute(f"PRAGMA user_version = {_SCHEMA.version}")
        db.execute(
            "DELETE FROM runs WHERE first < :done AND first + count <= :done",
            {"done": done + self._base},
        )
        db.executemany("INSERT OR REPLACE INTO runs VALUES (?,?,?,?)", self._runs(messages))
        evicted = list(self._make_room(db))
        self.size = used_bytes(db)
        spare = db.execute("PRAGMA freelist_count").fetchone()[0]
        if spare > _SPARE_PAGES and not db.execute("SELECT 1 FROM runs LIMIT 1").fetchone():
            # Shrinks the file, in steps too short to hold up the next save.
            db.executescript("PRAGMA incremental_vacuum(4096)")
        return evicted

    def _read(self, start: int, db: sqlite3.Connection) -> list[_Run]:
        found: list[_Run] = []
        size = 0
        try:
            with closing(self._checked_runs(db, start)) as runs:
                for first, count, messages in runs:
                    if first + count > start:
                        found.append((first, count, messages))
                        size += len(messages)
                    if size >= _READ_BYTES or len(found) >= _READ_RUNS:
                        break
        except (Damaged, sqlite3.DatabaseError):
            # What lies before the fault is sound. The next read begins at the fault.
            if not found:
                raise
        return found

    def _checked_runs(self, db: sqlite3.Connection, start: int) -> Generator[_Run, None, None]:
        query = (
            "SELECT first, count, crc, messages FROM runs WHERE first >= "
            "coalesce((SELECT max(first) FROM runs WHERE first <= :start), :start) ORDER BY first"
        )
        with closing(db.execute(query, {"start": start + self._base})) as rows:
            for first, count, crc, messages in rows:
                is_typed = isinstance(count, int) and isinstance(messages, bytes)
                if not is_typed or zlib.crc32(messages) != crc:
                    raise Damaged("messages do not match their checksum")
                yield first - self._base, count, messages

    def _runs(self, entries: Sequence[Numbered]) -> Iterator[tuple[int, int, int, bytearray]]:
        first, count, messages = 0, 0, bytearray()
        for number, topic, payload in entries:
            if count and (number != first + count or len(messages) >= self._run_bytes):
                yield first + self._base, count, zlib.crc32(messages), messages
                count, messages = 0, bytearray()
            if not count:
                first = number
            messages += _LENGTHS.pack(len(topic), len(payload)) + topic + payload
            count += 1
        if count:
            yield first + self._base, count, zlib.crc32(messages), messages

    def _make_room(self, db: sqlite3.Connection) -> Iterator[range]:
        while used_bytes(db) > self._limit:
            oldest = db.execute("SELECT first, count FROM runs ORDER BY first LIMIT 1").fetchone()
            if oldest is None:
                return
            first, count = oldest
            db.execute("DELETE FROM runs WHERE first = ?", (first,))
            yield range(first - self._base, first - self._base + count)


def _unpack(number: int, messages: bytes) -> Iterator[Numbered]:
    end, size, lengths_at, header = 0, len(messages), _LENGTHS.unpack_from, _LENGTHS.size
    while end < size:
        topic_length, payload_length = lengths_at(messages, end)
        start = end + header
        middle = start + topic_length
        end = middle + payload_length
        yield number, messages[start:middle], messages[middle:end]
        number += 1
