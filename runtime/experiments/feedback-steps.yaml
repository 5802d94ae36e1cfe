title: A tight link loses or gains 30%
description: The scarcest link steps in round 36. Its load and belief in each round are in links.csv.
runs: 20
seed: 1
trace: all
settings:
  steps: 1900
sweep:
  simulator.stepFactor: [0.7, 1.3]
arms:
  - {label: grid, policy: risk, inference: grid}
  - default
