"""Stands in front of a real broker, and enforces limits as the cloud's brokers do.

It reads packets with code of its own, so that it shares no mistake with the bridge.
"""

import asyncio
import time
from collections import deque
from contextlib import suppress
from typing import NamedTuple

from tests.support.ports import free_port

CONNECT, CONNACK, PUBLISH, PUBACK, SUBSCRIBE, PINGREQ, DISCONNECT = 1, 2, 3, 4, 8, 12, 14


class SeenPacket(NamedTuple):
    connection: int
    time: float
    kind: int
    flags: int
    body: bytes

    @property
    def topic(self):
        return self.body[2 : 2 + int.from_bytes(self.body[:2])].decode()


async def read_packet(reader):
    head, length, shift = await reader.readexactly(1), 0, 0
    while len(head) == 1 or head[-1] & 0x80:
        head += await reader.readexactly(1)
        length, shift = length | (head[-1] & 0x7F) << shift, shift + 7
    return head, await reader.readexactly(length)


class Doorman:
    def __init__(self, target):
        self.port = free_port()
        self.url = f"mqtt://127.0.0.1:{self.port}"
        self.connections = 0
        # All that the bridge sent.
        self.packets = []
        # The most publishes in any second, and what it does with one more: "hang up" or "discard".
        self.rate = None
        self.excess = "hang up"
        # Whether the rate is counted over all connections, and not for each.
        self.remembers = False
        # Given each packet. It hangs up on one for which this is true.
        self.forbids = lambda packet: False
        # Whether it gives a reason, as MQTT 5 allows, and which for what it forbids.
        self.explains = False
        self.reason = 0x87
        # Whether it refuses the next login after each hang-up, as under MQTT 3.1.1.
        self.sulks = self._is_sulking = False
        # Packed properties that it adds to an MQTT 5 CONNACK.
        self.states = b""
        self.refused = 0
        self._target = target
        self._times = deque()
        self._tasks = set()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", self.port)
        return self

    async def __aexit__(self, *_):
        self._server.close()
        for task in self._tasks:
            task.cancel()
        await asyncio.gather(*self._tasks)

    def seen(self, kind):
        return [packet for packet in self.packets if packet.kind == kind]

    async def _serve(self, reader, writer):
        self._tasks.add(asyncio.current_task())
        self.connections += 1
        with suppress(OSError, asyncio.CancelledError):
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self._target)
            ways = [
                asyncio.create_task(self._inward(reader, far_writer, writer, self.connections)),
                asyncio.create_task(self._outward(far_reader, writer)),
            ]
            try:
                await asyncio.wait(ways, return_when=asyncio.FIRST_COMPLETED)
            finally:
                for way in ways:
                    way.cancel()
                far_writer.close()
        writer.close()

    async def _inward(self, reader, far_writer, writer, connection):
        times = self._times if self.remembers else deque()
        with suppress(OSError, asyncio.IncompleteReadError):
            while True:
                head, body = await read_packet(reader)
                packet = SeenPacket(connection, time.monotonic(), head[0] >> 4, head[0] & 15, body)
                self.packets.append(packet)
                if self.forbids(packet):
                    return self._hang_up(writer, self.reason)
                if packet.kind == CONNECT and self._is_sulking:
                    self._is_sulking = False
                    return writer.write(bytes([CONNACK << 4, 2, 0, 3]))
                if packet.kind == PUBLISH and self.rate:
                    while times and times[0] <= packet.time - 1:
                        times.popleft()
                    if len(times) >= self.rate and self.excess == "hang up":
                        return self._hang_up(writer, 0x96)
                    if len(times) >= self.rate:
                        self.refused += 1
                        continue
                    times.append(packet.time)
                far_writer.write(head + body)

    async def _outward(self, far_reader, writer):
        with suppress(OSError, asyncio.IncompleteReadError):
            while True:
                head, body = await read_packet(far_reader)
                if head[0] >> 4 == CONNACK and self.states:
                    body = body[:2] + bytes([body[2] + len(self.states)]) + body[3:] + self.states
                    head = bytes([head[0], len(body)])
                writer.write(head + body)

    def _hang_up(self, writer, code):
        self.refused += 1
        self._is_sulking = self.sulks
        if self.explains:
            writer.write(bytes([DISCONNECT << 4, 1, code]))
