"""Why did the broker hang up: for one message, for the rate, or was it the network? No I/O.

MQTT 3.1.1 gives no reason, so the bridge finds out by trial. The oldest unanswered message becomes
the suspect, and on the next connection it travels alone, after a harmless one that shows the
broker to be taking messages at all.

- If the broker hangs up on it alone, again and again, its topic is set aside.
- If it passes, and connections still end as soon as they are busy, the rate is lowered.
- A connection that lasted, or a broker that cannot be reached, shows that it was the network.

Dropping messages unanswered counts as hanging up.
"""

import math
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from bridge.faces.mqtt.limits import BrokerLimits
from bridge.faces.mqtt.pacing import RateLimit
from bridge.faces.mqtt.packets import ReasonCode, reason_text

# Seconds for which a topic stays set aside, unless a reload comes first.
SET_ASIDE = 3600.0
# Seconds without a message after which no rate can be the cause, and how few are as good as none.
QUIET, FEW = 1.1, 10
# Hang-ups on a lone message that prove it to be the cause, and fewer just after another was.
PROOF, PROOF_AGAIN, RECENT = 3, 2, 60.0
# Three early hang-ups in a row at a peak, or five elsewhere, are put down to the rate.
RATE_EVIDENCE = 5
# Seconds for which a connection has only just got busy, and the most over which a broker is taken
# to average the rate.
EARLY, AVERAGING = 3.0, 65.0
# Seconds for which a quota may refuse one message before that counts as proof.
QUOTA_PASSES = 600.0
# Topics of one kind that must fail for their size before the others are not tried.
SIZE_EVIDENCE = 3
# Subscriptions in a row to the bridge's own messages that a broker may answer by hanging up.
ECHO_TRIES = 2
# Messages below this size are not taken to be too large for a broker.
_SMALL = 1024
_ABOUT_THE_RATE = (ReasonCode.RECEIVE_MAXIMUM_EXCEEDED, ReasonCode.MESSAGE_RATE_TOO_HIGH)
_ABOUT_A_MESSAGE = (
    ReasonCode.NOT_AUTHORIZED,
    ReasonCode.TOPIC_NAME_INVALID,
    ReasonCode.PACKET_TOO_LARGE,
    ReasonCode.PAYLOAD_FORMAT_INVALID,
)
_ABOUT_THE_CONNECTION = (
    ReasonCode.SERVER_UNAVAILABLE,
    ReasonCode.SERVER_BUSY,
    ReasonCode.BANNED,
    ReasonCode.SERVER_SHUTTING_DOWN,
    ReasonCode.KEEP_ALIVE_TIMEOUT,
    ReasonCode.SESSION_TAKEN_OVER,
    ReasonCode.USE_ANOTHER_SERVER,
    ReasonCode.SERVER_MOVED,
    ReasonCode.CONNECTION_RATE_EXCEEDED,
    ReasonCode.MAXIMUM_CONNECT_TIME,
)


class HangUp(NamedTuple):
    """What was under way when a connection ended."""

    # The broker's reason, if it gave one.
    code: int | None
    # Of the oldest unanswered message.
    topic: bytes
    size: int
    # It was the suspect, and travelled alone.
    alone: bool
    # The size of the largest message that the broker had accepted on this connection, or 0.
    largest: int
    # Seconds for which the connection had been busy.
    lasted: float
    # No second of it had been much busier than the last.
    at_peak: bool
    # The broker read the message and went on, but never echoed it.
    unechoed: bool
    # In the connection's busiest second.
    accepted: int
    sent: int


class HangUps:
    def __init__(self, limits: BrokerLimits, rate: RateLimit, status_topic: bytes) -> None:
        self._limits = limits
        self._rate = rate
        self._status_topic = status_topic
        self.suspect: bytes | None = None
        self.status_goes_first = True
        self._strikes: Counter[bytes] = Counter()
        self._first_struck = -math.inf
        # The hang-ups in a row that the rate could explain.
        self._early: list[HangUp] = []
        # How long connections lasted before the rate was last lowered on their evidence.
        self._lasted = 0.0
        self._rate_is_a_guess = False
        self._found_at = -math.inf
        self._largest_accepted = 0
        # For each topic that is set aside, from which size on. Two kinds of key are filters: `#`
        # for all topics, and `#/<level>` for all that end so.
        self.set_aside: dict[bytes, int] = {}
        # Whether a message was dropped that the broker may take once its rules have changed.
        self.has_refused = False
        self.on_forgiven: Callable[[], None] = lambda: None
        self._forgive_at = math.inf
        self.echo_tries_left = ECHO_TRIES

    def is_set_aside(self, topic: bytes, size: int) -> bool:
        if not (sizes := self.set_aside):
            return False
        if size >= sizes.get(topic, math.inf):
            return True
        if too_large := size >= min(sizes.get(b"#", math.inf), sizes.get(_kind(topic), math.inf)):
            name = topic.decode(errors="replace")
            self._limits.warn(f"would hang up on large messages on {name}, so they are lost")
        return too_large

    def quiet_needed(self, now: float, sent: int) -> float:
        """The pause before the suspect, on a connection that has sent so many messages."""
        again = self.suspect in self._strikes and now - self._found_at > RECENT
        return QUIET if sent > FEW or again else 0.0

    def clear_suspect(self) -> None:
        self._strikes.pop(self.suspect or b"", None)
        self.status_goes_first |= self.suspect == self._status_topic
        self.suspect = None

    def on_outage(self) -> None:
        self._early.clear()
        self._strikes.clear()
        self._largest_accepted, self._lasted = 0, 0.0
        if self._rate_is_a_guess:
            self._rate.forget()

    def review(self, now: float) -> None:
        self._forgive_at = min(self._forgive_at, now + SET_ASIDE)
        if now > self._forgive_at:
            # A limit on the size seldom changes, and finding it anew takes many connections.
            self.forgive(now, say_again=0 in self.set_aside.values())

    def forgive(self, now: float, say_again: bool) -> None:
        """Stops holding back what the broker would not take or give."""
        self.set_aside.clear()
        self.echo_tries_left, self._forgive_at = ECHO_TRIES, now + SET_ASIDE
        if say_again and self.has_refused:
            self.has_refused = False
            self.on_forgiven()

    def judge(self, now: float, case: HangUp) -> bool:
        """Whether this taught the bridge something, so that it should try again at once."""
        self._largest_accepted = max(self._largest_accepted, case.largest)
        if case.code in _ABOUT_THE_RATE:
            self._slow_down(now, case, certain=True)
            return False
        if case.code in _ABOUT_THE_CONNECTION:
            return False
        self.suspect = case.topic
        if case.alone:
            return self._strike(now, case)
        if case.code in _ABOUT_A_MESSAGE:
            return True
        if case.code == ReasonCode.QUOTA_EXCEEDED:
            # Mostly of the rate. But there are others, such as of retained topics.
            self._slow_down(now, case, certain=True)
            return False
        # A broker that averages over some seconds hangs up somewhat later at each lower rate.
        is_later = 1.15 * self._lasted < case.lasted < min(3 * self._lasted, AVERAGING)
        self._early = [*self._early, case] if case.lasted < EARLY or is_later else []
        evidence = sum(2 if each.at_peak else 1 for each in self._early)
        if case.unechoed or (self._rate.is_probing and case.at_peak):
            self._slow_down(now, case, certain=False)
        elif evidence >= RATE_EVIDENCE:
            self._lasted = max(each.lasted for each in self._early)
            self._slow_down(now, case, certain=False)
        return False

    def _slow_down(self, now: float, case: HangUp, certain: bool) -> None:
        # A broker that counts over all connections takes less from the later ones.
        accepted, sent = max((each.accepted, each.sent) for each in [*self._early, case])
        self._early.clear()
        self._rate_is_a_guess = not certain
        was_unlimited = self._rate.rate == math.inf
        self._rate.slow_down(now, accepted, sent, certain)
        if was_unlimited:
            self._limits.warn(
                f"{'limits' if certain else 'seems to limit'} the rate of messages, so the bridge "
                f"slows down to {self._rate.rate:.0f} a second for now. Set mqtt.max_rate"
            )
        else:
            self._limits.warn("wants fewer messages a second still. Set a lower mqtt.max_rate")

    def _strike(self, now: float, case: HangUp) -> bool:
        needed = PROOF_AGAIN if now - self._found_at < RECENT else PROOF
        if case.code in _ABOUT_A_MESSAGE:
            needed = 1
        elif not case.largest:
            # The broker may be taking nothing for now. Only another message in first place can
            # tell that from a forbidden status.
            self.status_goes_first = case.topic != self._status_topic
            return False
        if case.topic not in self._strikes:
            self._first_struck = now
        self._strikes[case.topic] += 1
        if case.code == ReasonCode.QUOTA_EXCEEDED and now - self._first_struck < QUOTA_PASSES:
            return False
        if self._strikes[case.topic] >= needed:
            self._on_proof(now, case)
        return True

    def _on_proof(self, now: float, case: HangUp) -> None:
        self.clear_suspect()
        self._found_at, self._forgive_at = now, now + SET_ASIDE
        self._early.clear()
        if self._rate_is_a_guess or case.code == ReasonCode.QUOTA_EXCEEDED:
            self._rate.forget()
        topic = case.topic.decode(errors="replace")
        if case.unechoed:
            # It may well have been delivered: the broker's rules may only forbid reading it.
            self.echo_tries_left = 0
            self._limits.warn(f"does not send {topic} back. Check its access rules")
            return
        self._set_aside(case)
        reason = reason_text(case.code) if case.code else "too large, or not authorised"
        self._limits.warn(
            f"hangs up on a message of {case.size} bytes on {topic} ({reason}). Such messages are "
            "dropped and counted for an hour, or until a reload. Check its access rules and limits"
        )

    def _set_aside(self, case: HangUp) -> None:
        self.has_refused, sizes = True, self.set_aside
        if case.code == ReasonCode.PACKET_TOO_LARGE:
            sizes[b"#"] = sizes[case.topic] = case.size
        elif case.code in _ABOUT_A_MESSAGE or case.size < _SMALL:
            sizes[case.topic] = 0
        elif case.topic in sizes:
            sizes[case.topic] = case.size * 3 // 4
        else:
            # Smaller messages on the topic may pass. Other topics are spared the trial only on good
            # evidence, since a wrong guess drops what the broker would have taken.
            sizes[case.topic], kind = case.size, _kind(case.topic)
            alike = [
                size
                for topic, size in sizes.items()
                if _kind(topic) == kind and size > self._largest_accepted
            ]
            if len(alike) >= SIZE_EVIDENCE:
                sizes[kind] = min(alike)


def _kind(topic: bytes) -> bytes:
    return b"#/" + topic.rpartition(b"/")[2]
