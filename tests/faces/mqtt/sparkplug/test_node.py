"""The edge node, as a host application sees it."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bridge.faces.mqtt.sender import Sender
from bridge.faces.mqtt.sparkplug import node, session
from bridge.faces.mqtt.sparkplug.codec import decode_metrics, metric_value
from tests.faces.mqtt.doorman import PUBLISH, SUBSCRIBE
from tests.faces.mqtt.rig import DPC, PUMP, STILL, go_offline, known_broker, play, restore_released
from tests.faces.mqtt.sparkplug.host import (
    REBIRTH,
    SPARKPLUG,
    STATE,
    WITH_HOST,
    HostApplication,
    assert_all_arrive,
    properties,
    values,
)
from tests.support.mosquitto import Mosquitto
from tests.support.waiting import until


@pytest.mark.parametrize("qos", [0, 1])
async def test_births_data_and_deaths(rig, host, qos, monkeypatch):
    monkeypatch.setattr(node, "DRAIN_AT_STOP", 30)
    monkeypatch.setattr("bridge.faces.mqtt.face.FAREWELL", 35)
    devices = DPC.replace("50ms", "10ms") % "points: {setpoint: {min: 0, max: 6}}"
    await rig.start(devices, qos=qos, **SPARKPLUG)
    await host.sees("DDATA", 5)
    await until(lambda: any(not m.get("isHistorical") for m in host.metrics("pressure", "DDATA")))
    assert await rig.retained() == {}
    await rig.plant.stop()
    # The second is the will, which MQTT 5 has the broker publish too.
    await host.sees("NDEATH", 2)
    assert host.kinds() == ["NBIRTH", "DBIRTH", "DDEATH", "NDEATH", "NDEATH"]
    assert values(host.metrics("bdSeq")) == [0, 0, 0]
    birth = {metric["name"]: metric for metric in host.messages("DBIRTH")[0]["metrics"]}
    assert birth.keys() == rig.plant.engine.devices["dpc"].points.keys()
    assert all(metric["timestamp"] and "value" in metric for metric in birth.values())
    types = [birth[name]["type"] for name in ("pressure", "stable", "unit", "tare")]
    assert types == ["Double", "Boolean", "String", "Boolean"]
    expected = {"engUnit": "bar", "engLow": 0, "engHigh": 6, "readOnly": False}
    assert properties(birth["setpoint"]).items() >= expected.items()
    assert properties(birth["pressure"])["readOnly"] is True
    # What still waited at the stop comes as history, behind the news that the value is bad.
    *earlier, last = (m for m in host.metrics("pressure", "DDATA") if not m.get("isHistorical"))
    assert earlier[-1]["properties"]["Quality"] == {"type": "Int32", "value": 192}
    assert (last["value"], properties(last)["Quality"]) == (None, 0)
    assert rig.health.mqtt_buffered == 0
    await assert_all_arrive(rig, host)
    assert rig.health.mqtt_dropped == 0


async def test_unit_and_quality_travel_as_properties(rig, host):
    await rig.start(DPC.replace("pressure_unit: bar,", "") % "", **SPARKPLUG)
    await host.sees("DBIRTH")
    rig.sim.model.unit = 16
    await until(lambda: properties(host.metrics("pressure")[-1]).get("engUnit") == "psi")
    assert host.metrics("pressure")[-1]["value"] == pytest.approx(14.5, abs=0.1)
    await rig.plant.good("dpc", "pressure")
    rig.plant.engine.devices["dpc"].doubt(["pressure"], "doubtful")
    await until(lambda: 500 in [properties(m)["Quality"] for m in host.metrics("pressure")])


async def test_a_lost_device_dies_and_is_born_again(rig, host):
    await rig.start(DPC.replace("3s", "300ms") % "", **SPARKPLUG)
    await host.sees("DBIRTH")
    rig.sim.faults.silent = True
    await host.sees("DDEATH")
    rig.sim.faults.silent = False
    await host.sees("DBIRTH", 2)
    assert host.kinds()[:4] == ["NBIRTH", "DBIRTH", "DDEATH", "DBIRTH"]


async def test_a_rebirth_repeats_all_births_with_the_same_bdseq(rig, host):
    await rig.start(**SPARKPLUG | {"access": "read"})
    await host.sees("DDATA", 2)
    host.client.publish("spBv1.0/plant/NCMD/line1", b"\xff\xff")
    host.command(REBIRTH)
    await host.sees("DBIRTH", 2)
    await rig.polls(3)
    await assert_all_arrive(rig, host)
    assert host.kinds() == ["NBIRTH", "DBIRTH"] * 2
    assert values(host.metrics("bdSeq")) == [0, 0]


@pytest.mark.parametrize("catch_up", ["in_order", "live_first"])
async def test_a_rebirth_also_stops_the_data_that_waits_for_its_turn(
    rig, host, doorman, monkeypatch, catch_up
):
    await rig.start(STILL % "", broker=doorman.url, max_rate=30, catch_up=catch_up, **SPARKPLUG)
    await host.sees("DDATA")
    published, asks = [], node.asks_for_rebirth
    monkeypatch.setattr(
        node, "asks_for_rebirth", lambda m: published.append(rig.health.mqtt_published) or asks(m)
    )
    await play(rig, 60)
    host.command(REBIRTH)
    await host.sees("NBIRTH", 2)
    assert "/NBIRTH/" in doorman.seen(PUBLISH)[published[0]].topic
    await until(lambda: sorted(counted(host)) == list(range(60)))


async def test_what_a_silent_outage_swallowed_follows_as_history(rig, host, network):
    await rig.start(broker=network.url, keepalive="6s", **SPARKPLUG)
    await host.sees("DDATA", 2)
    network.silence()
    await until(lambda: not rig.health.mqtt_connected)
    network.restore()
    await host.sees("DBIRTH", 2)
    await rig.polls(3)
    await assert_all_arrive(rig, host)
    assert host.kinds()[:5] == ["NBIRTH", "DBIRTH", "NDEATH", "NBIRTH", "DBIRTH"]
    first, will, second = values(host.metrics("bdSeq"))[:3]
    assert first == will == 0 < second
    reborn = host.metrics("pressure", "DBIRTH")[-1]["timestamp"]
    messages = host.messages()
    start = messages.index(host.messages("DBIRTH")[-1])
    after = [m for p in messages[start + 1 :] for m in p["metrics"] if m["name"] == "pressure"]
    assert {bool(m.get("isHistorical")) for m in after} == {True, False}
    assert all(bool(m.get("isHistorical")) == (m["timestamp"] <= reborn) for m in after)


async def test_the_brokers_limit_on_qos_1_messages_does_not_hold_data_back(rig, host, network):
    await rig.start(broker=network.url, max_inflight=1, **SPARKPLUG)
    await host.sees("DDATA")
    network.round_trip = 1
    await host.sees("DDATA", 80)


async def test_the_history_of_a_device_that_has_died_since_is_delivered(rig, host, network):
    network.cut()
    await rig.start(broker=network.url, **SPARKPLUG)
    await rig.polls(5)
    await rig.plant.servers["dpc"].stop()
    await rig.plant.bad("dpc", "pressure")
    network.restore()
    await host.sees("DDEATH")
    await assert_all_arrive(rig, host)
    assert host.kinds() == ["NBIRTH", "DBIRTH", "DDEATH"]
    assert values(host.metrics("pressure", "DBIRTH")) == [None]
    assert all(metric["isHistorical"] for metric in host.metrics("pressure", "DDATA"))


async def test_commands_by_alias_and_by_name_take_the_one_write_path(rig, host):
    host.command({"name": "setpoint", "type": "Double", "value": 5}, device="dpc", retain=True)
    await rig.start(DPC % "points: {setpoint: {min: -1, max: 6}}", **SPARKPLUG)
    await host.sees("DBIRTH")
    alias = host.aliases["dpc"]
    cases = [
        ({"alias": alias["setpoint"], "type": "Double", "value": 2.5}, "ok", 2.5),
        ({"name": "setpoint", "type": "Float", "value": 0.1}, "ok", 0.1),
        ({"name": "setpoint", "type": "Int32", "value": -1}, "ok", -1),
        ({"name": "setpoint", "type": "Int64", "value": 3}, "ok", 3),
        ({"name": "setpoint", "type": "Double", "value": 7}, "invalid", 3),
        ({"name": "setpoint", "type": "Double", "value": None}, "invalid", 3),
        ({"name": "setpoint", "type": "String", "value": "2"}, "invalid", 3),
        ({"name": "setpoint", "alias": alias["vent"], "type": "Int32", "value": 1}, "invalid", 3),
        ({"alias": 1, "type": "Double", "value": 2}, "invalid", 3),
        ({"alias": alias["pressure"], "type": "Double", "value": 2}, "denied", 3),
    ]
    records = []
    rig.plant.on_write = records.append
    assert "retained" in (await until(rig.plant.engine.audit.search))[0].reason
    await rig.polls(2)
    for metric, outcome, setpoint in cases:
        records.clear()
        host.command(metric, device="dpc")
        (record,) = await until(lambda: records)
        assert (record.result.outcome, rig.sim.model.setpoint) == (outcome, setpoint), metric
        assert outcome != "ok" or record.wanted == setpoint
    await until(lambda: values(host.metrics("setpoint"))[-1] == 3)
    records.clear()
    host.client.publish("spBv1.0/plant/DCMD/line1/dpc", b"\xff\xff")
    assert "not Sparkplug" in (await until(lambda: records))[0].result.reason


async def test_births_wait_for_the_primary_host(rig, host):
    host.state(False, 100)
    await rig.start(**WITH_HOST)
    await until(lambda: rig.health.mqtt_connected)
    host.state(True, 99)
    host.client.publish(STATE, "ONLINE")
    await rig.polls(5)
    assert host.messages() == []
    host.state(True, 200)
    await host.sees("DBIRTH")
    host.state(False, 150)
    await rig.polls(5)
    await assert_all_arrive(rig, host)
    assert host.kinds() == ["NBIRTH", "DBIRTH"]
    host.state(False, 200)
    await host.sees("NDEATH")
    await rig.polls(5)
    host.state(True, 300)
    await host.sees("DBIRTH", 2)
    await assert_all_arrive(rig, host)
    assert host.kinds() == ["NBIRTH", "DBIRTH", "NDEATH", "NDEATH", "NBIRTH", "DBIRTH"]


async def test_when_the_primary_host_goes_the_next_broker_is_tried(rig, host, tahu, tmp_path):
    with Mosquitto(tmp_path) as second:
        brokers = [rig.broker.url, second.url]
        rig.broker = second
        other = HostApplication(rig.subscribe("spBv1.0/#"), tahu)
        host.state(True, 500)
        other.state(True, 100)
        await rig.start(broker=brokers, **WITH_HOST)
        await host.sees("DBIRTH")
        host.state(False, 500)
        await other.sees("DBIRTH")
        await host.sees("NDEATH")
        assert values(other.metrics("bdSeq")) == [1]
        await rig.plant.stop()


async def test_a_reload_brings_new_births_and_keeps_the_aliases(rig, host):
    await rig.plant.simulate("pump", "ldp-pump")
    await rig.start(f"{PUMP}, {DPC % ''}", **SPARKPLUG)
    await host.sees("DBIRTH", 2)
    before = dict(host.aliases["dpc"])
    await rig.plant.reload(rig.text(DPC % "points: {stable: {enabled: false}}", **SPARKPLUG))
    await host.sees("NBIRTH", 2)
    await until(lambda: host.kinds()[-1] == "DBIRTH")
    assert {m["device"] for m in host.messages("DDEATH")} == {"dpc", "pump"}
    assert host.kinds()[-2:] == ["NBIRTH", "DBIRTH"]
    del before["stable"]
    assert host.aliases["dpc"] == before


def with_settings(**sparkplug):
    return {"layout": "sparkplug", "sparkplug": {"group": "plant"} | sparkplug}


def counted(host, **wanted):
    """What `play` counted, in the order of its first arrival."""
    metrics = host.metrics("pressure", "DDATA")
    chosen = [m for m in metrics if all(bool(m.get(key)) == on for key, on in wanted.items())]
    return list(dict.fromkeys(int(v) - 1000 for v in values(chosen) if (v or 0) >= 1000))


async def test_version_2_2_reads_the_hosts_state_as_text(rig, host):
    host.state(True, 100)
    host.client.publish("STATE/scada", "OFFLINE", retain=True)
    await rig.start(**with_settings(version=2.2, primary_host="scada"))
    await until(lambda: rig.health.mqtt_connected)
    await rig.polls(5)
    assert host.messages() == []
    host.client.publish("STATE/scada", "ONLINE", retain=True)
    await host.sees("DDATA")
    host.client.publish("STATE/scada", "OFFLINE", retain=True)
    await host.sees("NDEATH")


async def test_without_aliases_every_metric_has_its_name_and_no_alias(rig, host):
    await rig.start(**with_settings(aliases=False))
    await host.sees("DDATA", 3)
    assert not [m for payload in host.messages() for m in payload["metrics"] if "alias" in m]
    host.command({"name": "setpoint", "type": "Double", "value": 2.5}, device="dpc")
    await until(lambda: values(host.metrics("setpoint"))[-1] == 2.5)


async def test_the_plants_own_words_travel_as_properties(rig, host):
    point = "points: {pressure: {tag: PT-101, precision: 0, description: Inlet}}"
    await rig.start(DPC % f"description: Bench, area: hall1/line2, {point}", **SPARKPLUG)
    await host.sees("DBIRTH")
    expected = {"tag": "PT-101", "precision": 0, "documentation": "Inlet"}
    assert properties(host.metrics("pressure")[0]).items() >= expected.items()
    expected = {"deviceDescription": "Bench", "area": "hall1/line2"}
    assert properties(host.metrics("online")[0]).items() >= expected.items()


async def test_births_wait_for_a_slow_device_but_not_for_ever(rig, host, monkeypatch):
    monkeypatch.setattr(node, "FIRST_ANSWER", 3600)
    pump = await rig.plant.simulate("pump", "ldp-pump")
    pump.faults.delay = 0.3
    await rig.start(f"{DPC % ''}, {PUMP}", **SPARKPLUG)
    await host.sees("DDATA")
    assert [m["kind"] for m in host.messages()[:3]] == ["NBIRTH", "DBIRTH", "DBIRTH"]
    await rig.plant.stop()
    monkeypatch.setattr(node, "FIRST_ANSWER", 0.2)
    pump.faults.delay, pump.faults.silent = 0, True
    await rig.start(f"{DPC % ''}, {PUMP.replace('3s', '60s')}", **SPARKPLUG)
    await host.sees("DBIRTH", 3)
    assert host.messages("DBIRTH")[-1]["device"] == "dpc"


@pytest.mark.parametrize("restart", [False, True])
@pytest.mark.parametrize("catch_up", ["in_order", "live_first"])
async def test_the_births_that_a_backlog_needs_come_before_any_data(
    rig, host, network, restart, catch_up
):
    await rig.plant.simulate("pump", "ldp-pump")
    await rig.plant.simulate("gone", "ldp-pump")
    await rig.plant.servers["gone"].stop()
    devices = f"{DPC % ''}, {PUMP}, {PUMP.replace('pump:', 'gone:').replace('$pump', '$gone')}"
    network.cut()
    await rig.start(devices, broker=network.url, catch_up=catch_up, **SPARKPLUG)
    await rig.polls(3)
    await rig.plant.good("pump", "pressure")
    await rig.plant.servers["pump"].stop()
    await rig.plant.bad("pump", "pressure")
    if restart:
        await rig.plant.stop()
        await rig.start(devices, broker=network.url, catch_up=catch_up, **SPARKPLUG)
    network.restore()
    await host.sees("DDEATH")
    first = [(m["kind"], m["device"]) for m in host.messages()[:3]]
    assert first == [("NBIRTH", None), ("DBIRTH", "dpc"), ("DBIRTH", "pump")]
    assert host.kinds() == ["NBIRTH", "DBIRTH", "DBIRTH", "DDEATH"]
    assert "pump" in {m["device"] for m in host.messages("DDATA")}


async def test_a_backlog_survives_a_broker_that_discards_what_is_too_fast(rig, host, doorman):
    doorman.forbids = lambda packet: True
    await rig.start(STILL % "", broker=doorman.url, **SPARKPLUG)
    await rig.plant.good("dpc", "pressure")
    await play(rig, 250)
    doorman.rate, doorman.excess, doorman.forbids = 100, "discard", lambda packet: False
    await until(lambda: rig.health.mqtt_published > 250 and rig.health.mqtt_buffered == 0)
    assert doorman.refused > 0
    host.minds_gaps = False
    await until(lambda: len(counted(host)) == 250)
    assert rig.health.mqtt_dropped == 0


@pytest.mark.parametrize("refusal", ["keeps them to itself", "hangs up"])
async def test_without_echoes_it_goes_on_and_says_what_it_cannot_tell(
    rig, host, doorman, tmp_path, caplog, refusal
):
    (tmp_path / "rules").write_text("topic write spBv1.0/#\ntopic read spBv1.0/plant/NCMD/#\n")
    rules = f"allow_anonymous true\nacl_file {tmp_path}/rules\nmax_queued_messages 1000"
    with Mosquitto(tmp_path, rules) as write_only:
        doorman.forbids = lambda packet: packet.kind == SUBSCRIBE and b"NBIRTH" in packet.body
        url = doorman.url if refusal == "hangs up" else write_only.url
        await rig.start(broker=url, **SPARKPLUG)
        await until(lambda: "cannot tell if it discards" in caplog.text)
        await rig.polls(3)
        await until(lambda: rig.health.mqtt_published > 5 and rig.health.mqtt_buffered == 0)
        assert rig.health.mqtt_dropped == 0
        await rig.plant.stop()


async def test_live_first_sends_current_values_ahead_of_the_history(rig, host, network):
    await rig.start(
        STILL % "", broker=network.url, catch_up="live_first", max_rate=200, **SPARKPLUG
    )
    await host.sees("DDATA")
    await go_offline(rig, network)
    await play(rig, 300)
    network.restore()
    await host.sees("DBIRTH", 2)
    await play(rig, 1, start=300)
    await until(lambda: len(counted(host)) == 301)
    assert counted(host, isHistorical=False) == [300]
    assert counted(host, isHistorical=True) == list(range(300))
    assert counted(host)[-1] == 299


async def test_while_the_uplink_lags_metrics_are_stale_and_data_is_history(rig, host, monkeypatch):
    monkeypatch.setattr(node, "LAGGING", 0.5)
    monkeypatch.setattr(node, "CAUGHT_UP", 0.4)
    await rig.start(STILL % "", max_rate=100, **SPARKPLUG)
    await host.sees("DDATA")
    await play(rig, 200)

    def live():
        metrics = [m for m in host.metrics("pressure", "DDATA") if not m.get("isHistorical")]
        return [(m["value"], properties(m)["Quality"]) for m in metrics]

    await until(lambda: live()[-2:] == [(1199, 500), (1199, 192)], live)
    assert sorted(counted(host)) == list(range(200))
    assert counted(host, isHistorical=True)[-1] == 199


async def test_a_network_that_holds_up_live_data_is_left(rig, host, network, monkeypatch):
    monkeypatch.setattr(session, "GIVE_UP", 6)
    await rig.start(broker=network.url, keepalive="10min", **SPARKPLUG)
    await host.sees("DDATA")
    await until(lambda: rig.plant.faces[0]._layout._session._has_kept_up)
    network.stall()
    await until(lambda: not rig.health.mqtt_connected)


@pytest.mark.parametrize("sent_at_lag", [4, 6])
async def test_only_data_that_passes_for_current_ends_a_lagging_connection(rig, sent_at_lag):
    """What overtakes a backlog that is already late is marked stale."""
    await rig.start(STILL % "", **SPARKPLUG)
    layout, causes = rig.plant.faces[0]._layout, []
    sender = Sender(lambda data: None, causes.append, known_broker(), True, rig.health)
    live = session.NodeSession(sender, layout._topics, 0, rig.health)
    data = layout._devices["dpc"], {"pressure": await rig.plant.good("dpc", "pressure")}
    live.data(*data)
    sender.flight.on_pong(sender.flight.sent)
    for lag in (0, sent_at_lag):
        live.on_lag(lag)
    live.data(*data)
    live.on_lag(10)
    assert len(causes) == (sent_at_lag == 4)


async def test_a_birth_that_was_forbidden_follows_a_reload(rig, host, doorman, caplog):
    doorman.explains = True
    doorman.forbids = lambda packet: packet.kind == PUBLISH and "DBIRTH" in packet.topic
    await rig.start(broker=doorman.url, **SPARKPLUG)
    await until(lambda: "/DBIRTH/line1/dpc (" in caplog.text and rig.health.mqtt_dropped > 3)
    doorman.forbids = lambda packet: False
    await rig.plant.reload(rig.text(broker=doorman.url, **SPARKPLUG))
    await host.sees("DDATA")


async def test_history_that_no_birth_has_a_place_for_is_counted(rig, host, tmp_path):
    restore_released(tmp_path, "sparkplug-buffer.db")
    await rig.plant.simulate("meter", "erma-dm3110")
    await rig.start("dpc: {driver: erma-dm3110, link: $meter}", **SPARKPLUG)
    await until(lambda: rig.health.mqtt_dropped >= 300)


async def test_the_backlog_that_release_d88f30a_left_is_sent_whole(rig, host, tmp_path):
    restore_released(tmp_path, "sparkplug-buffer.db")
    await rig.start(STILL % "", **SPARKPLUG)
    await until(lambda: counted(host, isHistorical=True) == list(range(300)))


@given(st.binary() | st.binary(max_size=12).map(lambda b: bytes([0x12, len(b)]) + b))
def test_any_bytes_give_plain_values_or_a_clean_error(data):
    with suppress(ValueError):
        for metric in decode_metrics(data):
            assert isinstance(metric_value(metric), int | float | str | bytes | None)
