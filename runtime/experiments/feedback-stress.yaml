title: When the model is wrong
description: The default pair and the paper's method, where the network or the prior breaks their assumptions.
runs: 10
seed: 1
sweep:
  case:
    - {label: prior 3 times too high, priorBias: 3}
    - {label: prior 3 times too low, priorBias: 0.3333}
    - {label: drift of 0.5% a round, simulator.drift: 0.005}
    - {label: cross traffic of 5%, simulator.crossTraffic: 0.05}
    - {label: 30% of flows away, simulator.away: 0.3}
    - {label: 30% of reports missing, simulator.unreported: 0.3}
    - {label: a step at full load, simulator.midpoint: 1, simulator.steepness: 1000}
    - {label: a curve 5 times as wide, simulator.steepness: 20}
    - {label: witness with 40% lost, feedback: 'witness:miss=0.4'}
arms:
  - {label: paper, policy: 'mean-field:gamma=0.99', inference: ep}
  - {label: grid, policy: risk, inference: grid}
  - default
