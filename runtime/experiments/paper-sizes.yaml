# Part of 'headroom reproduce', whose report relies on the order of the axes and the arms.
format: 1
title: Network size
description: Five sizes from 24 links and 400 flows to 72 and 1,200, with routes of 4 links.
runs: 10
settings:
  hops: 4
  steps: 1800
  solver: dual
  inference: ep
  prior: lognormal
  congestion: sigmoid
  consensus: neighbours
sweep:
  spread: [0.34, 0.1]
  links:
    - {links: 24, flows: 400}
    - {links: 36, flows: 600}
    - {links: 48, flows: 800}
    - {links: 60, flows: 1000}
    - {links: 72, flows: 1200}
arms:
  - {label: greedy, policy: greedy}
  - {label: "γ = 0.98", policy: "mean-field:gamma=0.98"}
  - {label: "γ = 0.99", policy: "mean-field:gamma=0.99"}
  - {label: "γ = 0.995", policy: "mean-field:gamma=0.995"}
