title: A wrong map, or none
description: The controller is not told of a link, is told wrong routes, or knows one link for all.
runs: 20
seed: 2026
sweep:
  conditions:
    - hidden-link
    - misrouted
    - office,no-map
    - office,no-map,noisy
    - tree,no-map
    - no-map
arms:
  - {policy: aimd, inference: ep, label: aimd}
  - default
