title: Tuning the baselines
description: >-
  Each baseline's defaults are those with the least mean utilityGap here, among the settings that
  expose at most a tenth more flows than the default pair does. No other result uses this seed.
runs: 5
seed: 1000
arms:
  - {policy: risk, inference: grid}
  - {policy: 'thompson:risk=0.03', inference: grid}
  - {policy: 'thompson:risk=0.06', inference: grid}
  - {policy: 'thompson:risk=0.1', inference: grid}
  - {policy: 'thompson:risk=0.2', inference: grid}
  - {policy: 'ucb:confidence=0.5,risk=0.03', inference: grid}
  - {policy: 'ucb:confidence=0.5,risk=0.06', inference: grid}
  - {policy: 'ucb:confidence=0.5,risk=0.1', inference: grid}
  - {policy: 'ucb:confidence=0.7,risk=0.03', inference: grid}
  - {policy: 'ucb:confidence=0.7,risk=0.06', inference: grid}
  - {policy: 'ucb:confidence=0.7,risk=0.1', inference: grid}
  - {policy: 'ucb:confidence=0.9,risk=0.03', inference: grid}
  - {policy: 'ucb:confidence=0.9,risk=0.06', inference: grid}
  - {policy: 'ucb:confidence=0.9,risk=0.1', inference: grid}
  - {policy: 'aimd:increase=0.01,decrease=0.05', inference: ep}
  - {policy: 'aimd:increase=0.02,decrease=0.07', inference: ep}
  - {policy: 'aimd:increase=0.02,decrease=0.1', inference: ep}
  - {policy: 'aimd:increase=0.03,decrease=0.1', inference: ep}
  - {policy: 'aimd:increase=0.03,decrease=0.15', inference: ep}
  - {policy: 'aimd:increase=0.04,decrease=0.15', inference: ep}
  - {policy: 'aimd:increase=0.04,decrease=0.2', inference: ep}
  - {policy: 'aimd:increase=0.06,decrease=0.2', inference: ep}
  - {policy: 'aimd:increase=0.06,decrease=0.3', inference: ep}
