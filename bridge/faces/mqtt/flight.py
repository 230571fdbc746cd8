"""The messages that one connection has sent, and the broker has not yet confirmed. No I/O.

A message at QoS 1 is confirmed by its PUBACK. One at QoS 0 is confirmed by its echo, if the bridge
has subscribed to it, or else by the answer to a later ping, which shows only that it was read.
"""

from collections import deque
from collections.abc import Callable

# The ids above this one are left to subscriptions.
MAX_ID = 0xFF00
# So much of an echo tells it from all others.
_ECHO_BYTES = 4096

Done = Callable[[int], object]
# Where it ends in the stream, `done` and its token, topic, size, and the hash of its echo or 0.
# A plain tuple, since there is one for every message.
Unconfirmed = tuple[int, Done, int, bytes, int, int]


class Flight:
    def __init__(self) -> None:
        # Places in the stream of messages, in bytes: its end, the last confirmed message, and the
        # last answered ping.
        self.sent = self.answered = self.read = 0
        self.count = 0
        # The size of the largest confirmed message.
        self.largest = 0
        self.expects_echoes = False
        self.at_qos_1: dict[int, Unconfirmed] = {}
        self.at_qos_0: deque[Unconfirmed] = deque()
        self._unechoed: set[int] = set()

    def add(
        self, qos_1: int, done: Done, token: int, topic: bytes, payload: bytes, size: int
    ) -> int:
        """Gives the message's id, or 0 at QoS 0."""
        self.sent = end = self.sent + size
        self.count += 1
        if qos_1:
            id = self.count % MAX_ID + 1
            while id in self.at_qos_1:
                id = id % MAX_ID + 1
            self.at_qos_1[id] = (end, done, token, topic, size, 0)
            return id
        echo = 0
        if self.expects_echoes:
            self._unechoed.add(echo := hash((topic, payload[:_ECHO_BYTES])))
        self.at_qos_0.append((end, done, token, topic, size, echo))
        return 0

    def on_puback(self, id: int) -> bytes | None:
        """Gives the message's topic."""
        if (message := self.at_qos_1.pop(id, None)) is None:
            return None
        end, done, token, topic, size, _ = message
        if size > self.largest:
            self.largest = size
        if end > self.answered:
            self.answered = end
        done(token)
        return topic

    def on_pong(self, place: int) -> None:
        self.read = place
        self._confirm()

    def on_echo(self, topic: bytes, payload: bytes) -> bool:
        """Whether this is one of the messages."""
        echo = hash((topic, payload[:_ECHO_BYTES]))
        if echo not in self._unechoed:
            return False
        self._unechoed.remove(echo)
        self._confirm()
        return True

    def stop_expecting_echoes(self) -> None:
        self.expects_echoes = False
        self._unechoed.clear()
        self._confirm()

    @property
    def confirmed_count(self) -> int:
        return self.count - len(self.at_qos_1) - len(self.at_qos_0)

    @property
    def oldest(self) -> Unconfirmed | None:
        first = next(iter(self.at_qos_1.values()), None)
        if self.at_qos_0 and (first is None or self.at_qos_0[0][0] < first[0]):
            return self.at_qos_0[0]
        return first

    @property
    def passed_over(self) -> bool:
        """Whether the broker has answered something that came after the oldest message."""
        oldest = self.oldest
        return oldest is not None and oldest[0] <= max(self.read, self.answered)

    @property
    def misses_echo(self) -> bool:
        oldest = self.oldest
        return oldest is not None and oldest[5] in self._unechoed and self.passed_over

    def _confirm(self) -> None:
        """Only in order: data whose birth was discarded is of no use, though it was delivered."""
        waiting = self.at_qos_0
        while waiting:
            end, done, token, _, size, echo = waiting[0]
            by_echo = echo and self.expects_echoes
            if (echo in self._unechoed) if by_echo else (end > self.read):
                return
            waiting.popleft()
            if size > self.largest:
                self.largest = size
            if end > self.answered:
                self.answered = end
            done(token)


class FlightRecord:
    """How a flight has moved from tick to tick, to tell when it is stuck and how busy it was."""

    def __init__(self, flight: Flight, now: float) -> None:
        self._flight = flight
        self.began = self.moved_at = now
        # For how many ticks the same message has been the oldest.
        self.stuck_ticks = 0
        self._oldest: Unconfirmed | None = None
        # The messages confirmed and sent: up to each tick of the last second, and in the busiest.
        self._counts = deque([(0, 0)], maxlen=4)
        self.busiest = (0, 0)

    def tick(self, now: float) -> None:
        self.last_second()
        self._counts.append((self._flight.confirmed_count, self._flight.count))
        if (oldest := self._flight.oldest) is None or oldest is not self._oldest:
            self._oldest, self.moved_at, self.stuck_ticks = oldest, now, 0
        else:
            self.stuck_ticks += 1

    def last_second(self) -> int:
        """How many messages were confirmed in it. Brings `busiest` up to date."""
        confirmed, sent = self._counts[0]
        second = self._flight.confirmed_count - confirmed, self._flight.count - sent
        self.busiest = max(self.busiest, second)
        return second[0]
