#!/usr/bin/env python3
"""Measure what `headroom serve` costs: time for a round and a join, peak memory, and disk.

    serve.py HEADROOM [--flows N] [--rounds N] [--reports sent|throughput|modest] [--peer]

It starts the server on loopback with default settings, in a temporary folder, and plays whole rounds
of a random network with one link for each 100 flows. Needs Linux and NumPy; --peer needs SciPy.
"""
import argparse
import http.client
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]

HOPS = 4
JOINS = 30


class RandomNetwork:
    """Routes are drawn from all links. A prior is off by about a third, as in the paper."""

    def __init__(self, flows: int, reports: str, seed: int) -> None:
        self.random = np.random.default_rng(seed)
        self.reports = reports
        self.links = max(10, flows // 100)
        # A first link and rising offsets from it, so that no route crosses a link twice.
        steps = self.random.integers(1, self.links // HOPS + 1, (flows, HOPS))
        self.routes = (self.random.integers(self.links, size=(flows, 1)) + steps.cumsum(1)) % self.links
        self.weights = self.random.uniform(0.5, 1.5, flows).round(3)
        self.capacity = 1000 * self.random.lognormal(0, 0.34, self.links)
        self.ids = [f"f{flow}" for flow in range(flows)]
        share = 1000 * self.links / flows / HOPS
        modest = (self.random.random(flows) < 0.5) & (reports == "modest")
        self.demand = np.where(modest, share * self.random.uniform(0.05, 0.5, flows), np.inf)

    def file(self) -> Json:
        links = [{"id": f"l{link}", "capacity": capacity, "prior": {"mean": 1000, "sd": 340}}
                 for link, capacity in enumerate(self.capacity.tolist())]
        flows = [{"id": flow, "weight": weight, "route": [f"l{link}" for link in route]}
                 for flow, weight, route in zip(self.ids, self.weights.tolist(), self.routes.tolist())]
        return {"links": links, "flows": flows}

    def utilisation(self, rates: NDArray[np.float64]) -> NDArray[np.float64]:
        return np.bincount(self.routes.ravel(), rates.repeat(HOPS), self.links) / self.capacity

    def play(self, allocation: Json) -> Json:
        """The body that answers an allocation."""
        sent = np.minimum(self.demand, [allocation["rates"][flow] for flow in self.ids])
        used = self.utilisation(sent)
        if self.reports == "sent":
            congested = self.random.logistic(0.95, 0.0106, self.links) < used
            signals = congested[self.routes].any(1) & (self.random.random(len(sent)) < 0.5)
        else:
            worst = used[self.routes].max(1)
            signals, sent = worst > 1, sent / np.maximum(1, worst)
        return {"round": allocation["round"], "rates": dict(zip(self.ids, sent.tolist())),
                "congested": [self.ids[flow] for flow in np.flatnonzero(signals)]}


class Server:
    def __init__(self, command: str, data: Path) -> None:
        self.data = data
        self.process = subprocess.Popen([command, "serve", "--port", "0", "--data", data, "--json"],
                                        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
        assert self.process.stdout
        while not self.process.stdout.readline().rstrip().endswith(b"}"):
            if self.process.poll() is not None:
                sys.exit("the server did not start")
        self.address = (data / "url").read_text().strip().removeprefix("http://")
        self.headers = {"Authorization": "Bearer " + (data / "token").read_text().strip()}

    def call(self, method: str, route: str, body: Json | None = None) -> tuple[Any, float]:
        """The answer, and the seconds from the first byte sent to the last byte received."""
        content = None if body is None else json.dumps(body).encode()
        connection = http.client.HTTPConnection(self.address)
        start = time.perf_counter()
        connection.request(method, "/api/v1/networks/n" + route, content, self.headers)
        response = connection.getresponse()
        answer = response.read()
        seconds = time.perf_counter() - start
        connection.close()
        if response.status >= 300:
            sys.exit(f"{method} {route}: {response.status} {answer.decode()}")
        return json.loads(answer or "null"), seconds

    def peak_megabytes(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rsplit(")", 1)[1].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def folder_megabytes(self) -> float:
        return sum(file.stat().st_size for file in self.data.rglob("*") if file.is_file()) / 1e6


def peer_seconds(network: RandomNetwork, folder: Path) -> float:
    path = folder / "network.json"
    path.write_text(json.dumps(network.file()))
    command = [sys.executable, str(Path(__file__).with_name("solve.py")), "scipy", str(path)]
    environment = dict(os.environ, OMP_NUM_THREADS="1")
    runs = [json.loads(subprocess.check_output(command, env=environment)) for _ in range(3)]
    return statistics.median(float(run["seconds"]) for run in runs)


def measure(server: Server, network: RandomNetwork, rounds: int) -> Json:
    _, put = server.call("PUT", "", network.file())
    allocation, _ = server.call("GET", "/allocation")
    times = []
    cpu = server.cpu_seconds()
    for _ in range(rounds):
        allocation, seconds = server.call("POST", "/rounds", network.play(allocation))
        times.append(seconds)
    cpu = server.cpu_seconds() - cpu
    beliefs = server.call("GET", "/beliefs")[0]["links"]
    estimates = np.array([beliefs[f"l{link}"]["mean"] for link in range(network.links)])
    rates = np.minimum(network.demand, [allocation["rates"][flow] for flow in network.ids])
    tight = network.utilisation(rates) > 0.85
    joins = [server.call("PUT", f"/flows/new{flow}", {"route": [f"l{link}" for link in route]})[1]
             for flow, route in enumerate(network.routes[:JOINS])]
    return {
        "putSeconds": put,
        "roundSeconds": {"median": statistics.median(times), "mean": statistics.mean(times), "slowest": max(times)},
        "roundCpuSeconds": cpu / rounds,
        "joinSeconds": {"median": statistics.median(joins), "mean": statistics.mean(joins), "slowest": max(joins)},
        "peakMegabytes": server.peak_megabytes(),
        "folderMegabytes": server.folder_megabytes(),
        "capacityErrorPercent": 100 * np.abs(estimates / network.capacity - 1)[tight].mean(),
        "problems": server.call("GET", "/status")[0]["problems"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("headroom", help="the path of bin/headroom")
    parser.add_argument("--flows", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=50)
    parser.add_argument("--reports", choices=["sent", "throughput", "modest"], default="throughput",
                        help="what flows report; under 'modest', half of them also want little")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--peer", action="store_true", help="also time SciPy's solve of the network")
    options = parser.parse_args()
    network = RandomNetwork(options.flows, options.reports, options.seed)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        server = Server(options.headroom, folder / "data")
        try:
            result = measure(server, network, options.rounds)
        finally:
            server.process.terminate()
            server.process.wait()
        if options.peer:
            result["scipySeconds"] = peer_seconds(network, folder)
    print(json.dumps(json.loads(json.dumps(result), parse_float=lambda text: float(f"{float(text):.3g}"))))


if __name__ == "__main__":
    main()
