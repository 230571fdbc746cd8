"""The edge node: when each device is born and dies, and which data counts as history."""

import asyncio
import math
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import partial
from time import monotonic

from bridge.engine.device import Device
from bridge.faces.mqtt.commands import CommandGate
from bridge.faces.mqtt.connection import BrokerConnection
from bridge.faces.mqtt.layout import CAUGHT_UP, DRAIN_AT_STOP, LAGGING, MqttLayout
from bridge.faces.mqtt.outbox import Messages, Outbox
from bridge.faces.mqtt.packets import QOS_1, IncomingMessage, ReasonCode, Will
from bridge.faces.mqtt.sparkplug.birth_sequence import BirthSequence
from bridge.faces.mqtt.sparkplug.commands import asks_for_rebirth, run_writes
from bridge.faces.mqtt.sparkplug.host import PrimaryHost
from bridge.faces.mqtt.sparkplug.metrics import DeviceMetrics, pack_samples, unpack_samples
from bridge.faces.mqtt.sparkplug.session import NodeSession, death_certificate
from bridge.faces.mqtt.topics import Topics
from bridge.model.access import Access
from bridge.model.samples import Batch, Quality, Sample
from bridge.services.services import Services

# The least seconds between two rounds of births, however often a host asks.
REBIRTH_PAUSE = 0.5
# The most seconds for which the births wait for a new device's first answer.
FIRST_ANSWER = 3.0


class EdgeNode(MqttLayout):
    disconnect_code = ReasonCode.DISCONNECT_WITH_WILL

    def __init__(
        self, services: Services, topics: Topics, gate: CommandGate, outbox: Outbox
    ) -> None:
        super().__init__(services, topics, gate, outbox)
        self._bd_seq = BirthSequence(services.engine.settings.data_dir, self._health)
        self._host = PrimaryHost(gate.settings)
        self._aliases: set[int] | None = set() if gate.settings.sparkplug.aliases else None
        self._devices: dict[str, DeviceMetrics] = {}
        # Devices that have neither answered nor failed yet, and until when births wait for them.
        self._unheard: dict[str, float] = {}
        # Set from NBIRTH to NDEATH.
        self._session: NodeSession | None = None
        # From when births are needed until they begin.
        self._rebirth = False
        self._births_at = -math.inf
        # The access that the births state, or None if a reload has changed the devices since.
        self._born_access: Access | None = None
        self._losses = 0
        self._lagging = False
        for device in services.engine.devices.values():
            self.on_device_added(device)

    async def start(self) -> None:
        await self._bd_seq.open()
        for name in await self._outbox.earlier_topics():
            if metrics := self._devices.get(name.decode(errors="replace")):
                metrics.last_number = -1
        self._unheard = dict.fromkeys(self._devices, monotonic() + FIRST_ANSWER)

    async def stop(self) -> None:
        await self._bd_seq.close()

    @property
    def will_topic(self) -> str:
        return self._topics.sparkplug("NDEATH")

    async def will(self) -> Will:
        await self._bd_seq.advance()
        return Will(self.will_topic, death_certificate(self._bd_seq.number), QOS_1)

    def on_batch(self, batch: Batch) -> None:
        if not batch.changed:
            return
        name, metrics, session = batch.device, self._devices[batch.device], self._session
        if name in self._unheard:
            del self._unheard[name]
            self._wake.set()
        was_online, metrics.online = metrics.online, metrics.device.online
        if session and metrics.online and not was_online and not self._rebirth:
            session.device_death(name)
            self._give_birth(session, metrics)
        if metrics.online or was_online:
            self._offer(metrics, metrics.changes.significant(batch.changed))
        if was_online and not metrics.online and session and name in session.born:
            self._bury_if_due(session, name)
            if name in session.born and not self._rebirth:
                # The host must not take old values for good while the device's backlog drains.
                self._say_current(session, metrics)
        if session and metrics.online != was_online:
            session.sender.flush()

    def on_device_added(self, device: Device) -> None:
        self._devices[device.name] = DeviceMetrics(device, self._aliases)
        if self._outbox.first_unsent() < self._outbox.next:
            # The backlog may hold samples from before a reload changed it.
            self._devices[device.name].last_number = self._outbox.next - 1
        self._unheard[device.name] = monotonic() + FIRST_ANSWER
        self._born_access = None

    def on_device_removed(self, device: Device) -> None:
        metrics = self._devices.pop(device.name)
        if self._aliases is not None:
            self._aliases.difference_update(metrics.aliases.values())
        self._unheard.pop(device.name, None)
        self._owed.pop(device.name, None)
        if self._session:
            self._session.device_death(device.name)
            self._session.sender.flush()
        self._born_access = None

    async def reloaded(self) -> None:
        if self._born_access != self._gate.settings.access:
            self._need_births()

    def say_all_again(self) -> None:
        self._need_births()

    def heartbeat(self, device: str) -> None:
        if (metrics := self._devices[device]).online:
            self._offer(metrics, metrics.changes.repeated())

    async def serve(self, connection: BrokerConnection) -> None:
        self._host = host = PrimaryHost(self._gate.settings)
        if host.name is None:
            self._attach(connection)
        await self._subscribe(connection)
        if not await host.wait():
            cause = f"the primary host {host.name} is not online there"
        else:
            self._attach(connection)
            async with asyncio.TaskGroup() as tasks:
                living = tasks.create_task(self._live(connection))
                await host.gone.wait()
                living.cancel()
            cause = f"the primary host {host.name} went offline"
        await self._die(connection)
        connection.disconnect(cause, self.disconnect_code)

    def on_message(self, message: IncomingMessage, age: float) -> None:
        base, _, device = message.topic.rpartition("/")
        if base == self._topics.sparkplug("DCMD"):
            known = self._devices.get(device)
            for point, result in run_writes(self._gate, device, known, message, age):
                result.add_done_callback(partial(self._after_write, device, point))
        elif message.topic == self._topics.sparkplug("NCMD"):
            if asks_for_rebirth(message):
                self._need_births()
        elif message.topic == self._host.topic:
            self._host.on_state(message.payload)
            if self._host.gone.is_set():
                self._need_births()

    def on_disconnect(self) -> None:
        self._outbox.detach()
        self._session = None

    async def farewell(self, connection: BrokerConnection) -> None:
        if self._session is not None and not self._rebirth:
            with suppress(TimeoutError):
                async with asyncio.timeout(DRAIN_AT_STOP):
                    await self._outbox.sent()
                    await connection.sender.all_confirmed()
        await self._die(connection)

    def _attach(self, connection: BrokerConnection) -> None:
        self._rebirth = True
        self._outbox.attach(connection.sender, self._send, partial(self._send, historical=True))

    async def _subscribe(self, connection: BrokerConnection) -> None:
        settings, topic = self._gate.settings, self._topics.sparkplug
        devices = ["+"] if connection.limits.wildcards else list(self._devices)
        state = [self._host.topic] if self._host.topic else []
        await connection.subscribe([topic("NCMD"), *(topic("DCMD", d) for d in devices), *state], 1)
        if settings.qos and settings.sparkplug.echo and not settings.embedded:
            own = [topic(kind, d) for kind in ("DBIRTH", "DDATA", "DDEATH") for d in devices]
            await connection.subscribe_to_echoes([topic("NBIRTH"), *own])

    def _need_births(self) -> None:
        """Data stops at once, although the births may have to wait."""
        self._rebirth = True
        self._outbox.pause()
        if self._session:
            self._session.withdraw_data(self._outbox.take_back)
        self._wake.set()

    async def _live(self, connection: BrokerConnection) -> None:
        session = NodeSession(connection.sender, self._topics, self._bd_seq.number, self._health)
        while True:
            if self._rebirth:
                await self._wait_before_births()
                await self._subscribe(connection)
                self._rebirth = False
                if not await self._give_births(session):
                    connection.abort("it does not take the node's birth")
                    return
                continue
            if self._losses != self._outbox.losses and self._outbox.lag() < CAUGHT_UP:
                # A value that was dropped may have been its metric's last.
                self._need_births()
            await self._show_lag(session)
            for name in list(session.born):
                self._bury_if_due(session, name)
            session.sender.flush()
            if self._owed and not self._rebirth:
                with suppress(TimeoutError):
                    # A rebirth pauses the outbox, for which this would wait for ever.
                    await asyncio.wait_for(self._pay_owed(), REBIRTH_PAUSE)
            await self._nap()

    async def _wait_before_births(self) -> None:
        while (
            end := max([self._births_at + REBIRTH_PAUSE, *self._unheard.values()])
        ) > monotonic():
            await self._nap(end - monotonic())
        self._unheard.clear()

    async def _give_births(self, session: NodeSession) -> bool:
        """All before any data: of each device that answers, and of each that has a backlog."""
        self._born_access, self._losses = self._gate.settings.access, self._outbox.losses
        self._session, self._births_at, self._lagging = session, monotonic(), False
        if not session.node_birth():
            return False
        for name in list(self._devices):
            metrics = self._devices.get(name)
            if metrics and name not in session.born and self._must_live(metrics):
                self._give_birth(session, metrics)
                await session.sender.room()
        if not self._rebirth:
            self._outbox.resume()
        return True

    def _must_live(self, metrics: DeviceMetrics) -> bool:
        last = metrics.last_number
        return metrics.online or (last is not None and last >= self._outbox.first_unsent())

    def _give_birth(self, session: NodeSession, metrics: DeviceMetrics) -> None:
        name = metrics.device.name
        self._owed.pop(name, None)
        metrics.changes.published.update(metrics.changes.current())
        session.device_birth(name, metrics.birth(self._gate.settings), self._outbox.next)

    def _bury_if_due(self, session: NodeSession, name: str) -> None:
        if not self._rebirth and not self._must_live(self._devices[name]):
            session.device_death(name)

    def _on_lag(self, lag: float) -> None:
        """What is older than the births is history anyway, and they were current."""
        lag = min(lag, monotonic() - self._births_at)
        if self._session:
            self._session.on_lag(lag)
        lagging = lag > (CAUGHT_UP if self._lagging else LAGGING)
        if lagging != self._lagging:
            self._lagging = lagging
            self._wake.set()

    async def _show_lag(self, session: NodeSession) -> None:
        """Sparkplug has no status. So metrics turn stale, and until they recover all is history."""
        for name in list(session.born):
            metrics, first_live = self._devices.get(name), session.born.get(name)
            due = first_live is not None and (first_live == math.inf) != self._lagging
            if metrics and due and not self._rebirth:
                self._say_current(session, metrics)
                await session.sender.room()

    def _say_current(self, session: NodeSession, metrics: DeviceMetrics) -> None:
        """Overtakes what waits in the outbox, which thereby becomes history."""
        samples = metrics.changes.current()
        if self._lagging:
            samples = {name: _as_late(sample) for name, sample in samples.items()}
        session.born[metrics.device.name] = math.inf if self._lagging else self._outbox.next
        session.data(metrics, samples)

    async def _die(self, connection: BrokerConnection) -> None:
        self.on_disconnect()
        death = death_certificate(self._bd_seq.number)
        await connection.sender.deliver(QOS_1, self.will_topic.encode(), death)

    def _offer(self, metrics: DeviceMetrics, samples: Mapping[str, Sample]) -> None:
        if samples:
            messages = self._messages(metrics, samples)
            if self._goes_live(metrics.device.name, samples, messages):
                self._outbox.put(messages)
            metrics.last_number = self._outbox.next - 1

    def _put_current(self, device: str, points: Collection[str]) -> None:
        if (metrics := self._devices.get(device)) and metrics.online:
            self._outbox.put(self._messages(metrics, metrics.changes.current(points)))

    def _messages(self, metrics: DeviceMetrics, samples: Mapping[str, Sample]) -> Messages:
        metrics.changes.published.update(samples)
        metrics.last_number = self._outbox.next
        return [(metrics.device.name.encode(), pack_samples(dict(samples)))]

    def _send(self, number: int, topic: bytes, packed: bytes, historical: bool = False) -> bool:
        session, name = self._session, topic.decode(errors="replace")
        assert session is not None
        metrics = self._devices.get(name)
        if metrics and name not in session.born and name not in session.stillborn:
            self._give_birth(session, metrics)
        if metrics is None or name not in session.born:
            self._health.mqtt_dropped += 1
            return False
        historical = historical or self._lagging or number < session.born[name]
        samples = unpack_samples(packed)
        sent = session.data(metrics, samples, historical, self._outbox.acknowledge, number)
        if not metrics.online:
            self._bury_if_due(session, name)
        return sent

    def _after_write(self, device: str, point: str, _: object) -> None:
        """Sparkplug has no result. The host sees the point's value, whatever its deadband."""
        metrics = self._devices.get(device)
        if metrics and metrics.online and point in metrics.changes.published:
            sample = metrics.device.sample(point)
            if sample != metrics.changes.published[point]:
                self._offer(metrics, {point: sample})


def _as_late(sample: Sample) -> Sample:
    if sample.quality is not Quality.GOOD:
        return sample
    return sample._replace(quality=Quality.UNCERTAIN, reason="the uplink lags")
