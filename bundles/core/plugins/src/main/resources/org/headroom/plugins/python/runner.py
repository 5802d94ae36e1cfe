"""Calls a policy's plan() for PythonProcess.java.

Java sends a line of JSON. This answers with a word and numbers on one line.
"""

from __future__ import annotations

import json
import os
import random
import sys
import traceback
from collections.abc import Iterable
from types import ModuleType, SimpleNamespace
from typing import Any

# The policy's own output goes to standard error, so it cannot pass for an answer.
answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
os.dup2(2, 1)


def send(word: str, numbers: Iterable[float] = (), text: str = "") -> None:
    fields = " ".join(json.dumps(float(number)) for number in numbers)
    print(word, fields, " ".join(text.split()), sep="\t", file=answers, flush=True)


def receive() -> Any:
    line = sys.stdin.buffer.readline()
    if not line:
        sys.exit()
    return json.loads(line)


def ask(question: str, link: int, probability: float) -> float:
    send(question, [link, probability])
    return float(receive())


def record(name: str, value: float, link: int | None = None) -> None:
    send("record", [value] if link is None else [value, link], name)


def situation(fields: Any) -> SimpleNamespace:
    return SimpleNamespace(
        round=fields["round"],
        links=[SimpleNamespace(**link) for link in fields["links"]],
        flows=[SimpleNamespace(**flow) for flow in fields["flows"]],
        load_at_risk=lambda link, risk: ask("loadAtRisk", link, risk),
        quantile=lambda link, probability: ask("quantile", link, probability),
        record=record,
    )


def number(text: str) -> float:
    return int(text) if text.lstrip("-").isdigit() else float(text)


def serve(start: Any) -> None:
    random.seed(start["seed"])
    module = sys.modules["policy"] = ModuleType("policy")
    exec(compile(start["source"], start["file"], "exec"), vars(module))  # noqa: S102
    settings = {name: number(text) for name, text in start["settings"].items()}
    send("ready")
    while True:
        plan = module.plan(situation(receive()), **settings)
        if not isinstance(plan, dict) or list(plan) not in (["capacities"], ["rates"]):
            raise TypeError('plan() must return {"capacities": [...]} or {"rates": [...]}')
        for word, numbers in plan.items():
            send(word, numbers)


def main() -> None:
    start = receive()
    try:
        serve(start)
    except Exception as error:  # noqa: BLE001 (Java shows it to the user)
        frames = reversed(traceback.extract_tb(error.__traceback__))
        own = [frame for frame in frames if frame.filename == start["file"]]
        places = "".join(f", at {one.name}({one.filename}:{one.lineno})" for one in own[:5])
        send("error", text=f"{type(error).__name__}: {error}{places}")


main()
