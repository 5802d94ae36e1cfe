title: Where a rate and a bit mislead
description: >-
  Senders that start late, never signal or keep changing their demand, lines far below the guess,
  fair queues, and a rival that is not steered.
runs: 20
seed: 2026
sweep:
  conditions:
    - partial-round
    - slow-line
    - silent,facts
    - fair-queue
    - rival
    - restless
arms:
  - {policy: aimd, inference: ep, label: aimd}
  - default
