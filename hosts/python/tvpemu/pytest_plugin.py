"""The `tvpemu_board` fixture. A `tvpemu` marker gives it the arguments of Board."""

from typing import Any, Generator, Iterator

import pytest

from .board import Board
from .errors import CheckFailed


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "tvpemu(**arguments): those of the tvpemu_board fixture")


@pytest.fixture
def tvpemu_board(request: pytest.FixtureRequest) -> Iterator[Board]:
    """A strict board: a finding fails the test."""
    marker = request.node.get_closest_marker("tvpemu")
    arguments: dict[str, Any] = {"strict": True, **(marker.kwargs if marker else {})}
    with Board(*(marker.args if marker else ()), **arguments) as board:
        yield board


@pytest.hookimpl(hookwrapper=True)  # type: ignore[misc]
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    """Judges the board with the test itself: a fixture's own failure would count as an error."""
    report = (yield).get_result()
    board = getattr(item, "funcargs", {}).get("tvpemu_board")
    if report.when != "call" or not isinstance(board, Board):
        return
    try:
        board.close()
    except CheckFailed as failure:
        if report.passed:
            report.outcome, report.longrepr = "failed", str(failure)
            return
    report.sections.append(("tvpemu", board.summary))
