import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bridge import simulators
from bridge.drivers.base import Receipt
from bridge.drivers.erma_dm3110 import SPEC
from bridge.drivers.erma_dm3110.frames import BlockFramer
from bridge.model.access import Access
from bridge.model.samples import Quality
from bridge.model.wire import MAX_FRAME, Garbled, NoReply, Refused, Unreadable, Unsupported
from bridge.model.writes import Outcome, Rejected
from bridge.plugin.testing import LineTrace
from tests.support.answering import Answering, cuts, damaged, values

ACK, NAK = b"\x06", b"\x15"


def block(text):
    check = 3
    for byte in text.encode():
        check ^= byte
    return b"\x02" + text.encode() + bytes([3, check + 32 if check < 32 else check])


def to(text):
    return b"\x0101" + block(text)


def answers(query, text):
    return to(query), block(text)


@pytest.fixture
def meter():
    return LineTrace(SPEC)


def scale(decimals):
    """Of a meter that measures a voltage."""
    return answers("ENM", "000"), answers("ANK", f"00{decimals}")


async def showing(meter, decimals):
    with meter.trace(*scale(decimals)):
        await meter.get("decimals")


async def test_a_reading_byte_for_byte():
    meter = LineTrace(SPEC, address=17)
    with meter.trace(
        (b"\x0117\x02ENM\x03E", b"\x02006\x035"),
        (b"\x0117\x02TEH\x03Z", b"\x02001\x032"),
        (b"\x0117\x02ANK\x03G", b"\x02002\x031"),
        (b"\x0117\x02MSW\x03J", b"\x02-01234\x03:"),  # the XOR is 1A, so 32 is added
    ):
        assert (await meter.get("value"))[:2] == (-12.34, "degF")


# fmt: off
EXAMPLES = [
    ("input_range", 6, "ENM006"), ("signal_low", -2500, "UMA-02500"),
    ("display_low", -5000, "UKA-05000"), ("signal_high", 2500, "UME 02500"),
    ("display_high", 5000, "UKE 05000"), ("decimals", 2, "ANK002"),
    ("display_source", 0, "AND000"), ("memory_source", 1, "DMM001"), ("last_digit", 2, "ANC002"),
    ("memory_reset_time", 10, "RSZ010"), ("input1_function", 6, "FD1006"),
    ("input2_function", 2, "FD2002"), ("star_key_function", 1, "FT*001"),
    ("minus_key_function", 3, "FT-003"), ("plus_key_function", 4, "FT+004"),
    ("cold_junction_mode", 2, "VGM002"), ("cold_junction_temperature", 20, "VGK020"),
    ("temperature_unit", "fahrenheit", "TEH001"), ("lead_resistance", 50.0, "LWD 00500"),
    ("access_code", 123, "COD 00123"), ("linearisation_points", 5, "LAZ005"),
    ("linearisation1_input", 5000, "LE0 05000"), ("linearisation1_output", 5000, "LA0 05000"),
    ("limit1_source", 1, "G1D001"), ("limit1_mode", 1, "G1C001"),
    ("limit1_threshold", 2500, "G1W 02500"), ("limit1_hysteresis", 100, "G1H000100"),
    ("limit1_off_delay", 0, "G1F000"), ("limit1_on_delay", 12, "G1S012"),
    ("limit2_source", 1, "G2D001"), ("limit2_mode", 1, "G2C001"),
    ("limit2_threshold", -5000, "G2W-05000"), ("limit2_hysteresis", 125, "G2H000125"),
    ("limit2_off_delay", 5, "G2F005"), ("limit2_on_delay", 22, "G2S022"),
    ("analog_source", 2, "DAD002"),
    ("analog_mode", 2, "DAC002"),  # the manual misprints G2F
    ("analog_low", -1000, "DAA-01000"), ("analog_high", 10000, "DAE 10000"),
    ("address", 5, "RSA005"), ("baud_rate", "19200", "RSB006"), ("transfer_mode", 0, "RSM000"),
    ("terminal_interval", 60, "RTT 00060"), ("terminal_source", 1, "RSD001"),
    ("handshake", True, "RSH001"),
]
# fmt: on


@pytest.mark.parametrize(("name", "value", "text"), EXAMPLES)
async def test_the_manuals_examples(meter, name, value, text):
    scaled = re.match(r"UK.|L[EA]\d|G.[WH]|DA[AE]", text)
    with meter.trace(*scale(0) * bool(scaled), (to(text), ACK)):
        await meter.set(name, value)
    if name != "access_code":
        asked = [answers(text[:3], text[3:])]
        if text[:3] in ("ANK", "ENM", "TEH"):
            asked = scale(2) if name == "decimals" else [*asked, *scale(0)]
        with meter.trace(*asked):
            assert (await meter.get(name)).value == value


def test_every_command_of_the_manuals_overview_is_a_point(meter):
    overview = """ANC AND ANK COD DAA DAC DAD DAE DAT DMM ENM ERR FD1 FD2 FT* FT- FT+ GER GRS LAZ
        LWD MAX MIN MSW MTW MWZ RSA RSB RSD RSH RSM RSZ RTT SRN TEH UKA UKE UMA UME VER VGM VGK"""
    limits = [f"G{n}{part}" for n in "12" for part in "CDFHSW"]
    curve = [f"L{side}{n}" for side in "EA" for n in range(10)]
    commands = [point.command for point in meter.points.values()]
    assert sorted(commands) == sorted(overview.split() + limits + curve)
    service = {point.command for point in meter.points.values() if point.access is Access.SERVICE}
    assert service == {"RSA", "RSB", "RSM", "RSH", "GRS", "COD"}


def test_a_restore_sets_the_scale_before_what_lies_on_it(meter):
    names = ("input_range", "decimals", "display_high", "linearisation_points", "limit1_threshold")
    places = [meter.points[name].restore_order for name in names]
    assert places == sorted(set(places))


@pytest.mark.parametrize(
    ("text", "value"), [(" 01234", 123.4), ("-00005", -0.5), ("123456", 12345.6), ("  -120", -12)]
)
async def test_a_poll_is_one_exchange_once_the_decimals_are_known(meter, text, value):
    await showing(meter, 1)
    with meter.trace(answers("MSW", text)):
        assert (await meter.get("value")).value == value


@pytest.mark.parametrize("text", ["------", " OFLO ", " 12.34", "      ", "1_2345"])
async def test_what_is_not_a_number_is_bad(meter, text):
    await showing(meter, 1)
    with meter.trace(answers("MSW", text)), pytest.raises(Unreadable, match="not a number"):
        await meter.get("value")


async def test_noise_an_echo_and_a_reply_of_another_length_are_passed_over(meter):
    await showing(meter, 0)
    junk = b"\xff\x00" + to("MSW") + ACK + block("002") + b"\x02 01"
    with meter.trace((to("MSW"), junk + block(" 00042")), *scale(0)):
        assert (await meter.get("value")).value == 42


async def test_decimals_that_were_a_late_reply_scale_nothing(meter):
    late, true = block("004"), block("001")
    with meter.trace(
        answers("ENM", "000"), (to("ANK"), late), (to("MSW"), true + block(" 00042")), *scale(1)
    ):
        assert (await meter.get("value")).quality is Quality.BAD


async def test_an_echo_is_never_taken_for_text(meter):
    with meter.expects(to("GER"), reply=to("GER")), pytest.raises(Garbled):
        await meter.get("model")


@pytest.mark.parametrize(
    "trouble",
    [[(to("MWZ"), b"")], [(to("MWZ"), NAK), answers("ERR", "015")]],
    ids=["silence", "NAK"],
)
async def test_the_decimals_are_reread_after_trouble(meter, trouble):
    await showing(meter, 1)
    with meter.trace(answers("G1W", " 00100")):
        await meter.get("limit1_threshold")
    with meter.trace(*trouble), pytest.raises((NoReply, Refused)):
        await meter.get("averaging_cycles")
    with meter.trace(*scale(3), answers("MSW", " 01234")):
        assert (await meter.get("value")).value == 1.234
    assert meter.readings["limit1_threshold"].quality is Quality.BAD
    assert meter.readings["decimals"].quality is Quality.BAD
    assert () in meter.refreshed


async def test_the_decimals_are_reread_before_a_scaled_write(meter):
    await showing(meter, 1)
    with meter.trace(*scale(2), (to("G1W 02501"), ACK)):
        await meter.set("limit1_threshold", 25.006)


async def test_a_value_that_the_digits_cannot_hold_is_not_sent(meter):
    with meter.trace(*scale(2)), pytest.raises(Rejected, match=r"-999\.99 to 999\.99"):
        await meter.set("limit1_threshold", 1000.0)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("010", "unknown command"),
        ("011", "too short"),
        ("012", "too long"),
        ("013", "wrong characters"),
        ("014", "out of range"),
        ("015", "wrong check byte"),
        ("099", "undocumented"),
    ],
)
async def test_err_explains_a_nak(meter, code, words):
    with (
        meter.trace((to("MWZ005"), NAK), answers("ERR", code)),
        pytest.raises(Refused, match=words),
    ):
        await meter.set("averaging_cycles", 5)


async def test_a_query_that_the_meter_lacks_is_given_up(meter):
    with meter.trace((to("DAC"), NAK), answers("ERR", "010")), pytest.raises(Unsupported):
        await meter.get("analog_mode")
    assert meter.readings["command_error"].value == "unknown_command"


@pytest.mark.parametrize(
    "why",
    [[answers("ERR", "000")], [(to("ERR"), NAK), answers("MSW", " 00042")]],
    ids=["ERR is 0", "ERR gets NAK"],
)
async def test_an_unexplained_nak_has_all_reread_only_if_it_is_news(meter, why):
    async def refused_twice():
        for _ in range(2):
            with meter.trace((to("DAD"), NAK), *why), pytest.raises(Refused, match="said NAK"):
                await meter.get("analog_source")

    await refused_twice()
    with meter.trace(answers("DAD", "001")):
        await meter.get("analog_source")
    assert not meter.refreshed and "value" not in meter.readings
    await refused_twice()
    assert meter.refreshed == [()]


async def test_it_is_being_programmed_only_if_the_value_gets_nak_too(meter):
    naks = [(to(code), NAK) for code in ("DAD", "ERR", "MSW")]
    with meter.trace(*naks), pytest.raises(Refused, match="programming"):
        await meter.get("analog_source")
    assert meter.readings["value"].quality is Quality.BAD


async def test_neither_an_ack_nor_an_unexplained_nak_outweighs_the_read_back(meter):
    with meter.trace((to("MWZ005"), ACK), (to("MWZ005"), NAK), answers("ERR", "000")):
        assert await meter.set("averaging_cycles", 5) is Receipt.ACKNOWLEDGED
        assert await meter.set("averaging_cycles", 5) is Receipt.SENT
    with meter.trace((to("GRS"), NAK), answers("ERR", "000")), pytest.raises(Refused):
        await meter.set("reset")


async def test_the_access_code_is_written_in_secret_and_never_read(meter):
    with meter.expects(to("COD 00123"), reply=ACK):
        assert await meter.set("access_code", 123) is Receipt.CONFIRMED
    assert meter.secrets == [to("COD 00123")]
    assert not meter.points["access_code"].readable


async def test_each_assumption_can_be_overridden():
    meter = LineTrace(
        SPEC,
        scale_by_decimals=False,
        value_length=7,
        temperature_ranges=(7, 8),
        baud_rates=(300, 1200),
        reset_acknowledged=False,
    )
    with meter.trace(
        answers("ENM", "006"), answers("MSW", " 001234"), answers("RSB", "001"), to("GRS")
    ):
        assert (await meter.get("value")).value == 1234
        assert (await meter.get("baud_rate")).value == "1200"
        assert await meter.set("reset") is Receipt.SENT
    meter = LineTrace(SPEC, scale_hysteresis=False, reread_decimals="always")
    with meter.trace(
        *(*scale(1), answers("MSW", " 00010")),
        *(*scale(2), answers("MSW", " 00010")),
        answers("G1H", "000010"),
    ):
        assert [(await meter.get("value")).value for _ in range(2)] == [1, 0.1]
        assert (await meter.get("limit1_hysteresis")).value == 10


def replying(value):
    return Answering(SPEC, lambda request: value if request == to("MSW") else block("000"))


@given(st.integers(-99999, 99999), st.integers(0, 255))
@example(0, 0x06)
@example(0, 0x15)
async def test_only_the_right_check_byte_is_accepted(digits, check):
    true = block(f"{digits: 06d}")
    meter = replying(true[:-1] + bytes([check]))
    # In the check byte's place, a NAK counts as one.
    failure = Refused if check == 0x15 else Garbled
    with pytest.raises(failure) if check != true[-1] else meter.trace():
        assert (await meter.get("value")).value == digits


@given(st.integers(-99999, 99999), st.integers(1, 6), st.integers(0, 7))
async def test_no_flipped_bit_gives_another_value(digits, place, bit):
    reply = bytearray(block(f"{digits: 06d}"))
    reply[place] ^= 1 << bit
    meter = replying(bytes(reply))
    with pytest.raises((Garbled, Unreadable)):
        await meter.get("value")


@given(cuts)
async def test_values_are_the_same_however_the_bytes_are_split(places):
    whole = await Answering(SPEC, simulators.create(SPEC.name).exchange).read_all()
    assert await Answering(SPEC, simulators.create(SPEC.name).exchange, places).read_all() == whole
    assert len(whole) == 72 and all(r.quality is Quality.GOOD for r in whole.values())


@given(damaged([block(" 01234"), block("002"), ACK, NAK, to("MSW")]), cuts)
async def test_arbitrary_bytes_give_a_clean_error(reply, places):
    whole = await Answering(SPEC, lambda request: reply).read_all()
    assert await Answering(SPEC, lambda request: reply, places).read_all() == whole


def test_a_block_without_an_end_is_dropped():
    framer = BlockFramer()
    assert framer.feed(b"\x02" + b"1" * 100 * MAX_FRAME + block("002")) == [None, block("002")]


@given(st.integers(0, 4), st.data())
async def test_what_is_written_reads_back(decimals, data):
    sim = simulators.create(SPEC.name)
    sim.model.decimals = decimals
    meter = Answering(SPEC, sim.exchange)
    settings = [p for p in meter.points.values() if p.restore_order and p.name != "address"]
    point = data.draw(st.sampled_from(settings))
    if point.name.startswith("signal"):
        value = data.draw(st.integers(-10000, 10000))
    elif point.type == "number" and not point.unit:
        low = 1 if point.minimum > 0 else round(point.minimum)
        value = data.draw(st.integers(low, round(point.maximum))) / 10**decimals
    else:
        value = data.draw(values(point, digits=point.type == "number"))
    await meter.set(point.name, value)
    assert (await meter.get(point.name)).value == value


OVEN = (
    "devices: {oven: {driver: erma-dm3110, link: $bus, poll: 50ms, timeout: 2s, access: service}}"
)


async def test_a_person_at_the_keys_spoils_the_values_but_not_the_device(plant):
    sim = await plant.simulate("bus", SPEC.name, pty=True)
    sim.frozen = True
    await plant.start(OVEN)
    await plant.good("oven", "limit1_threshold", 250)
    sim.keypad(True)
    assert "programming" in (await plant.bad("oven", "limit1_threshold")).reason
    assert (await plant.write("oven", "limit1_threshold", 5)).outcome is Outcome.REFUSED
    sim.set_panel_unit(2)
    sim.keypad(False)
    await plant.good("oven", "limit1_threshold", 25)
    await plant.good("oven", "value", 12)
    assert [sample.value for sample in plant.history("oven", "online")] == [True]
    assert not any("COD" in command for command in sim.received)


async def test_outcomes_of_writes(plant):
    sim = await plant.simulate("bus", SPEC.name)
    sim.model.settings["UKE"] = 3000
    await plant.start(OVEN)
    await plant.good("oven", "value")
    assert (await plant.write("oven", "limit1_threshold", 12.34)).value == 12.3
    refused = await plant.write("oven", "limit1_threshold", 400)
    assert (refused.outcome, "out of range" in refused.reason) == (Outcome.REFUSED, True)
    assert (await plant.write("oven", "limit1_threshold", 20000)).outcome is Outcome.INVALID
    assert (await plant.write("oven", "decimals", 2)).outcome is Outcome.OK
    await plant.good("oven", "limit1_threshold", 1.23)
    assert (await plant.write("oven", "address", 9)).outcome is Outcome.OK
    assert list(sim.meters) == [9]


async def thermometer(plant, unit, points):
    sim = await plant.simulate("bus", SPEC.name)
    sim.frozen, sim.model.value = True, 2120
    sim.control("thermometer", None, unit)
    await plant.start(OVEN.replace("service", f"service, points: {points}"))
    return sim


async def test_a_temperature_is_converted_from_the_unit_that_the_meter_states(plant):
    names = ("value", "limit1_threshold", "limit1_hysteresis")
    sim = await thermometer(plant, "F", {name: {"unit": "degC"} for name in names})
    assert (await plant.good("oven", "value"))[:2] == (100, "degC")
    for name, value, code, digits in zip(
        names[1:], (50, 5), ("G1W", "G1H"), (1220, 90), strict=True
    ):
        result = await plant.write("oven", name, value)
        assert (result.outcome, result.value, sim.model.settings[code]) == ("ok", value, digits)
    sim.control("thermometer", None, "C")
    await plant.good("oven", "value", 212)
    assert {sample.value for sample in plant.history("oven", "value")} <= {None, 100, 212}


@pytest.mark.parametrize(
    ("range_", "points", "shown"),
    [
        ("F", "{}", (212, "degF")),
        ("off", "{value: {unit: degC}}", (212, "degC")),
        ("F", "{value: {unit: bar}}", (None, "bar")),
    ],
)
async def test_the_configured_unit_is_a_label_only_where_the_meter_has_none(
    plant, range_, points, shown
):
    await thermometer(plant, range_, points)
    await plant.good("oven", "limit1_threshold")
    assert plant.sample("oven", "value")[:2] == shown


async def test_a_meter_that_lacks_the_range_query_still_measures(meter):
    lacking = (to("ENM"), NAK), answers("ERR", "010")
    with meter.trace(*lacking, *lacking, answers("ANK", "001"), answers("MSW", " 00042")):
        assert (await meter.get("value"))[:2] == (4.2, None)


async def test_rounding_to_the_last_digit_passes_no_limit(plant):
    sim = await thermometer(plant, "off", "{limit1_threshold: {max: 2.56}}")
    await plant.good("oven", "value")
    assert (await plant.write("oven", "limit1_threshold", 2.56)).value == 2.5
    assert sim.model.settings["G1W"] == 25
