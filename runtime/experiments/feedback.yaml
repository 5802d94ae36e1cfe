title: Every arm under every kind of feedback
description: The default pair beside the paper's method, three baselines and the oracle, at the paper's size.
runs: 20
seed: 1
sweep:
  feedback:
    - uniform
    - all
    - sparse
    - biased
    - uniform:falseAlarm=0.01,miss=0.1
    - witness
arms:
  - {label: greedy, policy: greedy, inference: ep}
  - {label: paper, policy: 'mean-field:gamma=0.99', inference: ep}
  - {label: aimd, policy: aimd, inference: ep}
  - {label: thompson, policy: thompson, inference: grid}
  - {label: ucb, policy: ucb, inference: grid}
  - {label: grid, policy: risk, inference: grid}
  - default
  - oracle
