"""What the edge node says on one connection: births, data and deaths, numbered in their order."""

import time
from collections.abc import Mapping
from typing import Any

from bridge.engine.health import Health
from bridge.faces.mqtt.flight import Done
from bridge.faces.mqtt.layout import GIVE_UP, LAGGING
from bridge.faces.mqtt.sender import Sender, ignore
from bridge.faces.mqtt.sparkplug.codec import MetricType, Payload, add_metric, milliseconds
from bridge.faces.mqtt.sparkplug.commands import REBIRTH
from bridge.faces.mqtt.sparkplug.metrics import DeviceMetrics
from bridge.faces.mqtt.topics import Topics
from bridge.model.samples import Sample


def death_certificate(bd_seq: int) -> bytes:
    return bytes(_with_bd_seq(bd_seq).SerializeToString())


class NodeSession:
    def __init__(self, sender: Sender, topics: Topics, bd_seq: int, health: Health) -> None:
        self.sender = sender
        self._health = health
        self._topics = topics
        self._bd_seq = bd_seq
        self._seq = 0
        # For each device between DBIRTH and DDEATH, the outbox's first number that is no history.
        self.born: dict[str, float] = {}
        # Devices whose DBIRTH the broker would not take. No host could read their data.
        self.stillborn: set[str] = set()
        # Where in the stream the first and the last data end that pass for current.
        self._first_live = self._last_live = 0
        self._has_kept_up = self._is_late = False

    def node_birth(self) -> bool:
        self._seq = self._first_live = self._last_live = 0
        self._has_kept_up = False
        self.born.clear()
        self.stillborn.clear()
        payload = _with_bd_seq(self._bd_seq)
        add_metric(payload, MetricType.BOOLEAN, False, 0, name=REBIRTH)
        payload.metrics[1].timestamp = payload.metrics[0].timestamp
        return self._publish("NBIRTH", None, payload)

    def device_birth(self, name: str, payload: Any, first_live: int) -> None:
        if self._publish("DBIRTH", name, payload):
            self.born[name] = first_live
        else:
            self.stillborn.add(name)

    def device_death(self, name: str) -> None:
        if self.born.pop(name, None) is not None:
            self._publish("DDEATH", name, Payload())

    def data(
        self,
        metrics: DeviceMetrics,
        samples: Mapping[str, Sample],
        historical: bool = False,
        done: Done = ignore,
        token: int = 0,
    ) -> bool:
        payload = metrics.data(samples, historical)
        if len(payload.metrics) < len(samples):
            self._health.mqtt_dropped += 1
        sent = bool(payload.metrics) and self._publish(
            "DDATA", metrics.device.name, payload, done, token
        )
        if not (historical or self._is_late):
            self._last_live = self.sender.flight.sent + self.sender.queued
            self._first_live = self._first_live or self._last_live
        return sent

    def withdraw_data(self, take_back: Done) -> None:
        """Whatever still waits for its turn. `take_back` is given the tokens."""
        start = self._topics.sparkplug("DDATA").encode()
        while last := self.sender.withdraw_last(start):
            self._seq = (self._seq - 1) % 256
            done, token = last
            if done is not ignore:
                take_back(token)

    def on_lag(self, lag: float) -> None:
        """Ends a connection whose network holds up live data, before that can pass for current.

        Not one that has never kept up: the next would only begin with the same births.
        """
        answered, self._is_late = self.sender.flight.answered, lag > LAGGING
        if not self._is_late:
            self._has_kept_up |= 0 < self._first_live <= answered
        elif lag > GIVE_UP and self._has_kept_up and answered < self._last_live:
            self.sender.give_up(f"the network has held messages up for {lag:.0f} s")

    def _publish(
        self, kind: str, device: str | None, payload: Any, done: Done = ignore, token: int = 0
    ) -> bool:
        payload.timestamp, payload.seq = milliseconds(time.time()), self._seq
        topic = self._topics.sparkplug(kind, device).encode()
        if sent := self.sender.send(0, done, token, topic, payload.SerializeToString()):
            self._seq = (self._seq + 1) % 256
        return sent


def _with_bd_seq(bd_seq: int) -> Any:
    now = time.time()
    payload = Payload(timestamp=milliseconds(now))
    add_metric(payload, MetricType.INT64, bd_seq, now, name="bdSeq")
    return payload
