"""Brokers that hang up, for the rate or for one message, with a reason or without."""

import math
import random
import re
import time

import pytest

from bridge.faces.mqtt import hang_ups, pacing, uplink
from tests.faces.mqtt.doorman import PUBLISH
from tests.faces.mqtt.rig import (
    DPC,
    STILL,
    assert_all_arrive,
    counted,
    known_broker,
    more_controllers,
    play,
)
from tests.support.mosquitto import Mosquitto
from tests.support.waiting import until

DESCRIPTION = "p/status/dpc/description"


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    monkeypatch.setattr(uplink, "FIRST_RETRY", 0.02)


@pytest.fixture
def no_pause(monkeypatch):
    monkeypatch.setattr(hang_ups, "QUIET", 0.05)


@pytest.mark.parametrize(
    ("version", "remembers"), [("5", False), ("3.1.1", False), ("3.1.1", True)], ids=str
)
async def test_dropped_for_its_rate_it_slows_down_and_loses_nothing(
    rig, doorman, caplog, version, remembers
):
    client = rig.subscribe()
    doorman.forbids = lambda packet: True
    await rig.start(STILL % "", broker=doorman.url, version=version)
    await rig.plant.good("dpc", "pressure")
    await play(rig, 460)
    doorman.forbids, doorman.rate = lambda packet: False, 100
    doorman.explains, doorman.remembers = version == "5", remembers
    await until(lambda: client.last.get("p/status") == b"online")
    assert counted(client) == list(range(460))
    assert caplog.text.count("slows down to") == 1
    assert rig.health.mqtt_dropped == 0


async def test_a_limit_on_the_rate_is_found_though_each_next_login_is_refused(
    rig, doorman, caplog, no_pause, monkeypatch
):
    monkeypatch.setattr(uplink, "LAST_RETRY", 0.05)
    doorman.rate, doorman.sulks = 50, True
    await rig.start(STILL % "", broker=doorman.url, version="3.1.1")
    await rig.plant.good("dpc", "pressure")
    await play(rig, 3000)
    await until(lambda: "slows down to" in caplog.text)
    assert rig.health.mqtt_dropped == 0
    doorman.forbids = lambda packet: True


def wordless_hang_up(lasted, rate):
    facts = {"alone": False, "at_peak": True, "unechoed": False}
    sizes = {"size": 100, "largest": 100, "accepted": int(rate), "sent": int(rate)}
    return hang_ups.HangUp(None, b"p/dpc/pressure", lasted=lasted, **facts, **sizes)


@pytest.mark.parametrize("period", [10, 60])
def test_a_rate_that_is_averaged_over_many_seconds_is_found(period):
    known = known_broker()
    for _ in range(60):
        if (rate := min(known.rate.rate, 5000)) > 100:
            known.hang_ups.judge(0, wordless_hang_up(100 * period / rate, rate))
    assert 70 < known.rate.rate <= 100


@pytest.mark.parametrize("was_lowered", [False, True])
def test_a_network_that_breaks_every_few_seconds_does_not_wear_the_rate_down(was_lowered):
    known, chance = known_broker(), random.Random(1)
    for _ in range(3 * was_lowered):
        known.hang_ups.judge(0, wordless_hang_up(2.5, 100))
    for _ in range(300):
        known.hang_ups.judge(0, wordless_hang_up(chance.uniform(4, 9), 100))
    assert known.rate.rate >= (25 if was_lowered else math.inf)


async def test_a_quota_that_passes_costs_no_sample(rig, doorman, no_pause, monkeypatch):
    monkeypatch.setattr(uplink, "LAST_RETRY", 0.02)
    client = await rig.serve(STILL % "", broker=doorman.url)
    doorman.explains, doorman.reason = True, 0x97
    doorman.forbids = lambda packet: packet.kind == PUBLISH and packet.topic == "p/dpc/pressure"
    await play(rig, 5)
    await until(lambda: doorman.refused > 8)
    doorman.forbids = lambda packet: False
    await until(lambda: counted(client) == list(range(5)))
    assert rig.health.mqtt_dropped == 0


# The reasons are: not authorised, quota exceeded, and administrative action.
@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"version": "5"}, 0x87),
        ({"version": "5"}, 0x97),
        ({"version": "5"}, 0x98),
        ({"version": "3.1.1"}, None),
        ({"version": "3.1.1", "qos": 0}, None),
    ],
    ids=str,
)
async def test_a_forbidden_topic_is_set_aside_named_and_counted(
    rig, doorman, caplog, no_pause, monkeypatch, options, reason
):
    monkeypatch.setattr(hang_ups, "QUOTA_PASSES", 0)
    doorman.explains, doorman.reason = reason is not None, reason
    doorman.forbids = lambda packet: packet.kind == PUBLISH and packet.topic == "p/dpc/pressure"
    client = rig.subscribe()
    await rig.start(broker=doorman.url, **options)
    await until(lambda: "bytes on p/dpc/pressure (" in caplog.text)
    await until(lambda: rig.health.mqtt_connected and client.last.get("p/status") == b"online")
    connections, dropped = doorman.connections, rig.health.mqtt_dropped
    assert (await rig.command(client, "dpc/setpoint", "2"))["outcome"] == "ok"
    await until(lambda: rig.health.mqtt_dropped > dropped + 3)
    assert doorman.connections == connections
    assert caplog.text.count("hangs up on") == 1
    doorman.forbids = lambda packet: False
    await rig.plant.reload(rig.text(broker=doorman.url, **options))
    await until(lambda: "p/dpc/pressure" in client.last)


async def test_mosquitto_hangs_up_on_a_large_message_without_a_word(
    rig, tmp_path, caplog, no_pause
):
    with Mosquitto(tmp_path, "allow_anonymous true\nmax_packet_size 2000") as rig.broker:
        client = await rig.serve(version="3.1.1")
        await assert_all_arrive(rig, client)
        assert f"bytes on {DESCRIPTION} (too large" in caplog.text
        assert "slows down" not in caplog.text
        assert rig.health.mqtt_dropped >= 1


async def test_forbidden_topics_are_not_taken_for_a_limit_on_the_size(
    rig, doorman, caplog, no_pause, monkeypatch
):
    monkeypatch.setattr(hang_ups, "_SMALL", 50)
    devices = f"{await more_controllers(rig, 3)}, {DPC % ''}"
    client = await rig.serve(devices, broker=doorman.url, version="3.1.1")
    doorman.forbids = lambda packet: (
        packet.kind == PUBLISH and re.match(r"p/other./pressure$", packet.topic)
    )
    await until(lambda: all(f"bytes on p/other{n}/pressure (" in caplog.text for n in range(3)))
    await rig.polls(3)
    await assert_all_arrive(rig, client)
    assert "would hang up" not in caplog.text


async def test_not_every_device_has_to_prove_a_limit_on_the_size(rig, tmp_path, caplog, no_pause):
    devices = f"{await more_controllers(rig, 4)}, {DPC % ''}"
    with Mosquitto(tmp_path, "allow_anonymous true\nmax_packet_size 2000") as rig.broker:
        await assert_all_arrive(rig, await rig.serve(devices, version="3.1.1"))
        assert "would hang up on large messages on p/status/" in caplog.text


@pytest.mark.parametrize("topic", [DESCRIPTION, "p/status/status/alarms", "p/status"])
@pytest.mark.parametrize("after", ["a reload", "an hour"])
async def test_what_was_set_aside_is_sent_afterwards(rig, doorman, caplog, no_pause, topic, after):
    options = {"broker": doorman.url, "heartbeat": "off"}
    doorman.explains = True
    doorman.forbids = lambda packet: packet.kind == PUBLISH and packet.topic == topic
    client = rig.subscribe()
    await rig.start(**options)
    await until(lambda: f"bytes on {topic} (" in caplog.text)
    face = rig.plant.faces[0]
    await until(lambda: face._layout._status and face._layout._status.said == b"online")
    doorman.forbids = lambda packet: False
    if after == "a reload":
        await rig.plant.reload(rig.text(**options))
    else:
        face._uplink._connection.hang_ups.review(time.monotonic() + hang_ups.SET_ASIDE + 1)
    await until(lambda: topic in client.last and client.last.get("p/status") == b"online")


async def test_a_forbidden_status_blocks_no_sample(rig, doorman, caplog, no_pause, monkeypatch):
    monkeypatch.setattr(uplink, "LAST_RETRY", 0.05)
    doorman.forbids = lambda packet: packet.kind == PUBLISH and packet.topic == "p/status"
    client = rig.subscribe()
    await rig.start(broker=doorman.url, version="3.1.1")
    await until(lambda: "bytes on p/status (" in caplog.text)
    await rig.polls(3)
    await assert_all_arrive(rig, client)


async def test_a_broker_that_takes_nothing_for_a_while_costs_no_sample(
    rig, doorman, no_pause, monkeypatch
):
    monkeypatch.setattr(pacing, "STEP", 0.2)
    monkeypatch.setattr(uplink, "LAST_RETRY", 0.02)
    client = await rig.serve(STILL % "", broker=doorman.url, version="3.1.1")
    doorman.forbids = lambda packet: packet.kind == PUBLISH
    await play(rig, 5)
    await until(lambda: doorman.connections > 25)
    doorman.forbids = lambda packet: False
    await until(lambda: counted(client) == list(range(5)))
    await until(lambda: client.last["p/status"] == b"online")


async def test_cuts_are_blamed_on_no_message(rig, network, no_pause):
    network.round_trip = 0.04
    client = await rig.serve(broker=network.url, version="3.1.1")
    for _ in range(5):
        await until(lambda: rig.health.mqtt_connected and client.last["p/status"] == b"online")
        network.cut()
        await until(lambda: client.last["p/status"] == b"offline")
        network.restore()
    await assert_all_arrive(rig, client)
    assert rig.health.mqtt_dropped == 0
