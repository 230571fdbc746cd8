"""How fast does a backlog drain, and what does MQTT add to a poll?

Simulators in a process of their own are polled at 10 Hz: without MQTT, with each layout, and at
last while a backlog drains from disk into Mosquitto, where a subscriber checks it. Then a backlog
drains through a relay that adds a round trip, against what the broker's window allows over it.
"""

import argparse
import asyncio
import json
import multiprocessing
import subprocess
import tempfile
import time
from contextlib import asynccontextmanager
from pathlib import Path

import psutil

from bridge.config.loader import load_settings
from bridge.engine.engine import Engine
from bridge.engine.health import Health
from bridge.faces.mqtt.buffer import Buffer
from bridge.faces.mqtt.face import MqttFace
from bridge.faces.mqtt.spool import Spool
from bridge.runtime.terminal import run_loop
from bridge.services.services import Services
from tests.benchmarks.mqtt_relay import bare_rate, delaying_relay, ping_time
from tests.benchmarks.rig.simulated import simulated_links
from tests.support.mosquitto import Mosquitto
from tests.support.tools import need
from tests.support.waiting import block_until, until

RATE_TARGET = 3000
KEPT_TARGET = 0.99
SHARE_TARGET = 0.9
# In milliseconds.
ROUND_TRIPS = (1, 100, 500)
TURNS, TURN_SECONDS = 25, 1
TOPIC = "bench/earlier/pressure"
SAMPLE = b'{"value":%d,"unit":"bar","quality":"good","time":"2026-01-05T08:00:00.123Z"}'
CONTENDERS = {
    "no MQTT": None,
    "device, QoS 0": {"layout": "device", "qos": 0},
    "points, QoS 1": {},
    "sparkplug, QoS 1": {"layout": "sparkplug"},
}


@asynccontextmanager
async def running(folder, links, broker, mqtt):
    device = {"driver": "armano-dpc4800", "poll": "100ms", "timeout": "5s"}
    config = {"devices": {f"d{n}": device | {"link": link} for n, link in enumerate(links)}}
    if mqtt is not None:
        config["mqtt"] = {"broker": broker.url, "prefix": "bench", "buffer": "10GB"} | mqtt
    (folder / "plant.yaml").write_text(json.dumps(config))
    engine = Engine(load_settings(folder / "plant.yaml"))
    services = Services(engine)
    await services.start()
    face = MqttFace(services) if mqtt is not None else None
    if face:
        await face.start()
    await engine.start()
    try:
        await until(lambda: all(device.online for device in engine.devices.values()))
        yield engine
    finally:
        await engine.stop()
        if face:
            await face.stop()
        await services.stop()


def counts(engine):
    stats = [device.stats for device in engine.devices.values()]
    return (
        time.monotonic(),
        time.process_time(),
        sum(s.requests["ok"] for s in stats),
        sum(s.overruns for s in stats),
        engine.health.mqtt_published,
    )


def since(before, engine):
    return [new - old for new, old in zip(counts(engine), before, strict=True)]


async def costs(folder, links, broker, seconds):
    print(f"{'':18}{'CPU a poll':>12}{'ratio':>7}{'added':>10}{'messages a poll':>17}{'kept':>9}")
    floor = None
    for name, mqtt in CONTENDERS.items():
        async with running(folder, links, broker, mqtt) as engine:
            await asyncio.sleep(seconds / 2)
            before = counts(engine)
            await asyncio.sleep(seconds)
            _, cpu, polls, overruns, messages = since(before, engine)
            assert engine.health.mqtt_dropped == 0 and (messages or mqtt is None)
        cost = cpu / polls * 1e6
        floor = floor or cost
        print(
            f"{name:18}{cost:9.1f} us{cost / floor:7.2f}{cost - floor:7.1f} us"
            f"{messages / polls:17.2f}{polls / (polls + overruns):9.2%}"
        )


@asynccontextmanager
async def opened(path):
    spool = Spool(path, 10**10, lambda problem: None)
    await spool.load()
    yield spool
    await spool.database.close()


async def fill(path, count):
    async with opened(path) as spool:
        for start in range(0, count, 1000):
            numbers = range(start, min(start + 1000, count))
            await spool.update([(n, TOPIC.encode(), SAMPLE % n) for n in numbers], 0)
        return spool.size


async def drain(folder, links, broker, count):
    size = await fill(folder / "data" / "mqtt-buffer.db", count)
    process = psutil.Process()
    least = most = process.memory_info().rss
    async with running(folder, links, broker, {}) as engine:
        before, left = counts(engine), engine.health.mqtt_buffered
        assert left > count / 10, "the backlog was gone before polling began: make it larger"
        while engine.health.mqtt_buffered > 10 * len(links):
            await asyncio.sleep(0.05)
            most = max(most, process.memory_info().rss)
        seconds, cpu, polls, overruns, messages = since(before, engine)
    rate, kept = left / seconds, polls / (polls + overruns)
    print(f"\nA backlog of {count:,} messages, {size / count:.0f} bytes each on disk")
    print(f"{'drained a second':18}{rate:12,.0f}  {verdict(rate >= RATE_TARGET)} ({RATE_TARGET})")
    print(f"{'polls kept':18}{kept:12.2%}  {verdict(kept >= KEPT_TARGET)} ({KEPT_TARGET:.0%})")
    print(f"{'CPU a message':18}{cpu / messages * 1e6:9.1f} us")
    print(f"{'memory, most/least':18}{most / least:12.2f}")


def verdict(met):
    return "met" if met else "MISSED"


def check_drain(folder, links, broker, count):
    where = ["-h", "127.0.0.1", "-p", str(broker.port), "-t", TOPIC]
    # A retained message shows when the subscriber is ready.
    subprocess.run([need("mosquitto_pub"), *where, "-r", "-m", SAMPLE % -1], check=True)
    received = folder / "received"
    with received.open("w") as output:
        subscriber = subprocess.Popen([need("mosquitto_sub"), *where], stdout=output)
    try:
        block_until(lambda: received.stat().st_size)
        run_loop(drain(folder, links, broker, count))
        block_until(lambda: SAMPLE % (count - 1) in received.read_bytes()[-200:])
    finally:
        subscriber.terminate()
        subscriber.wait()
    with received.open() as lines:
        values = list(dict.fromkeys(json.loads(line)["value"] for line in lines))
    print(f"{'all, in order':18}{'':12}  {verdict(values == list(range(-1, count)))}")


async def drain_rate(folder, relay, window, round_trip, seconds):
    """Messages a second once the window has opened."""
    count = int(window / round_trip * (seconds + 10 * round_trip + 1))
    await fill(folder / "data" / "mqtt-buffer.db", count)
    async with running(folder, [], relay, {}) as engine:

        async def reach(published):
            # Looks seldom while the end is far, since each look holds the bridge up.
            while (left := published - engine.health.mqtt_published) > 0:
                await asyncio.sleep(max((left / window - 2) * round_trip / 2, 0.002))
            return time.monotonic()

        # A whole number of windows, since the messages travel in bunches.
        measured = window * round(seconds / round_trip)
        began = await reach(5 * window)
        return measured / (await reach(5 * window + measured) - began)


def window_share(folder, relay, window, round_trip, seconds, against_bare):
    """The share of what is allowed, and the rate that is allowed."""
    folder = Path(tempfile.mkdtemp(dir=folder))
    rate = run_loop(drain_rate(folder, relay, window, round_trip, seconds))
    if against_bare:
        allowed = bare_rate(relay.port, window, TOPIC.encode(), SAMPLE % 1, seconds)
    else:
        allowed = window / round_trip
    return rate / allowed, allowed


def check_round_trips(folder, seconds):
    print(f"\n{'window':>6}{'round trip':>14}{'allowed':>10}{'drained':>10}{'share':>8}")
    for window, added in [*((20, ms) for ms in ROUND_TRIPS), (500, 100), (500, 500)]:
        # Over a short way, a message takes the broker longer than a ping does. What the window
        # allows is then measured, with a client that only keeps it full. The machine's changing
        # speed counts too, so the two take turns, and the median turn is shown.
        short = added < 10
        turns, length = (TURNS, TURN_SECONDS) if short else (1, seconds)
        with (
            Mosquitto(folder, f"allow_anonymous true\nmax_inflight_messages {window}") as broker,
            delaying_relay(broker.port, added / 1000) as relay,
        ):
            round_trip = ping_time(relay.port)
            runs = sorted(
                window_share(folder, relay, window, round_trip, length, short) for _ in range(turns)
            )
        share, allowed = runs[turns // 2]
        print(
            f"{window:6}{round_trip * 1000:11.2f} ms{allowed:10,.0f}{share * allowed:10,.0f}"
            f"{share:8.1%}  {verdict(share >= SHARE_TARGET)} ({SHARE_TARGET:.0%})"
        )
        if short:
            print(
                f"{'':6}{turns} turns gave {runs[0][0]:.1%} to {runs[-1][0]:.1%}. The median is "
                f"{share * allowed * round_trip / window:.1%} of one window for each ping."
            )


def write_times(path, started):
    async def write():
        buffer = Buffer(Health(), path, 10**9)
        await buffer.start()
        started.set()
        while True:
            buffer.put([(b"t", b"%f" % time.time())])
            await asyncio.sleep(0.001)

    run_loop(write())


async def last_time(path):
    async with opened(path) as spool:
        return float(next(await spool.read(-1))[2])


def check_kills(folder, kills=10):
    """Kills a process that is filling a buffer, and sees how old the last message on disk is."""
    losses = []
    for kill in range(kills):
        path, started = folder / f"killed-{kill}.db", multiprocessing.Event()
        writer = multiprocessing.Process(target=write_times, args=(path, started))
        writer.start()
        started.wait()
        time.sleep(0.5 + 0.013 * kill)
        killed = time.time()
        writer.kill()
        writer.join()
        losses.append(killed - run_loop(last_time(path)))
    worst = max(losses)
    print(f"{'most lost by kill':18}{worst * 1000:9.0f} ms  {verdict(worst <= 0.25)} (250 ms)")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--messages", type=int, default=1_000_000, help="in the backlog")
    parser.add_argument("--devices", type=int, default=100, help="each polled at 10 Hz")
    parser.add_argument("--seconds", type=float, default=8, help="for each measurement")
    parser.add_argument("--round-trips", action="store_true", help="measure nothing else")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        check_round_trips(Path(name), arguments.seconds)
    if arguments.round_trips:
        return
    with (
        simulated_links(arguments.devices) as links,
        tempfile.TemporaryDirectory() as name,
        Mosquitto(Path(name)) as broker,
    ):
        run_loop(costs(Path(name), links, broker, arguments.seconds))
        check_drain(Path(name), links, broker, arguments.messages)
        check_kills(Path(name))


if __name__ == "__main__":
    main()
