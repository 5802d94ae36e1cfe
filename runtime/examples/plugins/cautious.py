"""Takes more risk on a link the longer its flows have seen no congestion."""

from types import SimpleNamespace

last_congested: dict[int, int] = {}


def plan(now: SimpleNamespace, risk: float = 0.05, patience: int = 10) -> dict[str, list[float]]:
    for flow in now.flows:
        if flow.congested:
            last_congested.update((link, now.round) for link in flow.route)
    capacities = []
    for link in range(len(now.links)):
        calm = now.round - last_congested.get(link, 0)
        taken = min(0.5, risk * (1 + calm / patience))
        now.record("risk", taken, link)
        capacities.append(now.load_at_risk(link, taken))
    return {"capacities": capacities}
