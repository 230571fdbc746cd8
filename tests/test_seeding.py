"""Property tests get the same examples in every run."""

from hypothesis import given, settings
from hypothesis import strategies as st


def examples():
    drawn = []

    @settings(max_examples=500)
    @given(st.integers())
    def draw(number):
        drawn.append(number)

    draw()
    return drawn


def test_the_examples_do_not_depend_on_the_modules_that_are_loaded(tmp_path, monkeypatch):
    before = examples()
    (tmp_path / "many_constants.py").write_text(f"NUMBERS = {list(range(70_001, 70_900))}")
    monkeypatch.syspath_prepend(tmp_path)
    __import__("many_constants")
    assert examples() == before
