"""What a layout is to the rest of the face, and what all layouts share."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable
from contextlib import suppress
from time import monotonic

from bridge.engine.face import Listener
from bridge.faces.mqtt.commands import CommandGate
from bridge.faces.mqtt.connection import BrokerConnection
from bridge.faces.mqtt.outbox import Messages, Outbox
from bridge.faces.mqtt.packets import IncomingMessage, ReasonCode, Will
from bridge.faces.mqtt.topics import Topics
from bridge.services.services import Services

# Seconds that a stop gives the outbox. The rest of a backlog waits on disk.
DRAIN_AT_STOP = 2.0
# The stated limit of the lag is 10 s. Subscribers are told at half of it, which leaves the other
# half for what is under way, and again when it is below CAUGHT_UP. A connection that has not
# carried the warning by GIVE_UP is ended, which leaves the broker the will.
LAGGING, CAUGHT_UP, GIVE_UP = 5.0, 3.0, 9.0
# Seconds between looks at the lag, and at what the broker lacks.
REVIEW = 0.25


class MqttLayout(Listener, ABC):
    """Turns batches into messages, and messages into writes."""

    disconnect_code = ReasonCode.NORMAL

    def __init__(
        self, services: Services, topics: Topics, gate: CommandGate, outbox: Outbox
    ) -> None:
        self._health = services.engine.health
        self._topics = topics
        self._gate = gate
        self._outbox = outbox
        # For each device: since when, and for which points, changes were put aside.
        self._owed: dict[str, tuple[float, set[str]]] = {}
        self._wake = asyncio.Event()

    async def start(self) -> None:
        """Before the first connection."""

    async def stop(self) -> None:
        """After the last one, and after a failed `start` too."""

    @property
    @abstractmethod
    def will_topic(self) -> str: ...

    @abstractmethod
    async def will(self) -> Will:
        """Asked once for each CONNECT, just before it."""

    @abstractmethod
    async def serve(self, connection: BrokerConnection) -> None:
        """Runs until it is cancelled, which is when the connection ends or the bridge stops."""

    @abstractmethod
    def on_message(self, message: IncomingMessage, age: float) -> None:
        """`age` is the most seconds for which it can have been under way."""

    @abstractmethod
    def on_disconnect(self) -> None: ...

    @abstractmethod
    def heartbeat(self, device: str) -> None:
        """Publishes each value that the instrument has repeated since it was last published."""

    @abstractmethod
    def say_all_again(self) -> None:
        """Repeats what is said only once, since the broker may now take what it has refused."""

    @abstractmethod
    async def reloaded(self) -> None:
        """After a reload has added and removed all its devices."""

    @abstractmethod
    async def farewell(self, connection: BrokerConnection) -> None:
        """Publishes what must be said before the bridge stops."""

    @abstractmethod
    def _on_lag(self, lag: float) -> None: ...

    @abstractmethod
    def _put_current(self, device: str, points: Collection[str]) -> None: ...

    def review_lag(self) -> None:
        """The lag is the age of the oldest change that subscribers may still lack."""
        lag = self._outbox.lag()
        if self._owed:
            lag = max(lag, monotonic() - next(iter(self._owed.values()))[0])
        self._health.mqtt_lag_seconds = lag
        self._on_lag(lag)

    def _goes_live(self, device: str, points: Iterable[str], messages: Messages) -> bool:
        """If not, the messages were put aside, and `_pay_owed` sends their points' last values."""
        if device not in self._owed and self._outbox.takes_live():
            return True
        self._outbox.put_aside(messages)
        self._owed.setdefault(device, (monotonic(), set()))[1].update(points)
        return False

    async def _pay_owed(self) -> None:
        for device in list(self._owed):
            await self._outbox.room()
            if owed := self._owed.pop(device, None):
                self._put_current(device, owed[1])

    async def _nap(self, seconds: float = REVIEW) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._wake.wait()
        self._wake.clear()
