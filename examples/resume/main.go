// Resume saves a queue to a file, and carries on from the file.
package main

//go:generate go tool pqgen -type=Job -by=Deadline -variant=worstcase

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

// Job is the element. Its fields are exported for encoding/json.
type Job struct {
	Deadline int
	Name     string
}

func save(path string, q *JobQueue) error {
	data, err := json.Marshal(q.Slice())
	if err != nil {
		return err
	}
	return os.WriteFile(path, data, 0o666)
}

func load(path string, q *JobQueue) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var jobs []Job
	if err := json.Unmarshal(data, &jobs); err != nil {
		return err
	}
	q.Restore(jobs)
	if q.Validate() != nil {
		q.Init(jobs) // another layout, or edited by hand: every job is still here
	}
	return nil
}

func run() error {
	dir, err := os.MkdirTemp("", "resume")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "jobs.json")

	var before, after JobQueue
	before.Init([]Job{{30, "deploy"}, {10, "build"}, {40, "announce"}, {20, "test"}})
	job, _ := before.Pop()
	fmt.Println("before saving:", job.Name)
	if err := save(path, &before); err != nil {
		return err
	}

	if err := load(path, &after); err != nil {
		return err
	}
	for job := range after.Drain() {
		fmt.Println("after loading:", job.Name)
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
