title: Real conditions
description: >-
  Links are queues, and flows report what got through. Each case breaks one of the paper's
  assumptions, and no method is told which.
# starlink and cellular need public traces: add --traces DIR, or leave them out with --only.
# docs/simulator.md says where to get them.
runs: 20
seed: 2026
sweep:
  conditions:
    [steady, modest, bursty, last-mile, flaky, misrouted, wander,
     low-guess, high-guess, outage, idle, satellite, starlink, cellular]
arms:
  - {policy: aimd, inference: ep, label: aimd}
  - {policy: rule, inference: ep, label: rule}
  - {policy: risk, inference: grid, label: grid}
  - default
