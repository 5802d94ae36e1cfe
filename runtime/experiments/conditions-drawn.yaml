title: Drawn worlds
description: Each run is a small network whose troubles, and their strengths, come from its seed.
runs: 100
seed: 2026
settings:
  conditions: drawn
arms:
  - {policy: aimd, inference: ep, label: aimd}
  - default
