# Part of 'headroom reproduce', whose report relies on the order of the axes and the arms.
format: 1
title: Link by link
description: One network of 12 links and 200 flows, under the mean-field policy at γ = 0.99.
runs: 1
trace: first
settings:
  links: 12
  flows: 200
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
  - {label: "γ = 0.99", policy: "mean-field:gamma=0.99"}
