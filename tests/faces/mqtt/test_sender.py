"""The sender without a network."""

import random
from functools import partial

import pytest

from bridge.engine.health import Health
from bridge.faces.mqtt.flight import MAX_ID
from bridge.faces.mqtt.packets import QOS_1, RETAIN, PropertyId
from bridge.faces.mqtt.sender import Sender
from tests.faces.mqtt.rig import known_broker


def story(seed, version5, through_channel):
    """All that a sender does with seeded messages and answers."""
    chance, told, health = random.Random(seed), [], Health()
    known = known_broker()
    known.limits.obey(
        {
            PropertyId.RECEIVE_MAXIMUM: 20,
            PropertyId.MAXIMUM_PACKET_SIZE: 5000,
            PropertyId.RETAIN_AVAILABLE: seed % 2,
        }
    )
    sender = Sender(told.append, pytest.fail, known, version5, health)
    # The window would follow the clock.
    sender.window.on_answer = lambda *_: None
    flight, kind = sender.flight, (QOS_1 | RETAIN, told.append)
    send = sender.channel(*kind) if through_channel else partial(sender.send, *kind)
    for token in range(3000):
        size = chance.choices([0, 110, 3000, 6000], [5, 20, 1, 1])[0]
        told.append(send(token, chance.choice([b"a", "Süd/b".encode()]), b"x" * size))
        for _ in range(min(chance.choice([0, 0, 1, 4]), len(flight.at_qos_1))):
            flight.on_puback(chance.choice(list(flight.at_qos_1)))
        if token % 100 == 0:
            # The ids come round to those that are still in use.
            flight.count += MAX_ID - 5
        if token == 2500:
            known.hang_ups.set_aside[b"a"] = 0
        sender.resume()
        assert len(flight.at_qos_1) <= 20
        told.append((sender.ready, flight.sent, health.mqtt_published, health.mqtt_dropped))
    return told


@pytest.mark.parametrize("version5", [False, True])
@pytest.mark.parametrize("seed", range(2))
async def test_a_channel_does_exactly_what_send_does(seed, version5):
    assert story(seed, version5, through_channel=True) == story(seed, version5, False)
