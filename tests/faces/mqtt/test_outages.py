"""The bridge and a real broker, with the network or the broker failing."""

import asyncio
import json
import socket
import threading
import time

import pytest

from bridge.faces.mqtt import json_layout, uplink
from tests.faces.mqtt.rig import (
    STILL,
    assert_all_arrive,
    counted,
    go_offline,
    play,
    restore_released,
)
from tests.support.mosquitto import Mosquitto
from tests.support.waiting import until


@pytest.mark.parametrize("version", ["3.1.1", "5"])
async def test_what_was_sent_into_a_silent_network_is_still_delivered(rig, network, version):
    client = await rig.serve(broker=network.url, keepalive="2s", version=version)
    network.silence()
    await until(lambda: not rig.health.mqtt_connected)
    await rig.polls(3)
    assert rig.health.mqtt_buffered > 0
    network.restore()
    await assert_all_arrive(rig, client)
    assert rig.health.mqtt_dropped == 0


async def test_at_qos_0_the_keep_alive_notices_a_silent_network(rig, network, caplog):
    await rig.serve(broker=network.url, keepalive="1s", qos=0)
    await until(lambda: rig.health.mqtt_connected)
    caplog.clear()
    network.silence()
    await until(lambda: "Lost the MQTT broker" in caplog.text and not rig.health.mqtt_connected)


async def test_an_outage_of_more_than_65535_messages_loses_none(rig, network):
    (await rig.serve(STILL % "", broker=network.url, version="3.1.1")).close()
    await go_offline(rig, network)
    await play(rig, 70_000)
    await until(lambda: rig.health.mqtt_buffered >= 70_000)
    async with rig.listen("p/dpc/pressure") as lines:
        network.restore()
        await until(lambda: b'"value":70999.0' in b"".join(lines[-3:]))
    values = (json.loads(line)["value"] for line in lines)
    assert list(dict.fromkeys(v for v in values if v and v >= 1000)) == list(range(1000, 71_000))
    await until(lambda: rig.health.mqtt_buffered == 0)
    assert json.loads((await rig.retained())["p/dpc/pressure"])["value"] == 70_999
    assert rig.health.mqtt_dropped == 0


async def test_a_full_buffer_drops_the_oldest_and_counts_them(rig, network, caplog):
    client = await rig.serve(STILL % "", broker=network.url, buffer="200kB")
    await rig.plant.engine.read("dpc")
    await until(lambda: rig.health.mqtt_buffered == 0)
    await go_offline(rig, network)
    await play(rig, 6000)
    await until(lambda: rig.health.mqtt_buffered + rig.health.mqtt_dropped == 6000)
    await until(lambda: rig.health.mqtt_buffered < 2000)
    assert 100_000 < rig.health.mqtt_buffer_bytes <= rig.health.mqtt_buffer_limit_bytes == 200_000
    network.restore()
    await until(lambda: 5999 in counted(client) and client.last["p/status"] == b"online")
    assert counted(client) == list(range(rig.health.mqtt_dropped, 6000))
    assert caplog.text.count("The MQTT buffer is full") == 1


async def test_status_says_online_only_once_the_retained_values_are_current(rig, network):
    client = await rig.serve(STILL % "", broker=network.url)
    await go_offline(rig, network)
    await until(lambda: client.last["p/status"] == b"offline")
    await play(rig, 3000)
    network.restore()
    await until(lambda: client.last["p/status"] == b"online")
    online = max(i for i, message in enumerate(client.messages) if message.topic == "p/status")
    assert any(b'"value":3999.0' in message.payload for message in client.messages[:online])


async def test_a_stop_during_a_backlog_leaves_nothing_good_and_keeps_the_rest(
    rig, network, monkeypatch
):
    monkeypatch.setattr(json_layout, "DRAIN_AT_STOP", 0)
    client = await rig.serve(STILL % "", broker=network.url)
    await go_offline(rig, network)
    await play(rig, 8000)
    network.restore()
    while not rig.health.mqtt_connected:
        await asyncio.sleep(0)
    await rig.plant.stop()
    retained = await rig.retained()
    assert retained["p/status"] == b"offline"
    assert json.loads(retained["p/dpc/pressure"])["quality"] == "bad"
    assert len(counted(client)) < 8000
    await rig.start(STILL % "")
    await until(lambda: client.last["p/status"] == b"online")
    assert counted(client) == list(range(8000))


async def test_polling_runs_while_the_broker_is_down_at_start(rig, network, caplog):
    client = rig.subscribe()
    network.cut()
    await rig.start(broker=network.url)
    await rig.polls(5)
    await until(lambda: network.connections >= 3)
    assert not rig.health.mqtt_connected
    network.restore()
    await assert_all_arrive(rig, client)
    assert caplog.text.count("Cannot connect to the MQTT broker") == 1


@pytest.mark.parametrize("garbage", [b"\xf0\xff\xff\xff\xff\xff", b"\x30\x01\x00", b"\x00\x00"])
async def test_mqtt_recovers_when_the_client_chokes(rig, network, garbage):
    client = await rig.serve(broker=network.url)
    network.inject(garbage)
    await until(lambda: network.connections > 1)
    await rig.polls(3)
    await assert_all_arrive(rig, client)


@pytest.mark.parametrize("qos", [0, 1])
async def test_a_broker_that_forgot_its_retained_messages_gets_them_again(rig, qos):
    await rig.serve(STILL % "", qos=qos, heartbeat="off")
    await until(lambda: rig.plant.sample("dpc", "upper_limit").value)
    before = await rig.retained()
    rig.close()
    rig.broker.stop(kill=True)
    rig.broker.start()
    client = rig.subscribe()
    await until(lambda: client.last.get("p/status") == b"online")
    after = await rig.retained()
    assert after.keys() == before.keys()
    assert json.loads(after["p/dpc/setpoint"])["value"] == 1.0


async def test_it_fails_over_and_loses_nothing(rig, network, tmp_path):
    with Mosquitto(tmp_path) as second:
        first_client = await rig.serve(broker=[network.url, second.url], keepalive="6s")
        rig.broker = second
        second_client = rig.subscribe()
        network.silence()
        await until(lambda: second_client.last.get("p/status") == b"online")
        second_client.messages[:0] = first_client.messages
        await assert_all_arrive(rig, second_client)
        await rig.plant.stop()


async def test_a_will_that_comes_late_is_put_right(rig):
    client = await rig.serve()
    client.publish("p/status", "offline", retain=True)
    await until(lambda: b"offline" in [m.payload for m in client.messages])
    await until(lambda: client.last["p/status"] == b"online")


async def test_at_qos_0_a_stalled_broker_costs_no_memory_and_is_caught_up_after(rig, network):
    client = await rig.serve(STILL % "", broker=network.url, qos=0, keepalive="10min")
    device = rig.plant.engine.devices["dpc"]
    network.stall()
    while rig.health.mqtt_dropped < 500:
        device.spoil(["pressure"], str(time.monotonic()))
        await asyncio.sleep(0.001)
    assert len(rig.plant.faces[0]._outbox._ready) < 2500
    device.spoil(["pressure"], "the last word")
    network.restore()
    await until(lambda: client.json("p/dpc/pressure").get("reason") == "the last word")


async def test_a_command_that_waited_while_the_process_stood_still_never_runs(rig):
    client = await rig.serve(STILL % "", keepalive="4s")
    client.publish("p/dpc/setpoint/set", "5")
    time.sleep(6.5)
    await until(lambda: b"offline" in [m.payload for m in client.messages])
    await until(lambda: client.last["p/status"] == b"online")
    assert (await rig.command(client, "dpc/control", "true"))["outcome"] == "ok"
    assert rig.sim.model.setpoint == 1.0


async def test_a_name_server_that_hangs_holds_up_no_stop(rig, monkeypatch, caplog):
    release, asked = threading.Event(), []
    real = socket.getaddrinfo

    def hanging(host, *arguments, **options):
        if host == "broker.invalid":
            asked.append(host)
            release.wait()
        return real("127.0.0.1", *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", hanging)
    try:
        await rig.serve(broker=["mqtt://broker.invalid", rig.broker.url], keepalive="20s")
        await rig.plant.stop()
    finally:
        release.set()
    assert asked == ["broker.invalid"]
    assert "broker.invalid:1883: the name server gave no answer" in caplog.text


async def test_bridges_do_not_all_return_at_once(rig, network, monkeypatch):
    pauses, with_jitter = [], uplink.with_jitter
    monkeypatch.setattr(uplink, "FIRST_RETRY", 5)
    monkeypatch.setattr(uplink, "with_jitter", lambda s: pauses.append(with_jitter(s)) or 0.01)
    network.cut()
    await rig.start(broker=network.url)
    await until(lambda: len(set(pauses)) >= 20)
    assert all(2.5 <= pause <= 5 for pause in pauses)


async def test_the_files_of_release_d88f30a_open_whole(rig, tmp_path):
    restore_released(tmp_path, "mqtt-buffer.db", "mqtt-retained.db")
    client = await rig.serve(STILL % "")
    assert counted(client) == list(range(300))
    assert client.last["p/pump/pressure"] == b""
    assert not [topic for topic in await rig.retained() if "pump" in topic]
    assert rig.health.mqtt_dropped == 0
    await until(lambda: rig.health.mqtt_buffered == 0)
