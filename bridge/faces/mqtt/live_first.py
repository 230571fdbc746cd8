"""`catch_up: live_first`: new samples overtake the backlog, which follows as history.

Every message goes to the buffer, so that a kill loses none. One that can also go live does so
through the queue in memory, and the buffer then passes over it.
"""

import asyncio
import math
from collections import deque
from time import monotonic

from bridge.engine.health import Health
from bridge.faces.mqtt.buffer import Buffer
from bridge.faces.mqtt.outbox import Messages, Outbox
from bridge.faces.mqtt.sender import Send, Sender

# The backlog goes first one time in so many, so that it moves even while the link is full.
BACKLOG_TURN = 4
# Beyond so many runs of live messages, the oldest are forgotten and sent once more as history.
MAX_RUNS = 20_000
# So many messages may wait on any link.
FEW = 50
# A slow link takes many seconds to send one second's samples. So after a sample was turned away,
# the patience is only this, until none has been for CROWDED_FOR seconds.
CROWDED_PATIENCE, CROWDED_FOR = 0.15, 5.0


class LiveFirst(Outbox):
    _PATIENCE = 1.0

    def __init__(self, health: Health, backlog: Buffer) -> None:
        super().__init__(health)
        self._backlog = backlog
        self._send_history: Send = self._send
        # The numbers that went live, and that the buffer has not reached yet.
        self._runs: deque[range] = deque(maxlen=MAX_RUNS)
        self._turns = 0
        self._crowded_until = -math.inf

    async def start(self) -> None:
        await self._backlog.start()

    async def stop(self) -> None:
        self.detach()
        await self._backlog.stop()

    async def earlier_topics(self) -> set[bytes]:
        return await self._backlog.earlier_topics()

    def attach(self, sender: Sender, send: Send, send_history: Send) -> None:
        self._send_history = send_history
        self._backlog.attach(sender, self._send_backlog, self._send_backlog)

        def send_live(number: int, topic: bytes, payload: bytes) -> bool:
            if not (sent := send(number, topic, payload)):
                self._backlog.acknowledge(number)
            return sent

        super().attach(sender, send_live, send_history)
        sender.on_ready = self._take_turns

    def detach(self) -> None:
        """What went live and was not confirmed becomes history."""
        confirmed = self._first_unacknowledged()
        while self._runs and self._runs[-1].stop > confirmed:
            if run := range(self._runs.pop().start, confirmed):
                self._runs.append(run)
        self._forget()
        self._backlog.detach()

    def pause(self) -> None:
        super().pause()
        self._backlog.pause()

    def resume(self) -> None:
        super().resume()
        self._backlog.resume()

    def takes_live(self) -> bool:
        if not (self._ready and self._sender):
            return super().takes_live()
        now = monotonic()
        fits = super().takes_live() and len(self._ready) < max(self._sender.most_a_second, FEW)
        if fits and now < self._crowded_until and not self._paused:
            fits = self._times.age(self._ready[0][0]) < CROWDED_PATIENCE
        if not fits:
            self._crowded_until = now + CROWDED_FOR
        return fits

    def put(self, messages: Messages) -> None:
        if self._sender is None:
            self.put_aside(messages)
            return
        first = self.next
        if self._runs and self._runs[-1].stop == first:
            first = self._runs.pop().start
        self._runs.append(range(first, self.next + len(messages)))
        super().put(messages)
        self._backlog.put(messages)

    def put_aside(self, messages: Messages) -> None:
        self.next += len(messages)
        self._backlog.put(messages)

    def acknowledge(self, number: int) -> None:
        self._flight.pop(number, None)
        self._backlog.acknowledge(number)

    async def room(self) -> None:
        """Lets half a second's messages wait, or each device's turn would take a round trip."""
        await asyncio.sleep(0)
        if not self._sender or len(self._ready) >= self._sender.record.last_second() // 2:
            await self.sent()

    def take_back(self, number: int) -> None:
        if number in self._flight:
            super().take_back(number)
        else:
            self._backlog.take_back(number)

    def first_unsent(self) -> int:
        return min(self._first_waiting(), self._backlog.first_unsent())

    def _take_turns(self) -> None:
        self._turns += 1
        if self._turns % BACKLOG_TURN == 0:
            self._backlog.feed()
        self.feed()
        self._backlog.feed()

    def _send_backlog(self, number: int, topic: bytes, payload: bytes) -> bool:
        runs = self._runs
        while runs and runs[0].stop <= number:
            runs.popleft()
        if not runs or number not in runs[0]:
            return self._send_history(number, topic, payload)
        # The buffer keeps a live message until that is confirmed.
        return number in self._flight or number >= self._first_waiting()
