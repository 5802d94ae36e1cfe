format: 1
title: Fixture
runs: 2
seed: 7
trace: first
settings: {network: network.yaml, steps: 50, consensus: central, inference: ep}
sweep:
  feedback: [sparse]
arms: [greedy, {policy: greedy, inference: oracle}]
