graph [
  node [
    id 0
    label "A"
  ]
  node [
    id 1
    label "B"
  ]
  node [
    id 2
    label "C"
  ]
  node [
    id 3
    label "D"
  ]
  edge [
    source 0
    target 1
    weight 1
    capacity 10
  ]
  edge [
    source 0
    target 2
    weight 5
    capacity 99
  ]
  edge [
    source 1
    target 2
    weight 1
    capacity 40
  ]
  edge [
    source 2
    target 3
    weight 1
  ]
]
