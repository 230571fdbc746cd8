"""The JSON layouts: what is retained at the broker, and in which order it gets there."""

import asyncio
from collections.abc import Callable, Collection, Iterator
from functools import partial

from bridge.engine.device import Device
from bridge.faces.mqtt.alarms import AlarmTopics
from bridge.faces.mqtt.commands import CommandGate
from bridge.faces.mqtt.connection import BrokerConnection
from bridge.faces.mqtt.description import describe
from bridge.faces.mqtt.home_assistant import Discovery
from bridge.faces.mqtt.layout import DRAIN_AT_STOP, MqttLayout
from bridge.faces.mqtt.outbox import Messages, Outbox
from bridge.faces.mqtt.packets import QOS_1, RETAIN, IncomingMessage, Will
from bridge.faces.mqtt.retained import RetainedTopics
from bridge.faces.mqtt.sender import Send, Sender, ignore
from bridge.faces.mqtt.set_topics import SetTopics
from bridge.faces.mqtt.status import OFFLINE, ONLINE, StatusTopic
from bridge.faces.mqtt.streams import SAMPLE_STARTS, DeviceStream, PointStream, SampleStream
from bridge.faces.mqtt.topics import Topics
from bridge.model.samples import Batch
from bridge.services.services import Services


class JsonLayout(MqttLayout):
    def __init__(
        self, services: Services, topics: Topics, gate: CommandGate, outbox: Outbox
    ) -> None:
        super().__init__(services, topics, gate, outbox)
        engine, settings = services.engine, gate.settings
        self._services = services
        self._retained = RetainedTopics(engine.settings.data_dir, settings.broker, self._health)
        self._alarms = AlarmTopics(services, topics, gate)
        self._set_topics = SetTopics(
            gate, outbox, self._health, self._carries_state, self._alarms.acknowledge
        )
        self._discovery = Discovery(gate, topics, self._repeat) if settings.home_assistant else None
        self._stream_type = PointStream if settings.layout == "points" else DeviceStream
        self._streams: dict[str, SampleStream] = {}
        # Devices whose description and state the broker may lack, in the order of their turn.
        self._unannounced: dict[str, None] = {}
        self._described_access = settings.access
        self._losses = 0
        self._connection: BrokerConnection | None = None
        self._status: StatusTopic | None = None
        self._has_served = False
        self._unsubscribe: Callable[[], None] = lambda: None
        for device in engine.devices.values():
            self.on_device_added(device)

    async def start(self) -> None:
        self._unsubscribe = self._services.alarms.subscribe(self._alarms.on_event)
        await self._retained.open()
        await self.reloaded()

    async def stop(self) -> None:
        self._unsubscribe()
        self._unsubscribe = lambda: None
        await self._retained.close()

    @property
    def will_topic(self) -> str:
        return self._topics.status

    async def will(self) -> Will:
        return Will(self._topics.status, OFFLINE, QOS_1 | RETAIN)

    def on_batch(self, batch: Batch) -> None:
        if batch.changed:
            stream = self._streams[batch.device]
            messages = stream.of_batch(batch)
            if messages and self._goes_live(batch.device, batch.changed, messages):
                self._put(stream, batch.changed, messages)

    def on_device_added(self, device: Device) -> None:
        self._streams[device.name] = self._stream_type(device, self._topics)
        self._unannounced[device.name] = None

    def on_device_removed(self, device: Device) -> None:
        """Clears nothing yet: a changed device is about to be added again."""
        del self._streams[device.name]
        self._owed.pop(device.name, None)
        if self._discovery:
            self._discovery.forget(device.name)

    async def reloaded(self) -> None:
        if self._described_access != self._gate.settings.access:
            self._described_access = self._gate.settings.access
            self._announce_all()
        topics = [self._topics.alarms(None).encode()]
        for name, stream in list(self._streams.items()):
            topics += self._topics.description(name).encode(), self._topics.alarms(name).encode()
            topics += stream.topics()
            if self._discovery:
                topics += self._discovery.topics(stream.device)
            await asyncio.sleep(0)
        await self._retained.use(topics)
        self._wake.set()

    def say_all_again(self) -> None:
        self._announce_all()
        self._repeat_bridge_topics()

    def heartbeat(self, device: str) -> None:
        stream, connection = self._streams[device], self._connection
        if connection and self._status and not connection.limits.flags & RETAIN:
            # Nothing else tells a new subscriber what the broker would have retained.
            self._unannounced[device] = None
            if device == next(iter(self._streams)):
                self._repeat_bridge_topics()
        elif repeated := stream.changes.repeated():
            messages = stream.current(repeated)
            if self._goes_live(device, repeated, messages):
                self._put(stream, repeated, messages)

    async def serve(self, connection: BrokerConnection) -> None:
        sender, outbox = connection.sender, self._outbox
        status = StatusTopic(self._topics.status, connection)
        self._connection, self._status, self._losses = connection, status, outbox.losses
        flags = RETAIN | (QOS_1 if self._gate.settings.qos else 0)
        behind = self._has_served or outbox.first_unsent() < outbox.next
        self._has_served = True
        send_history = partial(_send_as_history, sender.channel(QOS_1, outbox.acknowledge))
        outbox.attach(sender, sender.channel(flags, outbox.acknowledge), send_history)
        self._announce_all()
        await self._subscribe(connection)
        if behind and connection.hang_ups.status_goes_first:
            # The broker may have missed the will, and old values are about to be retained.
            status.say(OFFLINE)
        self._set_topics.attach(sender)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._alarms.serve(sender))
            await asyncio.sleep(0)
            outbox.resume()
            # Lets the retained `offline` come first, so that it is not taken for a late will.
            await sender.settle()
            self._alarms.publish(sender, None)
            while True:
                await self._bring_up_to_date(connection)
                if not status.is_current:
                    await outbox.sent()
                    status.is_current = True
                    self.review_lag()
                await self._nap()

    def on_message(self, message: IncomingMessage, age: float) -> None:
        inside = message.topic.removeprefix(f"{self._topics.prefix}/")
        if message.topic == self._topics.status and self._status:
            self._status.on_message(message.payload)
        elif inside != message.topic and inside.count("/") == 2 and inside.endswith("/set"):
            self._set_topics.on_message(message, age)

    def on_disconnect(self) -> None:
        self._outbox.detach()
        self._set_topics.detach()
        self._connection = self._status = None

    async def farewell(self, connection: BrokerConnection) -> None:
        sender, status, self._status = connection.sender, self._status, None
        complete = status is not None and status.is_current and self._losses == self._outbox.losses
        if status is not None and status.said == ONLINE and self._outbox.lag() > 1:
            status.say(OFFLINE)
        self._outbox.resume()
        try:
            await asyncio.wait_for(self._outbox.sent(), DRAIN_AT_STOP)
        except TimeoutError:
            complete = False
        self._outbox.pause()
        if not complete or self._unannounced or self._owed:
            # The backlog waits for the next start. What stays retained must not look good.
            for stream in self._streams.values():
                for topic, payload in stream.current():
                    sender.send(QOS_1 | RETAIN, ignore, 0, topic, payload)
                await sender.room()
        await sender.deliver(QOS_1 | RETAIN, self._topics.status.encode(), OFFLINE)
        await sender.settle()

    def _on_lag(self, lag: float) -> None:
        if self._status:
            self._status.on_lag(lag)

    def _put(self, stream: SampleStream, points: Collection[str], messages: Messages) -> None:
        if self._discovery:
            messages = self._discovery.with_new_units(stream.device, points, messages)
        self._outbox.put(messages)

    def _put_current(self, device: str, points: Collection[str]) -> None:
        if stream := self._streams.get(device):
            self._put(stream, points, stream.current(points))

    def _repeat(self, device: str, points: Collection[str]) -> None:
        if self._connection:
            self._put_current(device, points)

    def _repeat_bridge_topics(self) -> None:
        if self._status:
            self._status.say(self._status.said)
        self._alarms.renew([None])

    def _carries_state(self, topic: str) -> bool:
        if self._discovery and self._discovery.is_config(topic):
            return True
        device, _, rest = topic.removeprefix(f"{self._topics.prefix}/").partition("/")
        stream = self._streams.get(device)
        point = rest.removesuffix("history").removesuffix("/")
        ours = device == "status" or (stream and (not point or point in stream.device.points))
        return bool(ours) and topic.startswith(f"{self._topics.prefix}/")

    def _announce_all(self) -> None:
        self._unannounced = dict.fromkeys(self._streams)
        self._owed.clear()

    async def _subscribe(self, connection: BrokerConnection) -> None:
        # At QoS 1 a broker would queue commands and send them again, which is just what must not
        # happen. Over a live connection, QoS 0 is as reliable.
        commands = [self._topics.commands] if connection.limits.wildcards else self._set_filters()
        await connection.subscribe([*commands, self._topics.status], qos=0)

    def _set_filters(self) -> Iterator[str]:
        yield self._topics.acknowledge
        for name, stream in self._streams.items():
            points = (point for point in stream.device.points.values() if point.writable)
            yield from (f"{self._topics.point(name, point.name)}/set" for point in points)

    async def _bring_up_to_date(self, connection: BrokerConnection) -> None:
        outbox, broker = self._outbox, connection.limits.broker
        if self._unannounced or self._losses != outbox.losses or self._retained.obsolete(broker):
            await self._subscribe(connection)
            # After the backlog, so that connections that end early do not add to it.
            await outbox.sent()
            if self._losses != outbox.losses:
                self._losses = outbox.losses
                self._announce_all()
        while self._unannounced:
            name = next(iter(self._unannounced))
            del self._unannounced[name]
            self._announce(connection.sender, name)
            await outbox.room()
        await self._pay_owed()
        if obsolete := set(self._retained.obsolete(broker)):
            for topic in sorted(obsolete):
                if topic in self._retained.obsolete(broker):
                    outbox.put([(topic, b"")])
                    await outbox.room()
            await outbox.sent()
            await connection.sender.settle()
            if self._losses == outbox.losses:
                await self._retained.note_cleared(broker, obsolete)

    def _announce(self, sender: Sender, name: str) -> None:
        if stream := self._streams.get(name):
            self._owed.pop(name, None)
            description = describe(stream.device, self._gate.settings, self._topics)
            messages = stream.current()
            if self._discovery:
                messages = self._discovery.with_configs(stream.device, messages)
            self._outbox.put([(self._topics.description(name).encode(), description), *messages])
            self._alarms.renew([name])


def _send_as_history(send: Send, number: int, topic: bytes, payload: bytes) -> bool:
    """Any other message than a sample has been overtaken by its successor."""
    return payload.startswith(SAMPLE_STARTS) and send(number, topic + b"/history", payload)
