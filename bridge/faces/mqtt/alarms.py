"""Each device's alarms on a retained topic, and their acknowledgement."""

import asyncio
import json
from collections.abc import Iterable

from bridge.faces.mqtt.commands import CommandGate
from bridge.faces.mqtt.packets import QOS_1, RETAIN
from bridge.faces.mqtt.sender import Sender, ignore
from bridge.faces.mqtt.topics import Topics
from bridge.model.alarms import AlarmDenied, AlarmEvent, alarm_json
from bridge.model.failures import Failure
from bridge.model.writes import Outcome, WriteResult
from bridge.services.services import Services


class AlarmTopics:
    """The list is a state, so it is never buffered: the latest one overtakes any backlog."""

    def __init__(self, services: Services, topics: Topics, gate: CommandGate) -> None:
        self._alarms = services.alarms
        self._devices = services.engine.devices
        self._topics = topics
        self._gate = gate
        # The devices whose list the broker lacks. None stands for the bridge itself.
        self._changed: dict[str | None, None] = {}
        # Those that have had an alarm, which a broker may still retain.
        self._alarmed: dict[str | None, None] = {}
        self._wake = asyncio.Event()
        self._acknowledging: set[asyncio.Task[WriteResult]] = set()

    def on_event(self, event: AlarmEvent) -> None:
        self._alarmed[event.alarm.device] = None
        self.renew([event.alarm.device])

    def renew(self, devices: Iterable[str | None]) -> None:
        self._changed.update(dict.fromkeys(devices))
        self._wake.set()

    async def serve(self, sender: Sender) -> None:
        # The other lists follow with each device's description, where they delay nothing.
        self._changed = dict.fromkeys(alarm.device for alarm in self._alarms.listed())
        self._changed |= self._alarmed
        while True:
            self._wake.clear()
            while self._changed:
                device = next(iter(self._changed))
                del self._changed[device]
                self.publish(sender, device)
                await sender.room()
            await self._wake.wait()

    def publish(self, sender: Sender, device: str | None) -> None:
        if device is None or device in self._devices:
            listed = self._alarms.listed(device=device) if device else self._alarms.of_bridge()
            alarms = [alarm_json(alarm) for alarm in listed]
            payload = json.dumps({"alarms": alarms}, separators=(",", ":")).encode()
            topic = self._topics.alarms(device).encode()
            sender.send(QOS_1 | RETAIN, ignore, 0, topic, payload, urgent=True)
            sender.flush()

    def acknowledge(self, id: object) -> asyncio.Future[WriteResult]:
        task = asyncio.create_task(self._acknowledge(id))
        self._acknowledging.add(task)
        task.add_done_callback(self._acknowledging.discard)
        return task

    async def _acknowledge(self, id: object) -> WriteResult:
        if not isinstance(id, str):
            return WriteResult(Outcome.INVALID, reason="the value must be the id of an alarm")
        if not self._gate.admits("status", "acknowledge"):
            return WriteResult(Outcome.INVALID, reason="too many acknowledgements at once")
        try:
            alarm = await self._alarms.acknowledge(id.strip(), self._gate.caller)
        except Failure as failure:
            outcome = Outcome.DENIED if isinstance(failure, AlarmDenied) else Outcome.INVALID
            return WriteResult(outcome, reason=str(failure))
        return WriteResult(Outcome.OK, alarm.id)
