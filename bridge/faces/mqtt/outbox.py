"""The way out for samples, in its plainest form: a queue in memory, as for `qos: 0`."""

import asyncio
from bisect import bisect_right
from collections import deque
from collections.abc import Callable, Sequence
from time import monotonic

from bridge.engine.health import Health
from bridge.faces.mqtt.sender import Send, Sender

# A topic and a payload.
Messages = Sequence[tuple[bytes, bytes]]
# A message's number, topic and payload.
Numbered = tuple[int, bytes, bytes]

# Messages of a backlog that are sent in one turn of the loop, so that it delays no poll.
PER_TURN = 100
MAX_WAITING = 20_000


class PutTimes:
    """When each numbered message was put: to a twentieth of a second, or 2% of its age."""

    def __init__(self) -> None:
        self._numbers: list[int] = []
        self._times: list[float] = []

    def note(self, number: int, time: float) -> None:
        if not self._times or time - self._times[-1] > 0.05:
            self._numbers.append(number)
            self._times.append(time)
            if len(self._times) > 4000:
                self._thin(time)

    def note_older(self, number: int, time: float) -> None:
        self._numbers.insert(0, number)
        self._times.insert(0, time)

    def age(self, number: int) -> float:
        index = bisect_right(self._numbers, number) - 1
        return monotonic() - self._times[max(index, 0)] if self._times else 0.0

    def forget_before(self, number: int) -> None:
        index = max(bisect_right(self._numbers, number) - 1, 0)
        del self._numbers[:index], self._times[:index]

    def _thin(self, now: float) -> None:
        numbers, times = self._numbers[:1], self._times[:1]
        for number, time in zip(self._numbers, self._times, strict=True):
            if time - times[-1] > (now - time) / 100:
                numbers.append(number)
                times.append(time)
        self._numbers, self._times = numbers, times


class Outbox:
    """Hands messages to the sender in order. Without a connection it drops and counts them."""

    # Seconds that the oldest message may wait before new ones are turned away.
    _PATIENCE = 2.0
    # With fewer messages ready, `_refill` is called.
    _LOW = 0

    def __init__(self, health: Health) -> None:
        self._health = health
        self._sender: Sender | None = None
        self._send: Send = lambda number, topic, payload: False
        self._paused = self._pump_due = False
        # In the order of their numbers, messages are in `_flight` or in `_ready`.
        self._flight: dict[int, Numbered] = {}
        self._ready: deque[Numbered] = deque()
        self._markers: deque[tuple[int, Callable[[], None]]] = deque()
        self._times = PutTimes()
        # The number that the next message will get.
        self.next = 0
        # Counts the losses that nobody was told of. One may have been the last word on its topic.
        self.losses = 0

    async def start(self) -> None:
        pass

    async def stop(self) -> None:
        pass

    async def earlier_topics(self) -> set[bytes]:
        """Of the messages that an earlier run left."""
        return set()

    def attach(self, sender: Sender, send: Send, send_history: Send) -> None:
        """Nothing is sent before `resume`. `send_history` is for messages that were overtaken."""
        self._sender, self._send, self._paused = sender, send, True
        sender.on_ready = self.feed

    def detach(self) -> None:
        self._health.mqtt_dropped += len(self._flight) + len(self._ready)
        self._forget()

    def pause(self) -> None:
        self._paused = True

    def resume(self) -> None:
        self._paused = False
        self.pump()

    def takes_live(self) -> bool:
        """Whether to `put` a new sample. If not, `put_aside` it and put the latest one later."""
        if not self._ready:
            return self._sender is not None
        fresh = self._paused or self._times.age(self._ready[0][0]) < self._PATIENCE
        return fresh and len(self._ready) < MAX_WAITING

    def put(self, messages: Messages) -> None:
        """Whatever can leave does so before this returns."""
        if (sender := self._sender) is None:
            self.put_aside(messages)
        elif len(messages) == 1 and sender.ready and not (self._ready or self._paused):
            # The path of nearly every message: nothing waits, so there is nothing to pump.
            number, self.next = self.next, self.next + 1
            self._times.note(number, monotonic())
            if self._send(*(message := (number, *messages[0]))):
                self._flight[number] = message
            sender.flush()
        else:
            self._ready += self._number(messages)
            self.pump()

    def put_aside(self, messages: Messages) -> None:
        self._health.mqtt_dropped += len(messages)

    def acknowledge(self, number: int) -> None:
        self._flight.pop(number, None)

    def take_back(self, number: int) -> None:
        """The last message that was handed over did not leave after all."""
        self._ready.appendleft(self._flight.pop(number))

    def pump(self) -> None:
        if sender := self._sender:
            self.feed()
            sender.flush()

    def feed(self) -> None:
        """Hands over what the sender has room for, and leaves the write to the caller."""
        sender, ready = self._sender, self._ready
        if sender is None or self._paused:
            return
        turn = PER_TURN
        while ready and sender.ready:
            number, topic, payload = message = ready.popleft()
            if self._send(number, topic, payload):
                self._flight[number] = message
            if not (turn := turn - 1):
                self._pump_soon()
                break
        if self._markers and not (ready and ready[0][0] < self._markers[0][0]):
            self._pass_markers(sender)
        if len(ready) < self._LOW:
            self._refill()

    def lag(self) -> float:
        """The age of the oldest message that the broker has not confirmed."""
        oldest = self._first_unacknowledged()
        self._times.forget_before(oldest)
        return self._times.age(oldest) if oldest < self.next else 0.0

    def first_unsent(self) -> int:
        """`next` if there is no backlog."""
        return self._first_waiting()

    def after_sent(self, callback: Callable[[], None]) -> None:
        """Calls back when all that was `put` so far is sent, unless `detach` comes first."""
        self._markers.append((self.next, callback))
        self.pump()

    async def sent(self) -> None:
        done = asyncio.Event()
        self.after_sent(done.set)
        await done.wait()

    async def room(self) -> None:
        """For whoever puts many messages in a row: lets polls run, and memory empty."""
        await asyncio.sleep(0)
        await self.sent()

    def _number(self, messages: Messages) -> list[Numbered]:
        first = self.next
        self.next = first + len(messages)
        self._times.note(first, monotonic())
        return [(number, topic, data) for number, (topic, data) in enumerate(messages, first)]

    def _first_waiting(self) -> int:
        return self._ready[0][0] if self._ready else self.next

    def _first_unacknowledged(self) -> int:
        return next(iter(self._flight)) if self._flight else self._first_waiting()

    def _pass_markers(self, sender: Sender) -> None:
        # The last message that was handed over may still wait in the sender.
        while self._markers and self._markers[0][0] <= self._first_waiting() - bool(sender.queued):
            self._markers.popleft()[1]()

    def _refill(self) -> None:
        pass

    def _pump_soon(self) -> None:
        if not self._pump_due:
            self._pump_due = True
            asyncio.get_running_loop().call_soon(self._pump_again)

    def _pump_again(self) -> None:
        self._pump_due = False
        self.pump()

    def _forget(self) -> None:
        self._sender = None
        self._flight.clear()
        self._ready.clear()
        self._markers.clear()
