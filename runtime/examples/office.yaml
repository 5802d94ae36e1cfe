# Three transfers share an office's uplink, and one of them also crosses a VPN. Only the simulator
# reads the capacities. The controller starts from the priors, which are far too high.
links:
  - {id: uplink, capacity: 37 Mbps, prior: {mean: 100 Mbps, sd: 60 Mbps}}
  - {id: vpn, capacity: 8 Mbps, prior: {mean: 20 Mbps, sd: 10 Mbps}}
flows:
  - {id: backup, route: [uplink]}
  - {id: sync, route: [uplink], weight: 3}
  - {id: database, route: [uplink, vpn], weight: 2}
