Creator "a [tool] #1"
graph [
  Note "R&D ] #
on two lines"
  node [ id 0 label "Z&#252;rich" graphics [ x 1 y 2 ] ]
  node [ id 1 label "b" ] # a comment
  node [ id 2 label "c" ]
  edge [ source 0 target 1 LinkSpeedRaw 10.0 ]
  edge [ source 1 target 2 LinkSpeedRaw 2e1 ]
]
