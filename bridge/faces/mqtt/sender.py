"""The publishing half of a connection: which message may leave when."""

import asyncio
import math
from collections import deque
from collections.abc import Callable
from functools import partial
from time import monotonic

from bridge.engine.health import Health
from bridge.faces.mqtt.flight import MAX_ID, Done, Flight, FlightRecord
from bridge.faces.mqtt.hang_ups import HangUp
from bridge.faces.mqtt.known_broker import KnownBroker
from bridge.faces.mqtt.pacing import ByteWindow
from bridge.faces.mqtt.packets import (
    NO_PROPERTIES,
    PING,
    QOS_1,
    pack_publish,
    publish_start,
    two_bytes,
)

# A write this many seconds after the last shows load, and waits for the rest of the loop's turn.
BUSY = 0.0003
# Seconds for which messages at QoS 0 gather before a ping asks after them: soon enough to keep
# them off the disk, or rarely where the answer only measures the lag.
PING_SOON, PING_LATER = 0.02, 0.2
# Seconds after which a suspect that has not come again is forgotten.
SUSPICION = 30.0
# The most that a PUBLISH adds to its topic, properties and payload.
_OVERHEAD = 9

# Takes a token, a topic and a payload. True if the token will be confirmed, False if the message is
# done with.
Send = Callable[[int, bytes, bytes], bool]
# Flags, `done` and its token, topic, payload, properties and size.
_Queued = tuple[int, Done, int, bytes, bytes, bytes, int]


def ignore(token: int) -> None:
    pass


class Sender:
    def __init__(
        self,
        write: Callable[[bytes], None],
        give_up: Callable[[str], None],
        known: KnownBroker,
        version5: bool,
        health: Health,
    ) -> None:
        """`give_up` ends the connection, for the cause that it is given."""
        self._loop = asyncio.get_running_loop()
        self._write, self.give_up = write, give_up
        self._limits, self._rate, self._hang_ups = known.limits, known.rate, known.hang_ups
        self._no_properties = NO_PROPERTIES if version5 else b""
        self._health = health
        self.flight = Flight()
        self.record = FlightRecord(self.flight, monotonic())
        self.window = ByteWindow()
        # Whether nothing waits here, and the broker's window has room. Whoever has many messages
        # hands over the next only then.
        self.ready = True
        # What it sends needs no `flush`.
        self.on_ready: Callable[[], None] = lambda: None
        self.ping_delay = PING_LATER
        # Whether the suspect of a hang-up is under way, and so nothing else may be.
        self._alone = False
        self._urgent: deque[_Queued] = deque()
        self._queue: deque[_Queued] = deque()
        self._waiters: list[asyncio.Event] = []
        self._packets: list[bytes] = []
        # For each unanswered ping: its place in the stream, its time, and who waits for it.
        self.pings: deque[tuple[int, float, asyncio.Event | None]] = deque()
        self._pinged = 0
        self._paced_at = self.pinged_at = monotonic()
        self._written_at = -math.inf
        self._flush_due = self._ping_due = False
        self._timer: asyncio.TimerHandle | None = None
        # After a hang-up, each confirmation narrows down the cause.
        self._after_hang_up = self._hang_ups.suspect is not None
        self._careful = self._after_hang_up or self._rate.rate < math.inf

    @property
    def queued(self) -> int:
        return len(self._urgent) + len(self._queue)

    @property
    def most_a_second(self) -> float:
        """Messages, as far as the broker's window and the rate tell. The network may carry less."""
        # The window does not hold for messages at QoS 0.
        window = (
            math.inf if self.flight.at_qos_0 else self._limits.inflight / self.window.round_trip
        )
        return min(window, self._rate.rate)

    def send(
        self,
        flags: int,
        done: Done,
        token: int,
        topic: bytes,
        payload: bytes,
        properties: bytes = b"",
        urgent: bool = False,
    ) -> bool:
        """`done(token)` follows the broker's answer. Call `flush` after the last of a batch.

        False if the broker would not take the message: it is then counted as dropped.
        """
        size = len(topic) + len(payload) + len(properties) + _OVERHEAD
        if self._refuses(topic, size):
            self._health.mqtt_dropped += 1
            return False
        flags &= self._limits.flags
        queue = self._urgent if urgent else self._queue
        queue.append((flags, done, token, topic, payload, properties or self._no_properties, size))
        self._drain()
        return True

    def channel(self, flags: int, done: Done) -> Send:
        """`send` for a stream of messages. Ask for it after the login, when the limits are known.

        The usual case is spelt out: while the broker's window is full, each microsecond between an
        acknowledgement and the next message slows a backlog down.
        """
        general = partial(self.send, flags, done)
        flight, window, health, packets = self.flight, self.window, self._health, self._packets
        unanswered, set_aside = flight.at_qos_1, self._hang_ups.set_aside
        inflight, largest = self._limits.inflight, self._limits.packet_size
        flags &= self._limits.flags
        properties = self._no_properties
        middle = 2 + len(properties)

        def send(token: int, topic: bytes, payload: bytes) -> bool:
            size = len(topic) + len(payload) + _OVERHEAD
            end, count = flight.sent + size, flight.count + 1
            id = count % MAX_ID + 1
            if (
                self._careful
                or not self.ready
                or set_aside
                or size > largest
                or end - flight.answered > window.size
                or id in unanswered
            ):
                return general(token, topic, payload)
            flight.sent, flight.count = end, count
            unanswered[id] = (end, done, token, topic, size, 0)
            start = publish_start(flags, len(topic), middle + len(payload))
            packets.extend((start, topic, two_bytes(id), properties, payload))
            health.mqtt_published += 1
            self.ready = len(unanswered) < inflight
            return True

        return send if flags & QOS_1 else general

    def withdraw_last(self, topic_start: bytes) -> tuple[Done, int] | None:
        """Takes back the last message that waits here, if its topic begins so."""
        if self._queue and self._queue[-1][3].startswith(topic_start):
            return self._queue.pop()[1:3]
        return None

    async def deliver(self, flags: int, topic: bytes, payload: bytes) -> None:
        """Sends one message, and waits for the broker's answer."""
        answered = asyncio.Event()
        if self.send(flags, lambda _: answered.set(), 0, topic, payload):
            self.flush()
            await answered.wait()

    async def room(self) -> None:
        """For whoever sends many messages in a row: lets polls run, and the queue empty."""
        self.flush()
        if self.ready:
            await asyncio.sleep(0)
        else:
            self._waiters.append(event := asyncio.Event())
            await event.wait()

    async def settle(self) -> None:
        """Waits until the broker has read all that was sent so far."""
        await self.room()
        self.ping(answered := asyncio.Event())
        await answered.wait()

    async def all_confirmed(self) -> None:
        await self.settle()
        while self.flight.oldest is not None:
            await asyncio.sleep(PING_SOON)

    def ping(self, answered: asyncio.Event | None = None) -> None:
        self._pinged, self.pinged_at = self.flight.sent, monotonic()
        self.pings.append((self._pinged, self.pinged_at, answered))
        self.send_packet(PING)

    def send_packet(self, packet: bytes) -> None:
        """Any but a PUBLISH, at once."""
        self._packets.append(packet)
        self._write_now()

    def flush(self) -> None:
        if self._flush_due or not self._packets:
            return
        if monotonic() - self._written_at > BUSY:
            self._write_now()
        else:
            self._flush_due = True
            self._loop.call_soon(self._write_now)

    def on_pong(self) -> None:
        if self.pings:
            place, sent_at, answered = self.pings.popleft()
            self.window.proven_at = max(self.window.proven_at, sent_at)
            self.flight.on_pong(place)
            if answered:
                answered.set()

    def resume(self) -> None:
        """After each read or pause: all that may now go leaves at once."""
        flight = self.flight
        self.window.on_answer(monotonic(), flight.sent, flight.answered)
        if self._alone and flight.oldest is None:
            self._alone = False
            self._hang_ups.clear_suspect()
            # Begins small, so that few messages are in doubt if the cause was a later one.
            self.window.size = 300
        if self._urgent or self._queue:
            self._drain()
        else:
            self.ready = len(flight.at_qos_1) < self._limits.inflight
        if self.ready:
            while self._waiters:
                self._waiters.pop().set()
            self.on_ready()
        if self._packets:
            self._write_now()

    def tick(self, now: float) -> None:
        self.record.tick(now)
        self._rate.review(now)
        self._hang_ups.review(now)
        if self._after_hang_up and now - self.record.began > SUSPICION and not self._alone:
            self._after_hang_up = False
            self._hang_ups.clear_suspect()
        self._careful = self._hang_ups.suspect is not None or self._rate.rate < math.inf

    def hang_up(self, code: int | None, discarded: bool) -> HangUp | None:
        """What was under way, if anything was."""
        flight, record = self.flight, self.record
        if (oldest := flight.oldest) is None:
            return None
        at_peak = record.last_second() >= 0.7 * record.busiest[0]
        round_trip = min(self.window.round_trip, 1.0) if flight.answered else 0.0
        return HangUp(
            code,
            topic=oldest[3],
            size=oldest[4],
            alone=self._alone,
            largest=flight.largest,
            # Logging in and subscribing take some round trips.
            lasted=record.moved_at - record.began - 15 * round_trip,
            at_peak=at_peak,
            unechoed=discarded and flight.misses_echo,
            accepted=record.busiest[0],
            sent=record.busiest[1],
        )

    def close(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._urgent.clear()
        self._queue.clear()
        self.on_ready = lambda: None

    def _refuses(self, topic: bytes, size: int) -> bool:
        if size > self._limits.packet_size:
            name, most = topic.decode(errors="replace"), self._limits.packet_size
            self._limits.warn(f"takes at most {most} bytes, so larger messages on {name} are lost")
            return True
        return self._hang_ups.is_set_aside(topic, size)

    def _drain(self) -> None:
        flight = self.flight
        while queue := self._urgent or self._queue:
            if (
                self._alone
                or flight.sent - flight.answered >= self.window.size
                or len(flight.at_qos_1) >= self._limits.inflight
                or (self._careful and not self._may_go(queue[0][3]))
            ):
                break
            flags, done, token, topic, payload, properties, size = queue.popleft()
            id = flight.add(flags & QOS_1, done, token, topic, payload, size)
            self._packets.append(pack_publish(flags, topic, id, properties, payload))
            self._health.mqtt_published += 1
        self.ready = not queue and len(flight.at_qos_1) < self._limits.inflight

    def _may_go(self, topic: bytes) -> bool:
        now, wait = monotonic(), 0.0
        if is_suspect := topic == self._hang_ups.suspect:
            if self.flight.oldest is not None:
                return False
            wait = self._paced_at + self._hang_ups.quiet_needed(now, self.flight.count) - now
        if wait > 0 or (wait := self._rate.take(now)) > 0:
            if self._timer is None:
                # uvloop's timers count whole milliseconds, and must not ring early.
                self._timer = self._loop.call_later(wait + 0.001, self._on_timer)
            return False
        self._alone, self._paced_at = is_suspect, now
        return True

    def _on_timer(self) -> None:
        self._timer = None
        self.resume()

    def _write_now(self) -> None:
        self._flush_due = False
        flight = self.flight
        if flight.at_qos_0 and flight.at_qos_0[-1][0] > self._pinged:
            crowded = flight.sent - self._pinged > self.window.size // 4
            if self._after_hang_up or (crowded and not flight.expects_echoes):
                self.ping()
            elif not self._ping_due:
                self._ping_due = True
                self._loop.call_later(self.ping_delay, self._ping_late)
        if self._packets:
            data = b"".join(self._packets)
            self._packets.clear()
            self._write(data)
            self._written_at = now = monotonic()
            self.window.on_write(now, flight.sent, flight.answered)

    def _ping_late(self) -> None:
        self._ping_due = False
        if self.flight.at_qos_0 and self.flight.at_qos_0[-1][0] > self._pinged:
            self.ping()
