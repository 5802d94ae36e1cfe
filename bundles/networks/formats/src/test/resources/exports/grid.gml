graph [
  node [
    id 0
    label "(0, 0)"
  ]
  node [
    id 1
    label "(0, 1)"
  ]
  node [
    id 2
    label "(0, 2)"
  ]
  edge [
    source 0
    target 1
    capacity 10
  ]
  edge [
    source 1
    target 2
    capacity 40
  ]
]
