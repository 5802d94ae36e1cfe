name: lab
topology:
  kinds:
    linux: {image: alpine}
  nodes:
    A: {kind: linux}
    B:
      kind: linux
      exec: ["ip link set eth1 up"]
    C:
  links:
    - endpoints: ["A:eth1", "B:eth1"]
      vars: {bandwidth: 10}
    - type: veth
      endpoints:
        - {node: B, interface: eth2}
        - {node: C, interface: eth1}
      labels: {capacity: 40}
    - type: dummy
      endpoint: {node: C, interface: d0}
