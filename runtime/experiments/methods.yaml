title: Greedy, optimal learning and the default
description: The paper's network and feedback. Each policy runs with the paper's inference and with the default one.
runs: 20
seed: 1
arms:
  - {label: greedy with ep, policy: greedy, inference: ep}
  - {label: paper, policy: 'mean-field:gamma=0.99', inference: ep}
  - {label: greedy, policy: greedy, inference: default}
  - {label: mean-field, policy: 'mean-field:gamma=0.99', inference: default}
  - {label: risk with ep, policy: risk, inference: ep}
  - default
  - {label: low risk, policy: 'risk:risk=0.03', inference: default}
