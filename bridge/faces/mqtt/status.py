"""`<prefix>/status`, which says whether the values at the broker can be trusted."""

from bridge.faces.mqtt.connection import BrokerConnection
from bridge.faces.mqtt.layout import CAUGHT_UP, GIVE_UP, LAGGING
from bridge.faces.mqtt.packets import QOS_1, RETAIN

ONLINE, OFFLINE, BEHIND = b"online", b"offline", b"lagging"


class StatusTopic:
    """Good for one connection."""

    def __init__(self, topic: str, connection: BrokerConnection) -> None:
        self._topic = topic.encode()
        self._connection = connection
        self.said = OFFLINE
        # Whether all that the broker lacked at the connect has been sent.
        self.is_current = False
        self._count = 0
        # The number of the last `online`, until the broker has confirmed a later status.
        self._online_since: int | None = None

    def say(self, status: bytes) -> None:
        self.said = status
        self._count += 1
        if status == ONLINE:
            self._online_since = self._count
        sender = self._connection.sender
        if not sender.send(
            QOS_1 | RETAIN, self._on_confirmed, self._count, self._topic, status, urgent=True
        ):
            self._online_since = None
        sender.flush()

    def on_lag(self, lag: float) -> None:
        # On a link that is too slow from the start, `online` never comes.
        is_unsaid = not self._count and self._connection.hang_ups.status_goes_first
        if self._online_since is not None and self.said != ONLINE and lag > GIVE_UP:
            self._connection.abort(f"the network has held messages up for {lag:.0f} s")
        elif (self.said == ONLINE or is_unsaid) and lag > LAGGING:
            self._connection.limits.warn(
                f"gets samples more than {LAGGING:g} s late at times, and the status then says "
                "lagging. Poll less often, set deadbands, or set mqtt.catch_up: live_first"
            )
            self.say(BEHIND)
        elif self.said != ONLINE and self.is_current and lag < CAUGHT_UP:
            self.say(ONLINE)

    def on_message(self, payload: bytes) -> None:
        # In a cluster, the will of the last connection can come after this one's `online`.
        if payload == OFFLINE and self.said == ONLINE:
            self.say(ONLINE)

    def _on_confirmed(self, number: int) -> None:
        if self._online_since is not None and number > self._online_since:
            self._online_since = None
