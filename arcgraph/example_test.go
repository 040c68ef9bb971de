package arcgraph_test

import (
	"context"
	"fmt"
	"log"

	"example.com/cutplan/arcgraph"
)

func Example() {
	shape := arcgraph.Shape{Sizes: []int64{5, 3}}

	arcs, err := shape.Arcs(context.Background(), []int64{11}, []int64{2, 2}, 1000)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("graph:", arcs)

	// Four objects are cut 5+3+3, and two are cut 5+5.
	sources := []arcgraph.Source{{Room: 11, Count: 6}}
	flows, err := shape.Flows(sources, []arcgraph.Cut{
		{Count: 4, Pattern: []arcgraph.Piece{{Item: 0, Count: 1}, {Item: 1, Count: 2}}},
		{Count: 2, Pattern: []arcgraph.Piece{{Item: 0, Count: 2}}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range flows {
		fmt.Printf("%d × item %d at room %d\n", f.Amount, f.Arc.Item, f.Arc.Room)
	}

	cuts, err := shape.Decompose(sources, flows)
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range cuts {
		fmt.Printf("%d × %+v\n", c.Count, c.Pattern)
	}
	// Output:
	// graph: [{0 11 0} {0 6 0} {1 11 0} {1 8 0} {1 6 0} {1 3 0}]
	// 6 × item 0 at room 11
	// 2 × item 0 at room 6
	// 4 × item 1 at room 6
	// 4 × item 1 at room 3
	// 2 × [{Item:0 Count:2}]
	// 4 × [{Item:0 Count:1} {Item:1 Count:2}]
}
