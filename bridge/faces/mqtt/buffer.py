"""Store and forward: an outbox that keeps each message until the broker has confirmed it.

A message is sent at once if nothing is ahead of it, and written to disk only if it is still
unconfirmed a moment later. So a healthy connection costs neither latency nor wear.
"""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from time import monotonic

from bridge.engine.health import Health
from bridge.faces.mqtt.outbox import Messages, Numbered, Outbox
from bridge.faces.mqtt.spool import Spool
from bridge.storage.database import Damaged, StorageError

log = logging.getLogger(__name__)

# A message is written after one to two ticks, well within the 250 ms that a kill may lose.
TICK = 0.06
# Seconds between writes that only delete. A kill repeats what has not been deleted.
CLEAR = 0.5
# Seconds between attempts at a disk that fails.
RETRY = 1.0
# Unpacked messages in memory: those next to be sent, and those that the disk has not taken.
READY = 2_000
UNSAVED = 20_000
# The fewest that are unpacked at a time. Many would hold up the next write on a fast network.
STEP = 20


class Buffer(Outbox):
    _LOW = READY // 2

    def __init__(self, health: Health, path: Path, limit: int) -> None:
        super().__init__(health)
        self._spool = Spool(path, limit, partial(health.report_store, "mqtt_buffer"))
        self._is_open = False
        # After `_flight` and `_ready`, messages from number `_loaded` on are only in the spool or
        # in `_unsaved`. `_beyond` counts them.
        self._loaded = 0
        self._beyond = 0
        # The first of those in the spool, once they have been read.
        self._read_ahead: Iterator[Numbered] = iter(())
        self._unsaved: deque[Numbered] = deque()
        # The spool may hold the numbers from the first up to the second.
        self._cleared = self._saved = 0
        self._work = asyncio.Event()
        self._task: asyncio.Task[None] | None = None
        self._stopping = False
        self._retry_at = self._clear_at = 0.0
        self._logged_full = False
        health.mqtt_buffer_limit_bytes = limit
        health.storage_ok["mqtt_buffer"] = True

    async def start(self) -> None:
        await self._spool.open()
        await self._attempt(self._open())
        self._task = asyncio.create_task(self._run(), name="mqtt-buffer")

    async def stop(self) -> None:
        """Leaves on disk the runs that hold what was not confirmed."""
        self.detach()
        if self._task:
            self._stopping = True
            self._work.set()
            await self._task
            self._task = None
        await self._spool.database.close()

    async def earlier_topics(self) -> set[bytes]:
        topics: set[bytes] = set()

        async def scan() -> None:
            topics.update(await self._spool.topics())

        if self._beyond:
            await self._attempt(scan())
        return topics

    def detach(self) -> None:
        self._sender = None
        self._ready.extendleft(reversed(self._flight.values()))
        self._flight.clear()
        self._markers.clear()

    def takes_live(self) -> bool:
        return True

    def put(self, messages: Messages) -> None:
        numbered = self._number(messages)
        if not self._unsaved:
            self._work.set()
        self._unsaved += numbered
        if self._beyond or len(self._ready) >= READY:
            self._beyond += len(numbered)
        else:
            self._loaded = self.next
            self._ready += numbered
            self.pump()
        if len(self._unsaved) > UNSAVED:
            self._overflow()

    async def room(self) -> None:
        await asyncio.sleep(0)
        while len(self._unsaved) > UNSAVED // 4 and self._spool.database.ok:
            await asyncio.sleep(0.02)

    def _first_waiting(self) -> int:
        if self._ready:
            return self._ready[0][0]
        return self._loaded if self._beyond else self.next

    def _is_hungry(self) -> bool:
        return self._beyond > 0 and self._sender is not None and len(self._ready) < self._LOW

    def _refill(self) -> None:
        if self._beyond:
            self._take(self._read_ahead, STEP)
            if self._is_hungry():
                self._work.set()

    def _take(self, messages: Iterator[Numbered], least: int) -> bool:
        """Makes enough of them ready. Whether there were any."""
        if taken := list(islice(messages, max(self._LOW - len(self._ready), least))):
            self._ready += taken
            self._beyond -= len(taken)
            self._loaded = taken[-1][0] + 1
        return bool(taken)

    def _overflow(self) -> None:
        while len(self._unsaved) > UNSAVED:
            if self._unsaved.popleft()[0] >= self._loaded:
                self._beyond -= 1
                self._count_lost(1)

    def _count_lost(self, count: int) -> None:
        self.losses += count
        self._health.mqtt_dropped += count

    async def _run(self) -> None:
        loop = asyncio.get_running_loop()
        # Messages below this number have had their tick.
        overdue = 0
        next_tick = 0.0
        while not self._stopping:
            self._work.clear()
            if loop.time() >= max(next_tick, self._retry_at):
                next_tick = loop.time() + TICK
                due, overdue = overdue, self.next
                await self._attempt(self._save(due))
            if self._is_hungry() and not await self._attempt(self._load()):
                await asyncio.sleep(TICK)
            self.pump()
            self._report()
            if self._unsaved or self._cleared < self._saved or not self._is_sound():
                # uvloop's timers count whole milliseconds, and must not ring early.
                wait = max(next_tick, self._retry_at) - loop.time() + 0.001
                timer = loop.call_later(wait, self._work.set)
                await self._work.wait()
                timer.cancel()
            else:
                await self._work.wait()
        await self._attempt(self._save(self.next))
        self._report()

    def _is_sound(self) -> bool:
        return self._is_open and self._spool.database.ok

    async def _attempt(self, step: Awaitable[None]) -> bool:
        """The database logs a failure and raises the alarm."""
        try:
            await step
        except Damaged:
            self._is_open = False
            self._recount()
        except StorageError:
            self._retry_at = asyncio.get_running_loop().time() + RETRY
            return False
        return True

    async def _open(self) -> None:
        first, count, age = await self._spool.load()
        self._is_open = True
        if not count:
            return
        log.info("The MQTT buffer holds %d messages from before the start.", count)
        if self._sender is not None:
            # Newer values went out while the disk was away, and must be the last again.
            self._sender.give_up("the buffer came back, with older messages")
            self.detach()
        self._trim_unsaved()
        self._ready.clear()
        self._loaded = self._cleared = first
        self._saved = 0
        self._beyond = count + len(self._unsaved)
        self._times.note_older(first, monotonic() - age)

    def _trim_unsaved(self) -> int:
        done, unsaved = self._first_unacknowledged(), self._unsaved
        if done == self.next:
            unsaved.clear()
        while unsaved and unsaved[0][0] < done:
            unsaved.popleft()
        return done

    async def _save(self, due: int) -> None:
        """Writes what is unsaved, if any of it is below `due`, and deletes what is confirmed."""
        done = self._trim_unsaved()
        if not self._is_open:
            await self._open()
            done = self._trim_unsaved()
        messages: deque[Numbered] = deque()
        if self._unsaved and self._unsaved[0][0] < due:
            messages, self._unsaved = self._unsaved, messages
        elif self._is_sound() and not self._should_clear(done):
            return
        try:
            evicted = await self._spool.update(messages, done)
        except StorageError:
            self._unsaved = messages + self._unsaved
            self._overflow()
            raise
        self._cleared, self._clear_at = done, monotonic() + CLEAR
        if messages:
            self._saved = messages[-1][0] + 1
        for numbers in evicted:
            self._evict(numbers)

    def _should_clear(self, done: int) -> bool:
        if self._cleared >= min(done, self._saved):
            return False
        return done >= self._saved or self._stopping or monotonic() >= self._clear_at

    def _evict(self, numbers: range) -> None:
        lost = len(range(max(numbers.start, self._loaded), numbers.stop))
        self._beyond -= lost
        if numbers.stop > self._loaded:
            self._loaded, self._read_ahead = numbers.stop, iter(())
        while self._ready and self._ready[0][0] < numbers.stop:
            self._ready.popleft()
            lost += 1
        self._count_lost(lost)
        if lost and not self._logged_full:
            self._logged_full = True
            log.warning("The MQTT buffer is full, and drops its oldest messages. See mqtt.buffer.")

    async def _load(self) -> None:
        if self._take(self._read_ahead, STEP):
            return
        if self._loaded < self._saved:
            self._read_ahead = await self._spool.read(self._loaded)
            found = self._take(self._read_ahead, STEP)
        else:
            waiting = (message for message in self._unsaved if message[0] >= self._loaded)
            found = self._take(waiting, self._LOW)
        if not found:
            self._recount()

    def _recount(self) -> None:
        """The spool has nothing more to give, so whatever else it was trusted with is lost."""
        self._take(self._read_ahead, self._beyond)
        self._loaded = max(self._loaded, self._saved)
        left = sum(message[0] >= self._loaded for message in self._unsaved)
        self._count_lost(self._beyond - left)
        self._beyond = left

    def _report(self) -> None:
        waiting = len(self._flight) + len(self._ready) + self._beyond
        self._health.mqtt_buffered = waiting
        self._health.mqtt_buffer_bytes = self._spool.size if waiting else 0
        self._logged_full &= waiting > 0
