"""A bridge in a process of its own, behind each kind of broker, through seeded faults and a kill.

Every sample arrives or is counted as dropped, no command runs twice or late, and no change reaches
a subscriber later than the stated lag while the status is `online`. The kinds run side by side,
since they mostly wait. MQTT_SEEDS=1,2,3 runs other seeds.
"""

import asyncio
import json
import os
import random
import signal
import subprocess
import sys
import time
from contextlib import AsyncExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from itertools import pairwise

import pytest

from bridge.faces.mqtt.sparkplug.codec import MetricType, Payload, add_metric
from tests.faces.mqtt.doorman import CONNECT, PUBLISH, Doorman
from tests.support.command import Running
from tests.support.mosquitto import Mosquitto, Subscriber
from tests.support.network import Network
from tests.support.ports import free_port, is_listening
from tests.support.tools import ROOT, need
from tests.support.waiting import block_until, until

STATED_LAG = 10.0
# What a kill may lose is 250 ms on a machine that has nothing else to do.
LOST_BY_A_KILL = 2.0
MQTT_ONLY = [sys.executable, "-m", "tests.faces.mqtt.mqtt_only"]
SEEDS = [int(seed) for seed in os.environ.get("MQTT_SEEDS", "1").split(",")]
PROFILE = """
profile: 1
manufacturer: Example
model: Counter
terminator: <LF>
queries: {"N?": "N{count},{twin}", "S?": "S{setpoint}"}
points:
  count: {type: integer}
  twin: {type: integer}
  setpoint: {type: integer, group: settings, access: operate, write: "S {value}"}
"""


@dataclass
class BrokerKind:
    mqtt: dict = field(default_factory=dict)
    mosquitto: str = ""
    doorman: dict = field(default_factory=dict)
    nats: bool = False
    websocket: bool = False
    devices: int = 1
    # What the network has for a spell, which makes the samples later than the stated lag.
    slow: dict = field(default_factory=dict)


def forbids_twin(packet):
    return packet.kind == PUBLISH and packet.topic.endswith("/twin")


def forbids_large(packet):
    return len(packet.body) > 400


# Both carry a third of what the plant needs, or less, so the lag passes 10 s after 15.
THIN, FAR = {"bandwidth": 700}, {"round_trip": 0.5}
SPARKPLUG = {"layout": "sparkplug", "sparkplug": {"group": "plant", "aliases": False}}
KINDS = {
    "slow": BrokerKind(slow=THIN),
    "slow, live first, NATS": BrokerKind({"catch_up": "live_first"}, nats=True, slow=THIN),
    "six devices, far away": BrokerKind(devices=6, slow=FAR),
    "no retain, no QoS 1": BrokerKind(mosquitto="retain_available false\nmax_qos 0"),
    "40 a second": BrokerKind({"version": "3.1.1"}, doorman={"rate": 40}),
    "40 a second, with a reason": BrokerKind(doorman={"rate": 40, "explains": True}),
    "forbidden topic": BrokerKind({"version": "3.1.1"}, doorman={"forbids": forbids_twin}),
    "small packets": BrokerKind({"version": "3.1.1"}, doorman={"forbids": forbids_large}),
    "WebSocket": BrokerKind(websocket=True),
    "Sparkplug, discarded": BrokerKind(SPARKPLUG, doorman={"rate": 25, "excess": "discard"}),
}


class CountingInstrument:
    """Knows when it gave each value, and when it was given each setpoint."""

    def __init__(self):
        self.given = {}
        self.written = []

    async def serve(self, reader, writer):
        with suppress(OSError, asyncio.CancelledError):
            async for line in reader:
                if line.startswith(b"N?"):
                    self.given[count := len(self.given) + 1] = time.monotonic()
                    writer.write(b"N%d,%d\n" % (count, count))
                elif line.startswith(b"S?"):
                    writer.write(b"S%d\n" % (self.written[-1][0] if self.written else 0))
                else:
                    self.written.append((int(line[2:]), time.monotonic()))
        writer.close()


@contextmanager
def nats(folder):
    port = free_port()
    (folder / "nats.conf").write_text(
        f'server_name: one\nlisten: "127.0.0.1:{free_port()}"\n'
        f'jetstream {{store_dir: "{folder}"}}\nmqtt {{listen: "127.0.0.1:{port}"}}'
    )
    command = [need("nats-server"), "-c", folder / "nats.conf", "-l", folder / "nats.log"]
    with subprocess.Popen(command) as server:
        try:
            block_until(lambda: is_listening(port))
            server.port = port
            yield server
        finally:
            server.kill()


class SeededRun:
    TOPICS = "p/#"

    def __init__(self, folder, kind, seed):
        self.folder, self.kind, self.chance = folder, kind, random.Random(seed)
        self.instrument = CountingInstrument()
        self.commands = {}
        # The longest that this process, with its relay and its subscriber, stood still.
        self.stall = 0.0
        self.kills = []
        self.dropped = 0
        self.log = ""

    async def run(self):
        async with AsyncExitStack() as self.stack:
            await self.set_up()
            await self.start_bridge()
            await self.catch_up()
            commanding = asyncio.create_task(self.command())
            faults = [self.cut, self.silence, self.delay, self.kill]
            self.chance.shuffle(faults)
            try:
                for fault in [*([self.slow_down] if self.kind.slow else []), *faults]:
                    await fault()
                    await asyncio.sleep(self.chance.uniform(0.3, 1.5))
                # The bridge may have spent the pauses between the faults waiting to connect.
                await until(lambda: self.instrument.written, self.bridge.stderr, deadline=150)
            finally:
                commanding.cancel()
            self.last = len(self.instrument.given)
            await self.catch_up()
            self.dropped += self.figure("dropped")
            self.log += self.bridge.stderr()
        return self

    async def set_up(self):
        stack, kind, websocket_port = self.stack, self.kind, free_port()
        rules = f"allow_anonymous true\n{kind.mosquitto}"
        if kind.websocket:
            rules += (
                f"\nlistener {websocket_port} 127.0.0.1\nprotocol websockets\nsocket_domain ipv4"
            )
        broker = stack.enter_context(
            nats(self.folder) if kind.nats else Mosquitto(self.folder, rules)
        )
        subscriber = await asyncio.to_thread(Subscriber, broker.port, self.TOPICS)
        self.client = stack.enter_context(subscriber)
        if kind.doorman:
            broker = self.doorman = await stack.enter_async_context(Doorman(broker.port))
            vars(broker).update(kind.doorman)
        port = websocket_port if kind.websocket else broker.port
        self.network = await stack.enter_async_context(Network(port))
        url = self.network.url.replace("mqtt", "ws" if kind.websocket else "mqtt")
        (self.folder / "counter.yaml").write_text(PROFILE)
        devices = {"c": await self.device(self.instrument)}
        for number in range(1, kind.devices):
            devices[f"other{number}"] = await self.device(CountingInstrument())
        mqtt = {"broker": url, "prefix": "p", "access": "operate"} | kind.mqtt
        settings = {"name": "line1", "devices": devices, "mqtt": mqtt}
        (self.folder / "plant.yaml").write_text(json.dumps(settings))

    async def device(self, instrument):
        port = free_port()
        self.stack.callback((await asyncio.start_server(instrument.serve, "127.0.0.1", port)).close)
        link = f"tcp://127.0.0.1:{port}"
        return {"driver": "./counter.yaml", "link": link, "poll": "100ms", "timeout": "10s"}

    async def start_bridge(self):
        self.bridge = bridge = Running(
            self.folder, self.folder / "plant.yaml", command=MQTT_ONLY, cwd=ROOT
        )
        self.stack.push_async_callback(asyncio.to_thread, bridge.stop)
        before = len(self.instrument.given)
        await until(lambda: len(self.instrument.given) > before + 3, bridge.stderr, deadline=120)

    def figure(self, name):
        *_, last_whole_line, _ = self.bridge.stdout().split("\n")
        return json.loads(last_whole_line)[name]

    async def catch_up(self):
        newest = len(self.instrument.given)
        await until(lambda: self.live_count() > newest, self.bridge.stderr, deadline=150)
        await until(lambda: self.figure("buffered") < 10, self.bridge.stderr)

    def live_count(self):
        """The latest that came while the status was `online`."""
        return max((n for n, _, status in self.samples("count") if status == b"online"), default=0)

    def write(self, value):
        self.client.client.publish("p/c/setpoint/set", str(value))

    async def command(self):
        while True:
            self.commands[value := len(self.commands) + 1] = time.monotonic()
            self.write(value)
            await asyncio.sleep(0.5)
            self.stall = max(self.stall, time.monotonic() - self.commands[value] - 0.5)

    async def cut(self):
        self.network.cut()
        await asyncio.sleep(self.chance.uniform(2, 5))
        self.network.restore()

    async def silence(self):
        self.network.silence()
        await asyncio.sleep(self.chance.uniform(0.5, 3))
        self.network.restore()

    async def delay(self):
        self.network.round_trip = 0.5
        await asyncio.sleep(self.chance.uniform(1, 3))
        self.network.round_trip = 0

    async def slow_down(self):
        vars(self.network).update(self.kind.slow)
        await asyncio.sleep(20)
        self.network.bandwidth, self.network.round_trip = None, 0

    async def kill(self):
        if self.chance.random() < 0.5:
            self.network.cut()
            await asyncio.sleep(LOST_BY_A_KILL + 0.5)
        self.bridge.stop(signal.SIGKILL)
        self.dropped += self.figure("dropped")
        self.kills.append(time.monotonic())
        self.log += self.bridge.stderr()
        self.network.restore()
        await self.start_bridge()

    def samples(self, point):
        """Each with the time of its arrival and the status then. History has no status."""
        status = None
        for message in list(self.client.messages):
            if message.topic == "p/status":
                status = message.payload
            elif message.topic.removesuffix("/history") == f"p/c/{point}":
                value = json.loads(message.payload)["value"]
                if value is not None:
                    yield value, message.timestamp, message.topic.endswith(point) and status


class SparkplugRun(SeededRun):
    """Data that is neither historical nor stale counts as `online`."""

    TOPICS = "spBv1.0/plant/+/line1/#"

    def write(self, value):
        payload = Payload()
        add_metric(payload, MetricType.INT64, value, time.time(), name="setpoint")
        self.client.client.publish("spBv1.0/plant/DCMD/line1/c", payload.SerializeToString())

    def samples(self, point):
        for message in list(self.client.messages):
            if "/DDATA/" in message.topic:
                for metric in Payload.FromString(message.payload).metrics:
                    if metric.name == point and not metric.is_null:
                        is_good = metric.properties.values[0].int_value == 192
                        status = is_good and not metric.is_historical and b"online"
                        yield metric.long_value, message.timestamp, status


@pytest.fixture(scope="module", params=SEEDS)
def runs(request, tmp_path_factory):
    async def run_all():
        runs = [
            (SparkplugRun if "sparkplug" in kind.mqtt else SeededRun)(
                tmp_path_factory.mktemp("seeded"), kind, f"{request.param} {name}"
            ).run()
            for name, kind in KINDS.items()
        ]
        return dict(zip(KINDS, await asyncio.gather(*runs, return_exceptions=True), strict=True))

    return asyncio.run(run_all())


@pytest.fixture(params=KINDS)
def run(request, runs):
    if isinstance(runs[request.param], BaseException):
        raise runs[request.param]
    return runs[request.param]


pytestmark = pytest.mark.timeout(400)


def test_every_sample_arrives_or_is_counted(run):
    owed = {
        count
        for count, given in run.instrument.given.items()
        if count <= run.last and not any(-1 < kill - given < LOST_BY_A_KILL for kill in run.kills)
    }
    count, twin = (owed - {value for value, *_ in run.samples(name)} for name in ("count", "twin"))
    assert len(owed) > 50
    assert count == set(), run.log
    forbids = run.kind.doorman.get("forbids")
    if forbids is forbids_twin:
        assert 0 < len(twin) <= run.dropped
    elif forbids is forbids_large:
        assert twin == set() and run.dropped > 0
    else:
        assert (twin, run.dropped) == (set(), 0)
    assert "Traceback" not in run.log
    assert not run.kind.doorman or run.doorman.refused, "the run was too easy"


def test_no_command_runs_twice_or_late(run):
    written = run.instrument.written
    assert 0 < len(written) == len(dict(written)) < len(run.commands)
    assert max(when - run.commands[value] for value, when in written) < STATED_LAG


def test_nothing_stale_passes_for_live(run):
    lags = {}
    for value, arrived, status in run.samples("count"):
        lags[status] = max(lags.get(status, 0), arrived - run.instrument.given[value])
    assert lags[b"online"] < STATED_LAG + run.stall
    assert not run.kind.slow or max(lags.values()) > STATED_LAG, "the run was too easy"


@pytest.mark.parametrize("run", ["Sparkplug, discarded"], indirect=True)
def test_bdseq_rises_by_one_with_each_connect_also_after_the_kill(run):
    numbers = []
    for connect in run.doorman.seen(CONNECT):
        will = connect.body.partition(b"/NDEATH/line1")[2][2:]
        numbers.append(Payload.FromString(will).metrics[0].long_value)
    before = sum(connect.time < run.kills[0] for connect in run.doorman.seen(CONNECT))
    assert 0 < before < len(numbers)
    # A CONNECT that the broken network swallowed has used its number too.
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    assert min(steps) >= 1
    assert sum(steps) < run.network.connections
