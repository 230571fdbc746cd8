"""What the bridge has learnt of one broker since it started."""

from bridge.config.mqtt import Broker, MqttSettings
from bridge.faces.mqtt.hang_ups import HangUps
from bridge.faces.mqtt.limits import BrokerLimits
from bridge.faces.mqtt.pacing import RateLimit


class KnownBroker:
    def __init__(self, broker: Broker, settings: MqttSettings, will_topic: str) -> None:
        self.broker = broker
        self.limits = BrokerLimits(broker, settings)
        self.rate = RateLimit(settings.max_rate)
        self.hang_ups = HangUps(self.limits, self.rate, will_topic.encode())
        self.version5 = settings.version != "3.1.1" and not settings.embedded
        self.has_connected = False
        # Whether it has ever sent the bridge's own messages back.
        self.has_echoed = False
        # Whether the last connection was given up because a message stayed unanswered.
        self.was_stuck = False
