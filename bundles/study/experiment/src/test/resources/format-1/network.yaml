format: 1
links: [{id: a, capacity: 90}, {id: b, capacity: 60}]
flows: [{id: long, route: [a, b]}, {id: short, route: [b]}]
