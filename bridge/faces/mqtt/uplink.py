"""Keeps a connection to one of the brokers, whatever goes wrong."""

import asyncio
import itertools
import logging
import random
from contextlib import suppress
from time import monotonic
from typing import Any

from bridge.config.mqtt import Broker
from bridge.engine.health import Health
from bridge.faces.mqtt.commands import CommandGate
from bridge.faces.mqtt.connection import WRONG_VERSION, BrokerConnection
from bridge.faces.mqtt.credentials import TLS_FAILED, Credentials, load_credentials
from bridge.faces.mqtt.dialling import CLOSED, dial, explain
from bridge.faces.mqtt.known_broker import KnownBroker
from bridge.faces.mqtt.layout import MqttLayout
from bridge.model.access import Access

log = logging.getLogger(__name__)

# Seconds before the next attempt: after each broker of the list, and after the last of them.
NEXT_BROKER = 0.1
FIRST_RETRY, LAST_RETRY = 0.25, 5.0
FIRST_ANSWER = 0.5
# A connection that lasts this long was no fluke.
STABLE = 10.0
# After this many short connections in a row, further ones are not logged.
FLAPS_LOGGED = 3


def with_jitter(seconds: float) -> float:
    """So that the bridges of a plant do not all return to their broker at once."""
    return seconds * random.uniform(0.5, 1.0)


class Uplink:
    def __init__(
        self, gate: CommandGate, client_id: str, health: Health, layout: MqttLayout
    ) -> None:
        self._gate = gate
        self._settings = settings = gate.settings
        self._client_id = client_id
        self._health = health
        self._layout = layout
        self._brokers = [KnownBroker(b, settings, layout.will_topic) for b in settings.broker]
        for known in self._brokers:
            known.hang_ups.on_forgiven = layout.say_all_again
        self._logged: set[tuple[Broker, str]] = set()
        self._flaps = 0
        self._retry = FIRST_RETRY
        self._leaving = self._said_farewell = False
        self._tried = asyncio.Event()
        self._task: asyncio.Task[None] | None = None
        self._connection: BrokerConnection | None = None
        self._serving: asyncio.Task[None] | None = None

    async def load_credentials(self, broker: Broker) -> Credentials:
        credentials = await asyncio.to_thread(load_credentials, self._settings, broker)
        if credentials.expiry is not None:
            self._health.certificate_expiry["mqtt_client"] = credentials.expiry
        return credentials

    async def start(self) -> None:
        """Gives a broker that is there a moment to answer, so that it gets the first samples."""
        self._task = asyncio.create_task(self._run(), name="mqtt-uplink")
        with suppress(TimeoutError):
            await asyncio.wait_for(self._tried.wait(), FIRST_ANSWER)

    def try_all_topics_again(self) -> None:
        for known in self._brokers:
            known.hang_ups.forgive(monotonic(), say_again=True)

    async def take_leave(self, seconds: float) -> None:
        """Has the layout say farewell. If it cannot in time, the broker is left the will."""
        connection = self._connection
        if connection is None or self._serving is None or not self._health.mqtt_connected:
            return
        self._leaving = True
        self._serving.cancel()
        farewell = asyncio.create_task(self._layout.farewell(connection))
        either: list[asyncio.Future[Any]] = [farewell, connection.ended]
        await asyncio.wait(either, timeout=seconds, return_when=asyncio.FIRST_COMPLETED)
        if not farewell.cancel():
            self._said_farewell = farewell.exception() is None

    async def stop(self) -> None:
        if self._task:
            self._task.cancel()
            with suppress(asyncio.CancelledError):
                await self._task

    async def _run(self) -> None:
        for known in itertools.cycle(self._brokers):
            await self._visit(known, known.version5)
            if self._leaving:
                return
            if known is self._brokers[-1]:
                await asyncio.sleep(with_jitter(self._retry))
                self._retry = min(self._retry * 2, LAST_RETRY)
            else:
                await asyncio.sleep(NEXT_BROKER)

    async def _visit(self, known: KnownBroker, version5: bool) -> None:
        """One connection, or one attempt at it."""
        self._connection = connection = self._prepare(known, version5)
        self._serving = serving = asyncio.create_task(self._serve(known.broker, connection))
        try:
            cause = await asyncio.shield(connection.ended)
        finally:
            serving.cancel()
            self._layout.on_disconnect()
            if self._said_farewell:
                connection.disconnect("the bridge is stopping", self._layout.disconnect_code)
            connection.abort("the bridge is stopping")
            was_connected, self._health.mqtt_connected = self._health.mqtt_connected, False
        if self._leaving:
            return
        if known.limits.learn_from(connection.code):
            await self._visit(known, version5)
        elif was_connected:
            known.has_connected = True
            self._log_loss(known.broker, cause)
            if connection.hang_up and known.hang_ups.judge(monotonic(), connection.hang_up):
                self._retry = FIRST_RETRY
        elif version5 and self._settings.version == "auto" and cause in (WRONG_VERSION, CLOSED):
            # An older broker says no to version 5, or just hangs up.
            known.version5 = cause == CLOSED
            await self._visit(known, False)
        else:
            self._tried.set()
            # A broker that refuses the login is there, and may be punishing the last connection.
            if connection.code is None:
                known.hang_ups.on_outage()
            # Under MQTT 3.1.1, a broker that objects to the will can only hang up.
            maybe_the_will = connection.has_sent_login and not (version5 or known.has_connected)
            self._log_failure(known.broker, cause, maybe_the_will)

    def _prepare(self, known: KnownBroker, version5: bool) -> BrokerConnection:
        connection = BrokerConnection(self._settings, known, version5, self._health)
        connection.on_message = self._layout.on_message
        connection.takes_commands = lambda: self._gate.settings.access > Access.READ
        return connection

    async def _serve(self, broker: Broker, connection: BrokerConnection) -> None:
        try:
            credentials = await self.load_credentials(broker)
            async with asyncio.timeout(max(self._settings.keepalive / 2, 2.0)):
                await dial(broker, credentials.tls, connection)
                will = await self._layout.will()
                await connection.log_in(self._client_id, credentials.password, will)
        except Exception as error:
            connection.abort(explain(error))
            return
        self._health.mqtt_connected = True
        self._tried.set()
        quiet = self._flaps >= FLAPS_LOGGED
        if not quiet:
            self._log_connected(broker)
        stable = asyncio.get_running_loop().call_later(STABLE, self._on_stable, broker, quiet)
        try:
            await self._layout.serve(connection)
        except Exception:
            log.exception("The MQTT client failed, and begins again.")
            connection.abort("the client failed")
        finally:
            stable.cancel()

    def _log_loss(self, broker: Broker, cause: str) -> None:
        self._flaps += 1
        if self._flaps < FLAPS_LOGGED:
            log.warning("Lost the MQTT broker %s: %s.", broker, cause)
        elif self._flaps == FLAPS_LOGGED:
            log.warning(
                "Lost the MQTT broker %s again: %s. Further short connections are not logged. "
                "Does another client use the id %s, or does the broker forbid a subscription?",
                broker,
                cause,
                self._client_id,
            )

    def _log_failure(self, broker: Broker, cause: str, maybe_the_will: bool) -> None:
        kind = cause
        # A refused client certificate shows as either, depending on which packet wins a race.
        if broker.encrypted and cause.startswith((CLOSED, TLS_FAILED)):
            kind = TLS_FAILED
            cause += ". Check that the port speaks TLS, and that it accepts mqtt.tls.certificate"
        if maybe_the_will and cause.startswith(CLOSED):
            cause += ". If it has no retained messages or no QoS 1, set mqtt.retain or mqtt.max_qos"
        if (broker, kind) not in self._logged:
            self._logged.add((broker, kind))
            log.warning("Cannot connect to the MQTT broker %s: %s.", broker, cause)

    def _on_stable(self, broker: Broker, unlogged: bool) -> None:
        self._flaps, self._retry = 0, FIRST_RETRY
        if unlogged:
            self._log_connected(broker)

    def _log_connected(self, broker: Broker) -> None:
        self._logged.clear()
        log.info("Connected to the MQTT broker %s.", broker)
