description: A phone can use Wi-Fi, LTE or both; the others have one route each.
links:
  - {id: wifi, capacity: 30}
  - {id: lte, capacity: 60}
flows:
  - {id: phone-wifi, route: [wifi], attributes: {session: phone}}
  - {id: phone-lte, route: [lte], attributes: {session: phone}}
  - {id: laptop, route: [wifi]}
  - {id: tablet, route: [lte]}
