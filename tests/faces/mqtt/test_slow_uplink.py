"""An uplink that carries less than the plant produces."""

import asyncio

import pytest

from bridge.engine.health import Health
from bridge.faces.mqtt import live_first, outbox, status
from bridge.faces.mqtt.buffer import Buffer
from bridge.faces.mqtt.sender import Sender
from tests.faces.mqtt.rig import (
    DPC,
    STILL,
    counted,
    go_offline,
    known_broker,
    more_controllers,
    payloads,
    play,
)
from tests.support.plant import ENGINEER
from tests.support.waiting import until

HISTORY = "p/dpc/pressure/history"


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(status, "LAGGING", 1.0)
    monkeypatch.setattr(status, "CAUGHT_UP", 0.8)


def place(client, topic, text):
    return next(i for i, m in enumerate(client.messages) if m.topic == topic and text in m.payload)


@pytest.mark.parametrize("qos", [0, 1])
async def test_the_status_says_when_samples_are_late(rig, network, impatient, qos):
    network.bandwidth = 20_000
    client = await rig.serve(STILL % "", broker=network.url, qos=qos, version="3.1.1")
    await play(rig, 500)
    await until(lambda: client.last["p/status"] == b"lagging")
    assert rig.health.mqtt_lag_seconds > 1
    network.bandwidth = None
    await until(lambda: len(counted(client)) == 500 and client.last["p/status"] == b"online")
    assert place(client, "p/status", b"lagging") < place(client, "p/dpc/pressure", b"1499.0")
    await until(lambda: rig.health.mqtt_lag_seconds == 0)


async def test_a_link_that_is_too_slow_from_the_start_is_reported_too(rig, impatient):
    client = rig.subscribe()
    await rig.start(max_rate=5)
    await until(lambda: client.last.get("p/status") == b"lagging")


async def test_results_and_alarms_overtake_the_backlog(rig, network):
    network.round_trip = 0.1
    alarm = "points: {setpoint: {alarm: {high: 4}}}"
    client = await rig.serve(STILL % alarm, broker=network.url)
    await play(rig, 5000)
    assert (await rig.command(client, "dpc/setpoint", "5"))["outcome"] == "ok"
    await until(lambda: client.json("p/status/dpc/alarms")["alarms"])
    assert len(counted(client)) < 5000
    assert client.json("p/dpc/setpoint")["value"] == 1
    network.cut()


async def test_an_alarm_that_ended_in_an_outage_is_withdrawn_before_the_backlog(rig, network):
    alarm = "points: {setpoint: {alarm: {high: 4}}}"
    client = await rig.serve(STILL % alarm, broker=network.url, max_rate=50)
    await rig.plant.write("dpc", "setpoint", 5)
    await until(lambda: client.json("p/status/dpc/alarms").get("alarms"))
    await go_offline(rig, network)
    await play(rig, 5000)
    await rig.plant.write("dpc", "setpoint", 1)
    await rig.plant.services.alarms.acknowledge("dpc.setpoint.limit", ENGINEER)
    network.restore()
    await until(lambda: client.json("p/status/dpc/alarms") == {"alarms": []})
    assert len(counted(client)) < 5000
    network.cut()


async def test_a_message_that_takes_longer_than_the_broker_is_given_still_passes(rig, network):
    network.bandwidth = 3000
    client = await rig.serve(STILL % "", broker=network.url, keepalive="2s")
    assert len(client.last["p/status/dpc/description"]) > 1.3 * network.bandwidth
    assert rig.health.mqtt_dropped == 0


async def test_a_network_that_holds_up_the_warning_too_is_left(
    rig, network, impatient, monkeypatch
):
    monkeypatch.setattr(status, "GIVE_UP", 1.5)
    await rig.serve(broker=network.url, keepalive="10min")
    network.stall()
    await until(lambda: not rig.health.mqtt_connected)
    await until(lambda: rig.health.mqtt_lag_seconds > 1.5)


@pytest.mark.parametrize("restart", [False, True])
async def test_live_first_sends_current_values_at_once_and_the_backlog_as_history(
    rig, network, restart
):
    options = {"broker": network.url, "catch_up": "live_first", "max_rate": 300}
    client = await rig.serve(STILL % "", **options)
    await go_offline(rig, network)
    await play(rig, 600)
    if restart:
        await rig.plant.stop()
        await rig.start(STILL % "", **options)
        await rig.plant.good("dpc", "pressure")
    await until(lambda: client.last["p/status"] == b"offline")
    network.restore()
    await until(lambda: client.last["p/status"] == b"online")
    await play(rig, 5, start=600)
    await until(lambda: counted(client, HISTORY) == list(range(600)))
    await until(lambda: rig.health.mqtt_buffered == 0)
    assert counted(client) == list(range(600 if restart else 599, 605))
    assert counted(client, HISTORY) == list(range(600))
    assert place(client, "p/dpc/pressure", b"1604.0") < place(client, HISTORY, b"1599.0")
    assert not [topic for topic in await rig.retained() if topic.endswith("history")]
    assert rig.health.mqtt_dropped == 0


async def test_live_first_uses_no_history_while_the_link_keeps_up(rig):
    client = await rig.serve(STILL % "", catch_up="live_first")
    await play(rig, 100)
    await until(lambda: len(counted(client)) == 100 and rig.health.mqtt_buffered == 0)
    assert not payloads(client, HISTORY)


async def test_live_first_stays_current_on_a_link_that_never_keeps_up(rig):
    client = await rig.serve(STILL % "", catch_up="live_first", max_rate=100)
    for start in range(0, 300, 10):
        await play(rig, 10, start)
        await asyncio.sleep(0.05)
    await until(lambda: {*counted(client), *counted(client, HISTORY)} == set(range(300)))
    await until(lambda: counted(client)[-1] == 299)
    assert counted(client) == sorted(counted(client))
    assert rig.health.mqtt_dropped == 0


async def test_live_first_lets_no_more_wait_than_a_far_broker_takes_in_a_second(rig, network):
    network.round_trip = 0.5
    client = await rig.serve(STILL % "", broker=network.url, catch_up="live_first")
    await play(rig, 400)
    await until(lambda: counted(client)[-1:] == [399])
    assert len(counted(client)) < 150
    network.round_trip = 0
    await until(lambda: {*counted(client), *counted(client, HISTORY)} == set(range(400)))


async def test_once_a_link_was_full_live_first_lets_less_wait(tmp_path, monkeypatch):
    """The window allows any number here: it is the network that carries too little."""
    now, health = 0.0, Health()
    for module in (outbox, live_first):
        monkeypatch.setattr(module, "monotonic", lambda: now)
    live = live_first.LiveFirst(health, Buffer(health, tmp_path / "buffer.db", 10**6))
    sender = Sender(lambda data: None, pytest.fail, known_broker(), True, health)
    sender.window.round_trip = 0.001
    live.attach(sender, lambda *_: False, lambda *_: False)
    live.resume()

    def takes_live_after(seconds):
        nonlocal now
        now, sender.ready = now + 0.1, False
        live.put([(b"t", b"1")])
        now += seconds
        answer, sender.ready = live.takes_live(), True
        live.pump()
        return answer

    assert [takes_live_after(s) for s in (0.5, 1.5, 0.5, 0.1)] == [True, False, False, True]
    now += live_first.CROWDED_FOR
    assert takes_live_after(0.5)


async def test_live_first_comes_online_with_six_devices_far_from_the_broker(rig, network):
    network.round_trip = 0.5
    devices = f"{await more_controllers(rig, 5)}, {DPC % ''}".replace("50ms", "100ms")
    client = await rig.serve(devices, broker=network.url, catch_up="live_first")
    await until(lambda: payloads(client, "p/other0/pressure/history"))
    assert rig.health.mqtt_buffered > 200, "the link was too fast"
    network.cut()


async def test_what_went_live_into_a_cut_follows_as_history(rig, network):
    client = await rig.serve(STILL % "", broker=network.url, catch_up="live_first")
    await play(rig, 5)
    await until(lambda: len(counted(client)) == 5 and rig.health.mqtt_buffered == 0)
    network.silence()
    await play(rig, 5, start=5)
    network.restore()
    await until(lambda: counted(client, HISTORY)[-1:] == [9] and counted(client)[-1] == 9)
    assert counted(client, HISTORY)[-5:] == list(range(5, 10))


async def test_the_device_layout_has_a_history_topic_too(rig, network):
    client = await rig.serve(STILL % "", broker=network.url, catch_up="live_first", layout="device")
    await go_offline(rig, network)
    await play(rig, 3)
    network.restore()

    def pressures():
        batches = (batch["points"] for batch in payloads(client, "p/dpc/history"))
        return [points["pressure"]["value"] for points in batches if "pressure" in points]

    await until(lambda: pressures()[-3:] == [1000, 1001, 1002])
