Creator "igraph version 0.10.2 Sun Dec 20 06:19:26 2026"
Version 1
graph
[
  directed 0
  node
  [
    id 0
    name "A"
  ]
  node
  [
    id 1
    name "B"
  ]
  node
  [
    id 2
    name "C"
  ]
  node
  [
    id 3
    name "D"
  ]
  edge
  [
    source 1
    target 0
    capacity 10
    weight 1
  ]
  edge
  [
    source 2
    target 1
    capacity 40
    weight 1
  ]
  edge
  [
    source 2
    target 0
    capacity 99
    weight 5
  ]
  edge
  [
    source 3
    target 2
    weight 1
  ]
]
