"""How fast messages may leave: for the broker's sake, and for the network's. No I/O or timers."""

import math

# Seconds between steps back up from a rate that the bridge chose itself.
STEP = 2.5
# Seconds before the first step if the broker named the rate, and the most after a step failed.
STATED_HOLD, MAX_HOLD = 60.0, 1800.0
# Seconds of data that may queue in the network, where nothing urgent can overtake it.
QUEUE_SECONDS = 1.0
MIN_BYTES, FIRST_BYTES, MAX_BYTES = 3_000, 8_000, 4_000_000


class RateLimit:
    """Spreads messages so that no second holds more than `rate`. Outlasts a connection."""

    def __init__(self, configured: float | None) -> None:
        self._configured = configured or math.inf
        self._tokens = 1.0
        self._time = -math.inf
        self.forget()

    def forget(self) -> None:
        """Returns to the configured rate."""
        self.rate = self._configured
        self._hold = STEP
        self._next_step = math.inf
        # The rate before the last step up, until the new one has proved itself.
        self._proven: float | None = None
        self._taken = 0

    @property
    def is_probing(self) -> bool:
        return self._proven is not None

    def take(self, now: float) -> float:
        """0 if a message may go now, or else the seconds until one may."""
        if self.rate == math.inf:
            return 0.0
        # A twentieth may go at once, and the rest is spread over the second.
        refill = self.rate * 0.95
        self._tokens = min(max(self.rate / 20, 1.0), self._tokens + (now - self._time) * refill)
        self._time = now
        if self._tokens < 1:
            return (1 - self._tokens) / refill
        self._tokens -= 1
        self._taken += 1
        return 0.0

    def slow_down(self, now: float, accepted: int, sent: int, certain: bool) -> None:
        """After the broker took `accepted` of the `sent` messages of a second, and then no more."""
        if self._proven is not None:
            self.rate, self._proven = self._proven, None
            self._hold = min(self._hold * 6, MAX_HOLD)
        else:
            # A hang-up can destroy the acknowledgements that were under way.
            guess = max(0.8 * accepted, min(sent / 2, 50), 10)
            self.rate = max(min(guess, 0.7 * self.rate), 1.0)
        if certain:
            self._hold = max(self._hold, STATED_HOLD)
        self._next_step, self._taken = now + self._hold, 0

    def review(self, now: float) -> None:
        """Tries a higher rate now and then: the last may have been a guess, or a passing quota."""
        if now < self._next_step:
            return
        in_use = self._taken > 0.7 * self.rate * (STEP if self.is_probing else self._hold)
        self._proven, self._taken = self.rate if in_use else None, 0
        self._next_step = now + (STEP if in_use else self._hold)
        if in_use:
            self.rate *= 1.5
            if self.rate >= self._configured:
                self.forget()


class ByteWindow:
    """How many bytes may be unanswered: what the network carries in a round trip and a second.

    Bytes are counted from the start of the connection. One write at a time is timed.
    """

    def __init__(self) -> None:
        self.size = FIRST_BYTES
        self.round_trip = math.inf
        # When the latest write that is known to have reached the broker was made.
        self.proven_at = -math.inf
        # The end of the write that is being timed, its time, and what was answered by then.
        self._timed: tuple[int, float, int] | None = None

    def on_write(self, now: float, sent: int, answered: int) -> None:
        if self._timed is None and sent > answered:
            self._timed = sent, now, answered

    def on_answer(self, now: float, sent: int, answered: int) -> None:
        if self._timed is None or answered < self._timed[0]:
            return
        _, self.proven_at, before = self._timed
        self._timed = None
        seconds = self.note_round_trip(now)
        carried = (answered - before) / seconds * (self.round_trip + QUEUE_SECONDS)
        # A window that lies idle has not shown that the network could carry a larger one.
        ceiling = self.size * 3 if sent - before >= self.size // 4 else self.size
        self.size = int(min(max(carried, MIN_BYTES), ceiling, MAX_BYTES))

    def note_round_trip(self, now: float) -> float:
        """The write at `proven_at` has been answered. Gives the seconds that this took."""
        seconds = max(now - self.proven_at, 1e-4)
        self.round_trip = min(self.round_trip, seconds)
        return seconds
