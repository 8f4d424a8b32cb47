"""The processes of the drill: replicas, and nginx in front of them."""

import re
import shutil
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from tests.drill.client import Client
from tests.live_server import CAROUSEL, Server

LONG_THREADS = 2

_SHIPPED_CONFIGURATION = Path(__file__).parents[2] / "deploy" / "nginx.conf"
_MIB = 2**20


class DrillError(Exception):
    """The drill could not be carried through."""


@dataclass(frozen=True)
class Memory:
    """In MiB."""

    resident: float
    peak: float
    cached: float


class Replica(Server):
    def __init__(self, name: str, folder: Path) -> None:
        super().__init__(folder / f"{name}.log")
        self.name = name

    def bring_up(self) -> None:
        self.serve(CAROUSEL, "serve", CAROUSEL_HEAVY_THREADS=str(LONG_THREADS))

    def _metric(self, series: str) -> float:
        answer = Client(self.port).get_once("/metrics")
        if answer.status != 200:
            raise DrillError(f"{self.name} gave no metrics: {answer}")
        return sum(map(float, re.findall(rf"^{series}.* (\S+)$", answer.body.decode(), re.M)))

    def posts_answered(self) -> int:
        return int(self._metric(r'carousel_requests_total\{method="POST"'))

    def memory(self) -> Memory:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        mib = {key: int(kib) / 1024 for key, kib in re.findall(r"(\w+):\s+(\d+) kB", status)}
        return Memory(mib["VmRSS"], mib["VmHWM"], self._metric("carousel_cache_bytes") / _MIB)


@dataclass(frozen=True)
class Retries:
    """Tries that failed on a replica, after which nginx went to another."""

    refused: int = 0
    """The replica took no connection."""
    turned_away: int = 0
    """It answered 503."""
    cut_off: int = 0
    """It took the request and never answered."""


class Proxy(Server):
    """nginx with the shipped configuration, changed only in its addresses."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder / "nginx.log")
        self._folder = folder

    def bring_up(self, first: Replica, second: Replica) -> None:
        nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
        if nginx is None:
            raise DrillError("nginx is not installed")
        site = _SHIPPED_CONFIGURATION.read_text()
        for shipped, ours in (
            ("server 127.0.0.1:8001 ", f"server {first.address} "),
            ("server 127.0.0.1:8002 ", f"server {second.address} "),
            ("listen 8080;", f"listen {self.address};"),
        ):
            if shipped not in site:
                raise DrillError(f"{_SHIPPED_CONFIGURATION} must have '{shipped}'")
            site = site.replace(shipped, ours)
        spools = ("client_body", "proxy", "fastcgi", "scgi", "uwsgi")
        (self._folder / "nginx.conf").write_text(
            "daemon off; pid nginx.pid; error_log stderr warn; events {}\nhttp {\n"
            "log_format tries '$upstream_addr|$upstream_status|$upstream_bytes_sent';\n"
            "access_log tries.log tries;\n"
            + "".join(f"{spool}_temp_path spool;\n" for spool in spools)
            + f"{site}}}\n"
        )
        self.start(nginx, "-e", "stderr", "-p", self._folder, "-c", "nginx.conf")

    def retries_from(self, replica: Replica) -> Retries:
        found = Counter[str]()
        for line in (self._folder / "tries.log").read_text().splitlines():
            *failed, _ = zip(*(field.split(", ") for field in line.split("|")), strict=True)
            found.update(
                "turned_away" if status == "503" else "refused" if sent == "0" else "cut_off"
                for address, status, sent in failed
                if address == replica.address
            )
        return Retries(**found)
