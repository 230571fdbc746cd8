"""A bridge with no face but MQTT, which starts sooner than the command. It prints its counters."""

import asyncio
import json
import sys
from pathlib import Path

from bridge.config.loader import load_settings
from bridge.engine.engine import Engine
from bridge.faces.mqtt import pacing
from bridge.faces.mqtt.face import MqttFace
from bridge.runtime.terminal import run_loop
from bridge.services.services import Services


async def main(path):
    engine = Engine(load_settings(path))
    services = Services(engine)
    for part in (services, MqttFace(services), engine):
        await part.start()
    while True:
        health = engine.health
        counters = {"dropped": health.mqtt_dropped, "buffered": health.mqtt_buffered}
        print(json.dumps(counters), flush=True)
        await asyncio.sleep(0.1)


if __name__ == "__main__":
    # A first guess at a broker's rate can be too low, and a test cannot wait a minute.
    pacing.STATED_HOLD = 3.0
    run_loop(main(Path(sys.argv[1])))
