import pytest
from hypothesis import given
from hypothesis import strategies as st

from bridge.config.loader import load_settings
from bridge.documents.errors import ConfigError
from bridge.model.samples import Quality, Sample
from bridge.services.backups.own_terms import knows_unit
from bridge.services.backups.reading import read_backup
from bridge.services.backups.selection import settings_of
from bridge.services.backups.writing import render

PLANT = """
devices:
  meter: {driver: erma-dm3110, link: ./a, points: {limit1_threshold: {unit: degC}}}
  calibrator: {driver: armano-dpc4800, link: ./b}
  controller: {driver: fsm-dpc, link: ./c}
  valve:
    driver: vat-ic2
    link: ./d
    parameters:
      label: {id: A1000000, type: text, access: configure}
      rate: {id: A2000000, unit: 1/min, access: configure}
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("backups")


@pytest.fixture(scope="module")
def devices(folder):
    (folder / "plant.yaml").write_text(PLANT)
    return load_settings(folder / "plant.yaml").devices


@pytest.fixture(scope="module")
def read(folder, devices):
    def values(name, *lines, encoding="utf-8", newline="\n"):
        head = ["version: 1", f"driver: {devices[name].driver.name.upper()}", "settings:"]
        text = newline.join([*head, *(f"  {line}" for line in lines)])
        (folder / "saved.yaml").write_bytes(text.encode(encoding))
        return read_backup(folder / "saved.yaml", devices[name]).values

    return values


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_windows_saves_it(read, encoding):
    lines = ["cold_junction_temperature: 25 °C", "temperature_unit: Celsius", "decimals: 02"]
    assert read("meter", *lines, encoding=encoding, newline="\r\n") == {
        "temperature_unit": ("celsius", None),
        "decimals": (2, None),
        "cold_junction_temperature": (25, "degC"),
    }


@pytest.mark.parametrize(
    ("name", "line", "saved"),
    [
        ("calibrator", "step: 0,5 BAR", (0.5, "bar")),
        ("calibrator", "step: .5bar", (0.5, "bar")),
        ("calibrator", "step: 1.2e-07 mbar", (1.2e-07, "mbar")),
        ("calibrator", "step: 2 mmH2O", (2, "mmH2O")),
        ("calibrator", "step: 2 User", (2, "user")),
        ("calibrator", "absolute_mode: Off", (False, None)),
        ("meter", "limit1_threshold: \u221212,5 °C", (-12.5, "degC")),
        ("meter", "limit1_threshold: 1e2", (100, None)),
        ("meter", "limit1_on_delay: 0.5 min", (0.5, "min")),
        ("meter", "limit1_on_delay: 5", (5, "s")),
        ("valve", "rate: 5 1/min", (5, "1/min")),
    ],
)
def test_values_as_people_type_them(read, name, line, saved):
    assert list(read(name, line).values()) == [saved]


@pytest.mark.parametrize(
    ("name", "line", "cause"),
    [
        ("calibrator", "step: 2", "is ambiguous without a unit"),
        ("calibrator", "step: 1,500 mbar", "is ambiguous: the comma"),
        ("calibrator", "step: 1 500 mbar", "has a thousands separator"),
        ("calibrator", "step: 2 s", "does not end in a unit of pressure"),
        ("calibrator", "step: 2 mPa", "does not end in a unit of pressure"),
        ("calibrator", "step: nan bar", "must be a number"),
        ("calibrator", "step: [1]", "must be a single value"),
        ("calibrator", "language: germn", 'Did you mean "german"?'),
        ("meter", "limit1_threshold: 212 degF", "must be a number alone"),
        ("meter", "decimals: 1.5", "must be a whole number"),
        ("meter", "limit1_on_delay: 5 bar", "must be in s"),
        ("valve", "label:", "has no value"),
    ],
)
def test_a_mistake_has_its_line_and_cause(read, name, line, cause):
    with pytest.raises(ConfigError, match=r"saved\.yaml:4: settings\.") as caught:
        read(name, line)
    assert cause in str(caught.value)


def test_all_mistakes_come_at_once(read):
    with pytest.raises(ConfigError) as caught:
        read("meter", "decimals: x", "decimls: 1", "analog_mode: 1", "analog_mode: 2")
    assert [mistake.line for mistake in caught.value.mistakes] == [4, 5, 7]


def value_of(point):
    # Padding at the end is no part of a text.
    text = st.text(st.characters(codec="ascii")).map(lambda text: text.rstrip("\0\r\n"))
    return {
        "number": st.floats(allow_nan=False, allow_infinity=False),
        "integer": st.integers(-(10**9), 10**9),
        "boolean": st.booleans(),
        "choice": st.sampled_from(list(point.choices) or [""]),
        "text": text | st.sampled_from(["null", "~", "a: #b"]),
    }[point.type]


@pytest.mark.parametrize("name", ["meter", "calibrator", "controller", "valve"])
@given(data=st.data())
def test_what_is_written_is_read_back(folder, devices, name, data):
    device, samples, expected = devices[name], {}, {}
    declared = device.declared_points()
    for key, point in settings_of(device).items():
        value, unit = data.draw(value_of(point)), "inH2O_20C" if point.unit_varies else point.unit
        samples[key] = Sample(value, unit, Quality.GOOD, None, 0)
        expected[key] = (value, unit if knows_unit(declared[key]) else None)
    nameplate = {"model": data.draw(st.text(st.characters(codec="ascii")))}
    (folder / "saved.yaml").write_text(render(device, nameplate, samples), "utf-8")
    assert read_backup(folder / "saved.yaml", device).values == expected


@given(text=st.text("0123456789.,-+e xbar'", max_size=12))
def test_any_text_is_a_value_or_a_mistake(read, text):
    try:
        value, unit = read("calibrator", f'step: "{text}"')["step"]
    except ConfigError as error:
        assert error.mistakes[0].line == 4
    else:
        assert (value, unit) == (float(text.partition("bar")[0].replace(",", ".")), "bar")
