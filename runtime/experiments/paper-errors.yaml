# Part of 'headroom reproduce', whose report relies on the order of the axes and the arms.
format: 1
title: Errors over time
description: Greedy and the mean-field policy at three discounts γ, on 48 links and 800 flows.
runs: 10
settings:
  links: 48
  flows: 800
  hops: 4
  steps: 1800
  solver: dual
  inference: ep
  prior: lognormal
  congestion: sigmoid
  consensus: neighbours
sweep:
  spread: [0.34, 0.1]
arms:
  - {label: greedy, policy: greedy}
  - {label: "γ = 0.98", policy: "mean-field:gamma=0.98"}
  - {label: "γ = 0.99", policy: "mean-field:gamma=0.99"}
  - {label: "γ = 0.995", policy: "mean-field:gamma=0.995"}
