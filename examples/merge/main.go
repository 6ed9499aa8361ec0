// Merge merges sorted lists, with one Replace for each word.
package main

//go:generate go tool pqgen -type=[]string -name=listQueue -less "a[0] < b[0]" -variant=merge

import "fmt"

func main() {
	var q listQueue
	q.Init([][]string{
		{"ash", "elm", "oak"},
		{"birch", "fir"},
		{"alder", "pine", "yew"},
	})

	var merged []string
	for list, ok := q.Peek(); ok; list, ok = q.Peek() {
		merged = append(merged, list[0])
		if len(list) > 1 {
			q.Replace(list[1:])
		} else {
			q.Pop()
		}
	}
	fmt.Println(merged)
}
