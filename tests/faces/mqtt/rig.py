"""One simulated controller, a bridge with the MQTT face, and Mosquitto."""

import asyncio
import gzip
import itertools
import json
import time
from contextlib import asynccontextmanager
from pathlib import Path

from bridge.config.mqtt import MqttSettings
from bridge.faces.mqtt.face import MqttFace
from bridge.faces.mqtt.known_broker import KnownBroker
from bridge.model.samples import Reading, iso_time
from tests.support.mosquitto import Subscriber
from tests.support.tools import need
from tests.support.waiting import until

DPC = "dpc: {driver: armano-dpc4800, link: $dpc, poll: 50ms, timeout: 3s, pressure_unit: bar, %s}"
PUMP = "pump: {driver: ldp-pump, link: $pump, timeout: 3s}"
# Polled once, so that a test can play the further replies itself.
STILL = DPC.replace("50ms", "{process: 1h, status: 1h, settings: 1h}").replace("3s", "60s")


class MqttRig:
    def __init__(self, plant, broker, sim):
        self.plant = plant
        self.broker = broker
        self.sim = sim
        self._clients = []
        self._ids = itertools.count()

    @property
    def health(self):
        return self.plant.engine.health

    def text(self, devices=DPC % "", **mqtt):
        mqtt = {"broker": self.broker.url, "prefix": "p", "access": "operate"} | mqtt
        return f"name: line1\ndevices: {{{devices}}}\nmqtt: {json.dumps(mqtt)}\n"

    async def start(self, devices=DPC % "", **mqtt):
        await self.plant.start(self.text(devices, **mqtt), MqttFace)

    async def serve(self, devices=DPC % "", **mqtt):
        """Starts the bridge, and gives a subscriber once both are up."""
        client = self.subscribe()
        await self.start(devices, **mqtt)
        await self.plant.good("dpc", "pressure")
        await until(lambda: client.last.get("p/status") == b"online")
        return client

    def subscribe(self, topic="#", **options):
        self._clients.append(Subscriber(self.broker.port, topic, **options))
        return self._clients[-1]

    @asynccontextmanager
    async def listen(self, topic):
        """The payloads of a retained topic, through a client that is quicker than paho."""
        process = await asyncio.create_subprocess_exec(
            need("mosquitto_sub"),
            *("-h", "127.0.0.1", "-p", str(self.broker.port), "-t", topic),
            stdout=asyncio.subprocess.PIPE,
        )
        lines = []

        async def read():
            async for line in process.stdout:
                lines.append(line)

        reading = asyncio.create_task(read())
        try:
            await until(lambda: lines)
            yield lines
        finally:
            process.terminate()
            await asyncio.gather(process.wait(), reading)

    async def retained(self):
        """What a new subscriber is given."""
        client = self.subscribe()
        mark = f"mark/{next(self._ids)}"
        client.publish(mark, "x")
        await until(lambda: mark in client.last)
        client.close()
        return {message.topic: message.payload for message in client.messages if message.retain}

    async def command(self, client, point, payload, **options):
        """Publishes to `/set`, and gives the next result."""
        topic = f"p/{point}/result"
        before = len(payloads(client, topic))
        client.publish(f"p/{point}/set", payload, **options)
        return (await until(lambda: payloads(client, topic)[before:]))[0]

    async def polls(self, count):
        """Waits for that many more replies."""
        requests = self.plant.engine.devices["dpc"].stats.requests
        target = requests["ok"] + count
        await until(lambda: requests["ok"] >= target)

    def sent(self):
        """Every exchange on the controller's link from now on, as a list that grows."""
        lines = []
        link = next(iter(self.plant.engine.links))
        self.plant.engine.watch(link, lambda t: lines.append(t.text) if t.sent else None)
        return lines

    def unsaved(self):
        """How many messages the buffer has yet to write."""
        outbox = self.plant.faces[0]._outbox
        return len(getattr(getattr(outbox, "_backlog", outbox), "_unsaved", ()))

    def history(self, point):
        return [(iso_time(s.time), s.value) for s in self.plant.history("dpc", point)]

    def close(self):
        for client in self._clients:
            client.close()


def payloads(client, topic):
    return [json.loads(m.payload) for m in list(client.messages) if m.topic == topic and m.payload]


def received(client, topic):
    """Times and values in the order of their first arrival."""
    return list(dict.fromkeys((p["time"], p["value"]) for p in payloads(client, topic)))


async def assert_all_arrive(rig, client):
    """Every change of the pressure so far reaches `client`, in order and with its own time."""
    expected = list(dict.fromkeys(pair for pair in rig.history("pressure") if pair[1] is not None))
    await until(lambda: expected[-1] in received(client, "p/dpc/pressure"))
    wanted = set(expected)
    assert [pair for pair in received(client, "p/dpc/pressure") if pair in wanted] == expected


async def play(rig, count, start=0):
    """Many replies in a short time: the pressure counts upward."""
    device = rig.plant.engine.devices["dpc"]
    for number in range(start, start + count):
        device.record({"pressure": Reading(1000.0 + number, "bar")}, time.time())
        if number % 500 == 0:
            await asyncio.sleep(0.005)
            await until(lambda: rig.unsaved() < 5000)


def counted(client, topic="p/dpc/pressure"):
    """What `play` counted, in the order of its first arrival."""
    values = (p["value"] for p in payloads(client, topic))
    return list(dict.fromkeys(int(value) - 1000 for value in values if (value or 0) >= 1000))


async def more_controllers(rig, count):
    names = [f"other{number}" for number in range(count)]
    for name in names:
        await rig.plant.simulate(name, "armano-dpc4800")
    return ", ".join(
        (DPC % "").replace("dpc:", f"{name}:").replace("$dpc", f"${name}") for name in names
    )


async def go_offline(rig, network):
    network.cut()
    await until(lambda: not rig.health.mqtt_connected)


def known_broker():
    """For tests of the parts that need no network."""
    settings = MqttSettings.model_validate({"broker": "mqtt://127.0.0.1"})
    return KnownBroker(settings.broker[0], settings, "p/status")


def restore_released(folder, *names):
    """Files that release d88f30a wrote, with a pump beside the controller, after `play(300)`."""
    (folder / "data").mkdir()
    for name in names:
        packed = (Path(__file__).parent / "released" / f"{name}.gz").read_bytes()
        (folder / "data" / name).write_bytes(gzip.decompress(packed))
