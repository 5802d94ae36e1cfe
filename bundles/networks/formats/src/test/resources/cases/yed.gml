Creator	"yFiles"
Version	"2.20"
graph
[
	hierarchic	1
	label	""
	directed	1
	node [ id 0 label "A" graphics [ x 10.0 y 20.0 type "rectangle" ] LabelGraphics [ text "A" ] ]
	node [ id 1 graphics [ x 300.0 y 20.0 ] LabelGraphics [ text "B" fontSize 12 ] ]
	node [ id 2 label "C" graphics [ x 600.0 y 20.0 ] ]
	edge [ source 1 target 0 label "10 Mbps" graphics [ fill "#000000" ] ]
	edge [ source 1 target 2 graphics [ targetArrow "standard" ] LabelGraphics [ text "40 Mbps" ] ]
]
