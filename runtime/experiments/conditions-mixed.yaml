title: Several conditions at once
description: Mixes of the cases in conditions.yaml, some with noisy, late or untruthful reports.
runs: 20
seed: 2026
sweep:
  conditions:
    - modest,last-mile,flaky
    - modest,last-mile,flaky,noisy,late
    - low-guess,flaky,last-mile
    - low-guess,always-signals
    - outage,over-reports
    - satellite,late
arms:
  - {policy: aimd, inference: ep, label: aimd}
  - {policy: rule, inference: ep, label: rule}
  - default
