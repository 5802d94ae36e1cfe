description: Six viewers on one line, each with the bitrates that its device can play.
links:
  - {id: line, capacity: 27}
flows:
  - {id: tv, route: [line], attributes: {ladder: 1 2.5 5 8 16}}
  - {id: projector, route: [line], attributes: {ladder: 1 2.5 5 8 16}}
  - {id: laptop, route: [line], attributes: {ladder: 1 2.5 5 8}}
  - {id: desktop, route: [line], attributes: {ladder: 1 2.5 5 8}}
  - {id: tablet, route: [line], attributes: {ladder: 0.5 1 2.5 5}}
  - {id: phone, route: [line], attributes: {ladder: 0.5 1 2.5}}
