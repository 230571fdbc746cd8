"""The framer and the field parsers that the text drivers share."""

from contextlib import suppress
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bridge.drivers import fields
from bridge.drivers.framing import LineFramer
from bridge.model.wire import MAX_FRAME

PIECES = st.sampled_from([b"\r", b"\n", b"\r\n", b"1.5", b";", b"\xff", b"x" * 512, b"y" * 1024])


@given(st.sampled_from([None, b"\r\n"]), st.lists(PIECES), st.lists(st.integers(0, 9999)))
def test_frames_are_the_same_however_the_bytes_are_split(terminator, pieces, cuts):
    data = b"".join(pieces) + b"\r\n"
    edges = sorted({0, len(data), *(cut % len(data) for cut in cuts)})
    framer = LineFramer(terminator)
    frames = [frame for start, end in pairwise(edges) for frame in framer.feed(data[start:end])]
    assert frames == LineFramer(terminator).feed(data)


def test_an_endless_line_is_reported_once_and_dropped_whole():
    framer = LineFramer()
    assert [frame for _ in range(1000) for frame in framer.feed(b"9" * 999)] == [None]
    assert len(framer._rest) <= MAX_FRAME
    assert framer.feed(b"9\r\n1\r\n") == [b"1"]


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_number_that_is_written_reads_back(value):
    assume(not 9.8e37 < abs(value) < 1e38)  # SCPI's stand-ins for "over range" and "no reading"
    text = fields.plain(value)
    assert "e" not in text.lower()
    assert fields.number(text.encode()).value == value


@pytest.mark.parametrize("field", [b"", b"nan", b"inf", b"1_0", b"1 2", b"1e999", b".", b"1\x00"])
def test_what_is_not_plainly_a_number_is_none(field):
    with pytest.raises(ValueError, match="number"):
        fields.number(field)


@pytest.mark.parametrize(("field", "step"), [(b"2.50", 0.01), (b"1.2e-07", 1e-8), (b"2", 0)])
def test_the_resolution_is_the_last_digit_shown(field, step):
    assert fields.number(field).resolution == step


@given(st.lists(st.lists(st.sampled_from([b"1", b"2.5", b"x"]), min_size=2, max_size=3)))
def test_a_record_gives_what_a_fresh_one_would(replies):
    parsers = [("a", fields.number), ("b", fields.number)]

    def outcome(record, reply):
        with suppress(ValueError):
            return record.parse(reply)

    record = fields.Record(parsers)
    for reply in replies:
        assert outcome(record, reply) == outcome(fields.Record(parsers), reply)
