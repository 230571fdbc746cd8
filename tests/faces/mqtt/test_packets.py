"""The packet codec, held against paho's."""

from contextlib import suppress
from itertools import pairwise

import paho.mqtt.client as paho
import pytest
from hypothesis import given
from hypothesis import strategies as st
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties

from bridge.faces.mqtt import packets
from bridge.faces.mqtt.packets import MAX_PACKET, PUBLISH, QOS_1, RETAIN, PacketSplitter, PropertyId


class PahoPacker(paho.Client):
    def __init__(self, version5):
        protocol = paho.MQTTv5 if version5 else paho.MQTTv311
        super().__init__(paho.CallbackAPIVersion.VERSION2, "id", protocol=protocol)
        self._sock = self

    def _packet_queue(self, command, packet, *_):
        return bytes(packet)

    def close(self):
        pass


@given(st.booleans(), st.integers(0, 3), st.integers(0, 300) | st.integers(16_300, 16_400))
def test_a_publish_is_packed_as_paho_packs_it_and_read_back(version5, flags, size):
    topic, payload, id = "Süd/t".encode(), b"x" * size, 65535 if flags & QOS_1 else 0
    ours = packets.pack_publish(flags, topic, id, b"\0" if version5 else b"", payload)
    assert ours == PahoPacker(version5)._send_publish(
        id, topic, payload, flags >> 1, flags & RETAIN
    )
    (packet,) = PacketSplitter().split(ours)
    assert packets.read_publish(version5, *packet) == ("Süd/t", payload, flags, id, {})


@pytest.mark.parametrize("version5", [False, True])
def test_a_connect_is_packed_as_paho_packs_it(version5):
    client = PahoPacker(version5)
    client.username_pw_set("us", "pw")
    client.will_set("w", b"gone", 1, True)
    client._clean_start = True
    will = packets.Will("w", b"gone", QOS_1 | RETAIN)
    ours = packets.pack_connect(version5, "id", 10, will, "us", b"pw")
    assert ours == client._send_connect(10)
    expected = (5, 0, b"", b"", b"") if version5 else (4, 10, b"id", b"us", b"pw")
    assert packets.read_connect(ours[2:]) == expected


def test_properties_that_do_not_matter_are_passed_over():
    properties = Properties(PacketTypes.PUBLISH)
    properties.UserProperty = [("a", "b"), ("c", "d")]
    properties.SubscriptionIdentifier = 300
    properties.ContentType = "text"
    properties.MessageExpiryInterval = 70_000
    properties.CorrelationData = b"\xff"
    packet = PahoPacker(True)._send_publish(1, b"t", b"2", 1, properties=properties)
    message = packets.read_publish(True, *PacketSplitter().split(packet)[0])
    assert message.payload == b"2"
    assert message.properties[PropertyId.MESSAGE_EXPIRY] == 70_000
    assert message.properties[PropertyId.CORRELATION_DATA] == b"\xff"


@given(
    st.lists(
        st.sampled_from([0, 1, 124, 125, 20_000, MAX_PACKET - 3, MAX_PACKET, 400_000]), max_size=4
    ),
    st.lists(st.integers(0, 10) | st.integers(0, 500_000)),
)
def test_however_the_bytes_are_split_the_packets_are_the_same(sizes, cuts):
    stream = b"".join(packets.pack_publish(0, b"t", 0, b"", b"x" * size) for size in sizes)
    splitter, found = PacketSplitter(), []
    for start, end in pairwise([0, *sorted(cuts), len(stream)]):
        found += splitter.split(stream[start:end])
        assert len(splitter._rest) < MAX_PACKET + 5
    assert found == [(PUBLISH, (b"\x00\x01t" + b"x" * size)[:MAX_PACKET]) for size in sizes]


# The last looks like a PUBACK inside.
ANSWERS = [
    b"\x40\x02\x40\x02",
    b"\x40\x03\x01\x02\x10",
    b"\x40\x03\x01\x03\x97",
    b"\x40\x04\x01\x04\x00\x00",
    b"\xd0\x00",
    b"\x30\x07\x00\x01t\x40\x02\x00\x09",
]


@given(st.lists(st.sampled_from(ANSWERS), max_size=12), st.lists(st.integers(0, 60)))
def test_the_short_cut_takes_only_whole_pubacks_of_success(answers, cuts):
    stream, splitter, found = b"".join(answers), PacketSplitter(), []
    successes = {0x4002: ANSWERS[0], 0x0102: ANSWERS[1]}
    for start, end in pairwise([0, *sorted(cuts), max([len(stream), *cuts])]):
        rest = splitter.take_pubacks(stream[start:end], lambda id: found.append(successes[id]))
        found.extend(packets.pack(*packet) for packet in splitter.split(rest))
    assert found == answers


def test_what_is_not_mqtt_is_an_error():
    with pytest.raises(ValueError, match="length"):
        PacketSplitter().split(b"\x30\xff\xff\xff\xff")


@given(st.binary(max_size=20))
def test_any_bytes_give_a_packet_or_a_value_error(body):
    for read in (
        packets.read_connack,
        packets.read_disconnect,
        packets.read_connect,
        lambda body: packets.read_publish(True, PUBLISH | QOS_1, body),
        lambda body: packets.read_suback(True, body),
    ):
        with suppress(ValueError):
            assert isinstance(read(body), tuple)
