from collections.abc import Callable

version: str

class Certificate:
    @property
    def board(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def shape(self) -> tuple[int, int]: ...
    @property
    def sizes(self) -> list[int]: ...
    def text(self) -> str: ...
    def family(self, family: int, /) -> bytes: ...
    def queens(self) -> bytes: ...
    def svg(self) -> str: ...
    def symmetry(self) -> str: ...
    def canonical_form(self) -> str: ...
    def save(self, path: bytes, /) -> None: ...

class Trace:
    def swaps(self) -> list[list[int]]: ...
    def board_after(self, swaps: int, /) -> Certificate: ...
    def best_step(self) -> int: ...
    def text(self) -> str: ...
    def svg(self) -> str: ...
    def save(self, path: bytes, /) -> None: ...

class GivenLines: ...

class BoardQuery:
    def __init__(self, n: str | None, surface: str | None, armies: str, lines: GivenLines | None, /) -> None: ...

class Query:
    def __init__(
        self,
        board: BoardQuery,
        strategy: str,
        seed: str,
        backend: str,
        restarts: str | None,
        seconds: str | None,
        start_path: bytes | None,
        store: bytes | None,
        starts: list[Certificate],
        rule: str,
        start_queens: str | None,
        save: bytes | None,
        trace: bool,
        distinct: bool,
    ) -> None: ...

class BenchQuery:
    def __init__(
        self,
        sizes: str,
        board: str,
        rule: str,
        seed: str,
        seconds: str,
        backend: str,
        strategies: str | None,
        start_queens: str | None,
        restarts: str | None,
        target: str | None,
        csv: bytes | None,
        plot: bytes | None,
    ) -> None: ...

class ProofQuery:
    def __init__(
        self,
        board: BoardQuery,
        seed: str,
        backend: str,
        at_least: str | None,
        against: str | None,
        store: bytes | None,
        count: bool,
        adopt: bool,
    ) -> None: ...

def parse(text: str, /) -> Certificate: ...
def from_lines(json: str, /) -> Certificate: ...
def lines_of_text(text: str, /) -> GivenLines: ...
def lines_of_file(path: bytes, /) -> GivenLines: ...
def from_queens(board: BoardQuery, cells: bytes, /) -> Certificate: ...
def read(
    source: bytes, is_path: bool, board: BoardQuery, side: str | None, numbering: str | None, /
) -> tuple[list[Certificate], list[str]]: ...
def construct(name: str, n: str, start: Certificate | None, /) -> Certificate: ...
def devices() -> list[tuple[str, str, bool, str]]: ...
def search(
    query: Query,
    poll: Callable[[], object],
    on_progress: Callable[[int, int, float, float], object],
    on_warning: Callable[[str], object],
    /,
) -> tuple[
    Certificate,
    dict[int, int],
    str,
    int,
    int,
    float,
    str,
    tuple[int, int] | None,
    Trace | None,
    list[tuple[Certificate, int, int | None]],
    bool,
]: ...
def bench(query: BenchQuery, poll: Callable[[], object], on_warning: Callable[[str], object], /) -> str: ...
def parse_trace(text: str, /) -> Trace: ...
def read_trace(path: bytes, /) -> Trace: ...
def prove(
    query: ProofQuery,
    poll: Callable[[], object],
    on_progress: Callable[[int, float, float], object],
    on_warning: Callable[[str], object],
    /,
) -> tuple[int, bool, Certificate, int | None, int | None, int | None, int]: ...
def best_known(board: BoardQuery, records: bytes, /) -> tuple[int, str, bool, Certificate]: ...
