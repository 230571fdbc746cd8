"""One connection to one broker, from CONNECT to its end."""

import asyncio
import itertools
import logging
from collections import deque
from collections.abc import Callable, Iterable
from time import monotonic
from typing import cast

from bridge.config.mqtt import MqttSettings
from bridge.engine.health import Health
from bridge.faces.mqtt import packets
from bridge.faces.mqtt.dialling import CLOSED, explain
from bridge.faces.mqtt.flight import MAX_ID
from bridge.faces.mqtt.hang_ups import ECHO_TRIES, HangUp
from bridge.faces.mqtt.known_broker import KnownBroker
from bridge.faces.mqtt.packets import IncomingMessage, PacketSplitter, ReasonCode, Will, reason_text
from bridge.faces.mqtt.sender import PING_LATER, PING_SOON, Sender
from bridge.model.text import one_line

log = logging.getLogger(__name__)

# Commands that are handled in one turn of the loop, so that a flood delays no poll.
COMMANDS_PER_TURN = 20
# Time-outs count ticks, not seconds, so that a stall of the loop is not blamed on the broker.
TICK = 0.25
# Seconds for which an echo may follow the answer to a later ping.
ECHO_GRACE = 1.5
# The most seconds between answers of the broker where commands are taken. It bounds their age.
PROOF_EVERY = 3.0
# Bytes a second of the slowest link on which a large message is waited for.
SLOWEST_LINK = 200
MAX_QUEUED = 20_000
# AWS IoT Core takes no more in one packet.
_FILTERS_A_PACKET = 8

WRONG_VERSION = "it does not speak this version of MQTT"


class BrokerConnection(asyncio.Protocol):
    """Whoever awaits a method of it or of its sender must be cancelled when `ended` is done."""

    def __init__(
        self, settings: MqttSettings, known: KnownBroker, version5: bool, health: Health
    ) -> None:
        self._loop = asyncio.get_running_loop()
        self._settings = settings
        self._known = known
        self._version5 = version5
        self._health = health
        self.limits, self.hang_ups = known.limits, known.hang_ups
        self.limits.obey({})
        self.sender = Sender(self._write, self.abort, known, version5, health)
        self.sender.ping_delay = PING_SOON if settings.qos else PING_LATER
        self._flight = self.sender.flight
        self._without_echoes = False
        self._may_be_slow = known.was_stuck
        # Also given the most seconds for which the message can have been under way.
        self.on_message: Callable[[IncomingMessage, float], None] = lambda message, age: None
        self.takes_commands: Callable[[], bool] = lambda: False
        # Gives the cause in words.
        self.ended: asyncio.Future[str] = self._loop.create_future()
        # The broker's reason code, if it gave one, and what it left unanswered, if it ended it.
        self.code: int | None = None
        self.hang_up: HangUp | None = None
        self.has_sent_login = False
        self._transport: asyncio.Transport | None = None
        self._splitter = PacketSplitter()
        self._incoming: deque[tuple[int, bytes]] = deque()
        self._flooded = False
        self._accepted = asyncio.Event()
        self._subscribed: set[str] = set()
        self._subscribing: dict[int, asyncio.Future[bytes]] = {}
        self._retries: set[asyncio.Task[object]] = set()
        # A hash of the last message under each message id, of which there are 65,535.
        self._received: dict[int, int] = {}
        self._silent_ticks = 0
        self._ticked = monotonic()
        self._longest_sleep = settings.keepalive * 1.5 + TICK

    async def log_in(self, client_id: str, password: bytes | None, will: Will) -> None:
        settings, will = self._settings, will._replace(flags=will.flags & self.limits.flags)
        keepalive = round(settings.keepalive)
        self.sender.window.proven_at = monotonic()
        self.has_sent_login = self._transport is not None
        self.sender.send_packet(
            packets.pack_connect(
                self._version5, client_id, keepalive, will, settings.username, password
            )
        )
        await self._accepted.wait()

    async def subscribe(self, filters: Iterable[str], qos: int, retry: bool = True) -> bool:
        """To those that are new. Whether all were granted.

        With `retry`, what is refused is logged and asked for again: a cluster may be electing.
        """
        new = [text for text in filters if text not in self._subscribed]
        self._subscribed.update(new)
        refused = []
        for group in self._in_packets(new):
            id = next(id for id in itertools.count(MAX_ID + 1) if id not in self._subscribing)
            answer = self._subscribing[id] = self._loop.create_future()
            allowed = qos if self.limits.flags & packets.QOS_1 else 0
            self.sender.send_packet(packets.pack_subscribe(self._version5, id, group, allowed))
            codes = await answer
            refused += [text for text, code in zip(group, codes, strict=False) if code >= 0x80]
        if refused and retry:
            self.limits.warn(f"refuses the subscription to {', '.join(refused[:5])}")
            self._retries.add(task := asyncio.create_task(self._subscribe_later(refused, qos)))
            task.add_done_callback(self._retries.discard)
        return not refused

    async def subscribe_to_echoes(self, filters: Iterable[str]) -> None:
        """From now on, a message at QoS 0 counts as delivered only when it has come back."""
        # Some brokers answer a forbidden subscription by hanging up.
        if self.hang_ups.echo_tries_left and not self._without_echoes:
            self.hang_ups.echo_tries_left -= 1
            granted = await self.subscribe(filters, qos=0, retry=False)
            self.hang_ups.echo_tries_left = ECHO_TRIES
            if granted and not self._without_echoes:
                self._flight.expects_echoes, self.sender.ping_delay = True, PING_LATER
                return
        self._do_without_echoes()

    def disconnect(self, cause: str, code: int = ReasonCode.NORMAL) -> None:
        """Ends it in order, so that the broker discards the will unless `code` asks for it."""
        if self._transport is not None:
            self.sender.send_packet(packets.pack_disconnect(self._version5, code))
            if not self._transport.get_write_buffer_size():
                self._transport.close()
                self._transport = None
        self.abort(cause)

    def abort(self, cause: str) -> None:
        if self._transport is not None:
            self._transport.abort()
            self._transport = None
        self.sender.close()
        for task in self._retries:
            task.cancel()
        if not self.ended.done():
            self.ended.set_result(cause)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._ticked = monotonic()
        self._loop.call_later(TICK, self._tick)

    def connection_lost(self, exc: Exception | None) -> None:
        self._transport = None
        self._end_by_broker(explain(exc) if exc else CLOSED)

    def data_received(self, data: bytes) -> None:
        if self._transport is None:
            return
        self._silent_ticks = 0
        if not self._incoming:
            data = self._splitter.take_pubacks(data, self._flight.on_puback)
        if not data:
            self.sender.resume()
        elif self._is_awake():
            self._read(data)

    def _write(self, data: bytes) -> None:
        if self._transport is not None and not self._transport.is_closing():
            self._transport.write(data)

    def _end_by_broker(self, cause: str, code: int | None = None, discarded: bool = False) -> None:
        if not self.ended.done():
            self.code = code
            self.hang_up = self.sender.hang_up(code, discarded)
        self.abort(cause)

    def _do_without_echoes(self) -> None:
        self._without_echoes, self.sender.ping_delay = True, PING_SOON
        self.limits.warn(
            "does not send the bridge's own messages back, so the bridge cannot tell if it "
            "discards some. Allow the subscription, or set mqtt.max_rate below the broker's limit"
        )
        self._flight.stop_expecting_echoes()
        self.sender.resume()

    def _is_awake(self) -> bool:
        """False after the process stood still: commands may have waited in the socket meanwhile."""
        if (asleep := monotonic() - self._ticked) > self._longest_sleep:
            self.abort(f"the bridge was suspended for {asleep:.0f} s")
        return self._transport is not None

    def _read(self, data: bytes = b"") -> None:
        budget, incoming = COMMANDS_PER_TURN, self._incoming
        try:
            if data:
                incoming += self._splitter.split(data)
                if self._flooded:
                    return
            while incoming and budget and self._transport is not None:
                budget -= self._handle(*incoming.popleft())
        except Exception as error:
            log.debug("A packet from the broker could not be handled", exc_info=True)
            self.abort(f"a packet could not be handled ({one_line(repr(error))})")
        if self._transport is None:
            return
        self.sender.resume()
        if incoming:
            self._loop.call_soon(self._read)
        if self._flooded != bool(incoming) and self._transport is not None:
            self._flooded = bool(incoming)
            (self._transport.pause_reading if incoming else self._transport.resume_reading)()

    def _handle(self, first: int, body: bytes) -> bool:
        """Whether the packet was a command."""
        if first & 0xF0 == packets.PUBLISH:
            return self._on_publish(packets.read_publish(self._version5, first, body))
        if first == packets.PUBACK:
            self._on_puback(body[0] * 256 + body[1], body[2] if len(body) > 2 else 0)
        elif first == packets.PINGRESP:
            self.sender.on_pong()
        elif first == packets.SUBACK:
            id, codes = packets.read_suback(self._version5, body)
            if (answer := self._subscribing.pop(id, None)) and not answer.done():
                answer.set_result(codes)
        elif first == packets.CONNACK:
            self._on_connack(*packets.read_connack(body))
        elif first == packets.DISCONNECT:
            code, properties = packets.read_disconnect(body)
            reason = reason_text(code, properties)
            self._end_by_broker(f"the broker ended the connection ({reason})", code)
        else:
            raise ValueError(f"no packet for a client begins with {first:#04x}")
        return False

    def _on_puback(self, id: int, code: int) -> None:
        if code in (ReasonCode.QUOTA_EXCEEDED, ReasonCode.MESSAGE_RATE_TOO_HIGH):
            self._end_by_broker("the broker's quota is exceeded", code)
        elif (topic := self._flight.on_puback(id)) and code >= 0x80:
            self._health.mqtt_dropped += 1
            self.hang_ups.has_refused = True
            name = topic.decode(errors="replace")
            self.limits.warn(f"refuses messages on {name} ({reason_text(code)})")

    def _on_connack(self, code: int, properties: packets.MqttProperties) -> None:
        if code == ReasonCode.UNSUPPORTED_PROTOCOL_VERSION:
            self.abort(WRONG_VERSION)
        elif code:
            self._end_by_broker(f"the login was refused ({reason_text(code, properties)})", code)
        else:
            self.limits.obey(properties)
            self._known.was_stuck = False
            self.sender.window.note_round_trip(monotonic())
            self._accepted.set()

    def _on_publish(self, message: IncomingMessage) -> bool:
        """Passes over a packet that the broker sends again for want of an acknowledgement."""
        if message.id:
            self.sender.send_packet(packets.pack(packets.PUBACK, message.id.to_bytes(2)))
        if self._flight.on_echo(message.topic.encode(), message.payload):
            self._known.has_echoed = True
            return False
        if message.id:
            content = hash((message.topic, message.payload))
            if message.flags & packets.DUPLICATE and self._received.get(message.id) == content:
                return True
            self._received[message.id] = content
        # The broker sent it after its last answer, and that after the bridge had asked.
        self.on_message(message, monotonic() - self.sender.window.proven_at)
        return True

    def _tick(self) -> None:
        if not self._is_awake():
            return
        self._ticked = now = monotonic()
        self._loop.call_later(TICK, self._tick)
        if not self._accepted.is_set():
            return
        sender = self.sender
        sender.tick(now)
        interval: float = self.limits.keepalive
        if self.takes_commands():
            interval = min(interval, PROOF_EVERY)
        if now - max(sender.window.proven_at, sender.pinged_at) >= interval - TICK:
            sender.ping()
        if self._flooded:
            sender.record.stuck_ticks = 0
        else:
            self._check_answers()

    def _check_answers(self) -> None:
        sender, patience = self.sender, max(self._settings.keepalive / 2, 1.0)
        if self._may_be_slow and (oldest := self._flight.oldest):
            # Or a message that takes longer than that to cross would be begun again for ever.
            patience += oldest[4] / SLOWEST_LINK
        self._silent_ticks = self._silent_ticks + 1 if sender.pings else 0
        stuck = sender.record.stuck_ticks * TICK
        if self._flight.misses_echo and stuck >= min(ECHO_GRACE, patience):
            if self._known.has_echoed:
                self._end_by_broker("the broker discards messages", discarded=True)
            else:
                self._do_without_echoes()
        elif stuck >= patience and self._flight.passed_over:
            self._end_by_broker("the broker leaves messages unanswered", discarded=True)
        elif stuck >= patience:
            self._known.was_stuck = True
            self.abort(f"nothing was acknowledged for {patience:.3g} s")
        elif self._silent_ticks * TICK >= 2 * patience:
            self.abort("the broker did not answer a ping")
        elif sender.queued > MAX_QUEUED:
            self.abort("too many messages wait for it")
        elif stuck >= patience / 2 and not (sender.pings or self._flight.passed_over):
            # The answer tells a broker that discards from a network that is gone.
            sender.ping()

    def _in_packets(self, filters: list[str]) -> Iterable[list[str]]:
        longest = max((len(text.encode()) + 3 for text in filters), default=1)
        count = max(1, min(_FILTERS_A_PACKET, (self.limits.packet_size - 8) // longest))
        return (filters[start : start + count] for start in range(0, len(filters), count))

    async def _subscribe_later(self, filters: list[str], qos: int) -> None:
        await asyncio.sleep(self._settings.keepalive)
        self._subscribed.difference_update(filters)
        await self.subscribe(filters, qos)
