description: Two links that congest at different loads.
links:
  - {id: fibre, capacity: 100, curve: ramp}
  - {id: radio, capacity: 100, curve: "ramp:knee=0.5"}
flows:
  - {id: desk, route: [fibre]}
  - {id: phone, route: [radio]}
  - {id: call, route: [fibre, radio]}
