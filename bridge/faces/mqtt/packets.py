"""The MQTT 3.1.1 and 5 packets that a client needs, as bytes and back. No I/O.

Whatever reads a packet raises ValueError if it is malformed.
"""

import struct
from collections.abc import Callable, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

CONNECT, CONNACK, PUBLISH, PUBACK = 0x10, 0x20, 0x30, 0x40
SUBSCRIBE, SUBACK, PINGRESP, DISCONNECT = 0x82, 0x90, 0xD0, 0xE0
PING = b"\xc0\x00"
# The flags of a PUBLISH.
RETAIN, QOS_1, DUPLICATE = 0x01, 0x02, 0x08
# Room for the longest topic and more than any command's payload. The rest of a packet is skipped.
MAX_PACKET = 128 * 1024
NO_PROPERTIES = b"\0"


class ReasonCode(IntEnum):
    """Those of MQTT 5 that the bridge sends, acts on or explains."""

    NORMAL = 0x00
    DISCONNECT_WITH_WILL = 0x04
    UNSPECIFIED_ERROR = 0x80
    MALFORMED_PACKET = 0x81
    PROTOCOL_ERROR = 0x82
    IMPLEMENTATION_SPECIFIC_ERROR = 0x83
    UNSUPPORTED_PROTOCOL_VERSION = 0x84
    CLIENT_IDENTIFIER_NOT_VALID = 0x85
    BAD_USER_NAME_OR_PASSWORD = 0x86
    NOT_AUTHORIZED = 0x87
    SERVER_UNAVAILABLE = 0x88
    SERVER_BUSY = 0x89
    BANNED = 0x8A
    SERVER_SHUTTING_DOWN = 0x8B
    KEEP_ALIVE_TIMEOUT = 0x8D
    SESSION_TAKEN_OVER = 0x8E
    TOPIC_NAME_INVALID = 0x90
    RECEIVE_MAXIMUM_EXCEEDED = 0x93
    PACKET_TOO_LARGE = 0x95
    MESSAGE_RATE_TOO_HIGH = 0x96
    QUOTA_EXCEEDED = 0x97
    ADMINISTRATIVE_ACTION = 0x98
    PAYLOAD_FORMAT_INVALID = 0x99
    RETAIN_NOT_SUPPORTED = 0x9A
    QOS_NOT_SUPPORTED = 0x9B
    USE_ANOTHER_SERVER = 0x9C
    SERVER_MOVED = 0x9D
    CONNECTION_RATE_EXCEEDED = 0x9F
    MAXIMUM_CONNECT_TIME = 0xA0


class PropertyId(IntEnum):
    MESSAGE_EXPIRY = 0x02
    RESPONSE_TOPIC = 0x08
    CORRELATION_DATA = 0x09
    SERVER_KEEP_ALIVE = 0x13
    REASON_STRING = 0x1F
    RECEIVE_MAXIMUM = 0x21
    MAXIMUM_QOS = 0x24
    RETAIN_AVAILABLE = 0x25
    MAXIMUM_PACKET_SIZE = 0x27
    WILDCARDS_AVAILABLE = 0x28


# A number for each numeric property, and bytes for the others.
MqttProperties = dict[int, Any]

_NUMBER_WIDTHS = (
    dict.fromkeys((0x01, 0x17, 0x19, 0x24, 0x25, 0x28, 0x29, 0x2A), 1)
    | dict.fromkeys((0x13, 0x21, 0x22, 0x23), 2)
    | dict.fromkeys((0x02, 0x11, 0x18, 0x27), 4)
)
_SUBSCRIPTION_IDENTIFIER, _USER_PROPERTY = 0x0B, 0x26
# What the return codes of MQTT 3.1.1's CONNACK are called in MQTT 5.
_OLD_CODES = {1: 0x84, 2: 0x85, 3: 0x88, 4: 0x86, 5: 0x87}
_RETAIN_AS_PUBLISHED = 0x08
two_bytes = struct.Struct(">H").pack


class Will(NamedTuple):
    topic: str
    payload: bytes
    # RETAIN and QOS_1.
    flags: int


class IncomingMessage(NamedTuple):
    topic: str
    payload: bytes
    flags: int
    # 0 at QoS 0.
    id: int
    properties: MqttProperties


class ConnectRequest(NamedTuple):
    """A CONNECT as a broker sees it. Only `level` is filled unless that is 4, for MQTT 3.1.1."""

    level: int
    keepalive: int = 0
    client_id: bytes = b""
    username: bytes = b""
    password: bytes = b""


def reason_text(code: int, properties: MqttProperties | None = None) -> str:
    try:
        text = ReasonCode(code).name.replace("_", " ").capitalize()
    except ValueError:
        text = f"code {code}"
    said = (properties or {}).get(PropertyId.REASON_STRING)
    return f"{text}: {said[:200].decode(errors='replace')!r}" if said else text


def pack(first: int, body: bytes) -> bytes:
    return bytes([first]) + _varying(len(body)) + body


def pack_connect(
    version5: bool,
    client_id: str,
    keepalive: int,
    will: Will,
    username: str | None,
    password: bytes | None,
) -> bytes:
    """Always for a clean session that ends with the connection, so no command waits in it."""
    flags = 0x06 | (0x08 if will.flags & QOS_1 else 0) | (0x20 if will.flags & RETAIN else 0)
    properties = NO_PROPERTIES if version5 else b""
    tail = _sized(client_id.encode()) + properties + _sized(will.topic.encode())
    tail += _sized(will.payload)
    if username is not None:
        flags, tail = flags | 0x80, tail + _sized(username.encode())
    if password is not None:
        flags, tail = flags | 0x40, tail + _sized(password)
    head = _sized(b"MQTT") + bytes([5 if version5 else 4, flags]) + two_bytes(keepalive)
    return pack(CONNECT, head + properties + tail)


def pack_publish(flags: int, topic: bytes, id: int, properties: bytes, payload: bytes) -> bytes:
    """`properties` are packed already, and empty under MQTT 3.1.1."""
    middle = two_bytes(id) + properties if flags & QOS_1 else properties
    start = publish_start(flags, len(topic), len(middle) + len(payload))
    return b"".join((start, topic, middle, payload))


def pack_correlation(data: bytes) -> bytes:
    content = bytes([PropertyId.CORRELATION_DATA]) + _sized(data)
    return _varying(len(content)) + content


def pack_subscribe(version5: bool, id: int, filters: Sequence[str], qos: int) -> bytes:
    # Under MQTT 5 a command shows as retained even when it is fresh.
    options = bytes([qos | _RETAIN_AS_PUBLISHED if version5 else qos])
    head = two_bytes(id) + (NO_PROPERTIES if version5 else b"")
    return pack(SUBSCRIBE, head + b"".join(_sized(text.encode()) + options for text in filters))


def pack_disconnect(version5: bool, code: int) -> bytes:
    return pack(DISCONNECT, bytes([code]) if version5 and code else b"")


def read_connack(body: bytes) -> tuple[int, MqttProperties]:
    """The reason code, as MQTT 5 numbers it."""
    cursor = _PacketCursor(body)
    code = cursor.number(2) & 0xFF
    return _OLD_CODES.get(code, code), cursor.properties()


def read_publish(version5: bool, first: int, body: bytes) -> IncomingMessage:
    cursor = _PacketCursor(body)
    topic = cursor.sized().decode()
    id = cursor.number(2) if first & 0x06 else 0
    properties = cursor.properties() if version5 else {}
    return IncomingMessage(topic, cursor.rest(), first & 0x0F, id, properties)


def read_suback(version5: bool, body: bytes) -> tuple[int, bytes]:
    """The packet's id, and a reason code for each filter."""
    cursor = _PacketCursor(body)
    id = cursor.number(2)
    if version5:
        cursor.properties()
    return id, cursor.rest()


def read_disconnect(body: bytes) -> tuple[int, MqttProperties]:
    cursor = _PacketCursor(body or b"\0")
    return cursor.number(1), cursor.properties()


def read_connect(body: bytes) -> ConnectRequest:
    cursor = _PacketCursor(body)
    cursor.sized()
    if (level := cursor.number(1)) != 4:
        return ConnectRequest(level)
    flags, keepalive, client_id = cursor.number(1), cursor.number(2), cursor.sized()
    if flags & 0x04:
        cursor.sized()
        cursor.sized()
    username = cursor.sized() if flags & 0x80 else b""
    password = cursor.sized() if flags & 0x40 else b""
    return ConnectRequest(level, keepalive, client_id, username, password)


class PacketSplitter:
    """Cuts a stream into packets, keeping only the first MAX_PACKET bytes of each."""

    def __init__(self) -> None:
        self._rest = b""
        self._skip = 0

    def take_pubacks(self, data: bytes, on_puback: Callable[[int], object]) -> bytes:
        """A short cut for the plain PUBACKs of success with which `data` begins. Gives the rest."""
        if self._rest or self._skip:
            return data
        start, last = 0, len(data) - 4
        while start <= last and data[start] == PUBACK:
            length = data[start + 1]
            # Success has no reason code, or a low one such as "no matching subscribers".
            if length != 2 and (length != 3 or start == last or data[start + 4] >= 0x80):
                break
            on_puback(data[start + 2] * 256 + data[start + 3])
            start += 2 + length
        return data[start:]

    def split(self, data: bytes) -> list[tuple[int, bytes]]:
        """The first byte and the body of each packet that `data` completes."""
        data = self._rest + data
        packets = []
        position, size = self._skip, len(data)
        while position + 1 < size:
            start, length = position + 2, data[position + 1]
            if length > 0x7F:
                if size - position < 5 and min(data[position + 1 :]) > 0x7F:
                    break
                cursor = _PacketCursor(data, position + 1)
                length, start = cursor.varying(), cursor.position
            end = start + (length if length < MAX_PACKET else MAX_PACKET)
            if end > size:
                break
            packets.append((data[position], data[start:end]))
            position = start + length
        self._rest, self._skip = data[position:], position - size if position > size else 0
        return packets


class _PacketCursor:
    def __init__(self, data: bytes, position: int = 0) -> None:
        self._data = data
        self.position = position

    def take(self, count: int) -> bytes:
        start, self.position = self.position, self.position + count
        if self.position > len(self._data):
            raise ValueError("a packet ends too soon")
        return self._data[start : self.position]

    def rest(self) -> bytes:
        return self._data[self.position :]

    def number(self, width: int) -> int:
        return int.from_bytes(self.take(width))

    def sized(self) -> bytes:
        return self.take(self.number(2))

    def varying(self) -> int:
        value = 0
        for shift in (0, 7, 14, 21):
            byte = self.number(1)
            value |= (byte & 0x7F) << shift
            if byte < 0x80:
                return value
        raise ValueError("a packet's length has more than four bytes")

    def properties(self) -> MqttProperties:
        found: MqttProperties = {}
        length = self.varying() if self.position < len(self._data) else 0
        end = self.position + length
        while self.position < end:
            key = self.number(1)
            if key in _NUMBER_WIDTHS:
                found[key] = self.number(_NUMBER_WIDTHS[key])
            elif key == _SUBSCRIPTION_IDENTIFIER:
                found[key] = self.varying()
            else:
                found[key] = self.sized()
                if key == _USER_PROPERTY:
                    self.sized()
        return found


def _sized(data: bytes) -> bytes:
    return two_bytes(len(data)) + data


def _varying(number: int) -> bytes:
    digits = []
    while number > 0x7F:
        digits.append(number & 0x7F | 0x80)
        number >>= 7
    return bytes([*digits, number])


@lru_cache(4096)
def publish_start(flags: int, topic_length: int, rest: int) -> bytes:
    return bytes([PUBLISH | flags]) + _varying(2 + topic_length + rest) + two_bytes(topic_length)
