package batch

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

// Merge writes the results of all shards of one list, given in any order, as a
// single run would have written them. It writes nothing unless every shard is
// there and complete.
func Merge(paths []string, w io.Writer) (Summary, error) {
	shards, rows, err := orderShards(paths)
	if err != nil {
		return Summary{}, err
	}
	// The first pass finds a damaged file before any line goes out.
	if _, err := interleave(shards, rows, io.Discard); err != nil {
		return Summary{}, err
	}
	return interleave(shards, rows, w)
}

// orderShards returns the paths in the order of their shards, and the length of the list.
func orderShards(paths []string) (shards []string, rows int, err error) {
	var first checkpoint
	var firstPath string
	byIndex := map[int]string{}
	for _, path := range paths {
		if strings.HasSuffix(path, checkpointSuffix) {
			continue // a pattern such as results/* matches these too
		}
		if _, err := os.Stat(path); err != nil {
			return nil, 0, err
		}
		c, err := readCheckpoint(path)
		if err != nil {
			return nil, 0, err
		}
		if firstPath == "" {
			first, firstPath = c, path
		}
		index := c.Shard.Index
		switch c.Shard.Index = first.Shard.Index; {
		case !c.Complete:
			return nil, 0, fmt.Errorf("%s is not finished: run shard %d/%d again", path, index, c.Shard.Count)
		case c != first:
			return nil, 0, fmt.Errorf("%s and %s differ in their list, options or number of shards", firstPath, path)
		case byIndex[index] != "":
			return nil, 0, fmt.Errorf("%s and %s are both shard %d", byIndex[index], path, index)
		}
		byIndex[index] = path
	}
	if firstPath == "" {
		return nil, 0, errors.New("name the files of results to merge")
	}
	for i := 1; i <= first.Shard.Count; i++ {
		if byIndex[i] == "" {
			return nil, 0, fmt.Errorf("shard %d/%d is missing", i, first.Shard.Count)
		}
		shards = append(shards, byIndex[i])
	}
	return shards, first.Rows, nil
}

func interleave(shards []string, rows int, w io.Writer) (Summary, error) {
	var readers []*bufio.Reader
	for _, path := range shards {
		file, err := os.Open(path)
		if err != nil {
			return Summary{}, err
		}
		defer file.Close()
		readers = append(readers, bufio.NewReader(file))
	}
	out := bufio.NewWriter(w)
	var sum Summary
	for sum.Rows < rows {
		i := sum.Rows % len(shards)
		line, res, err := readResult(readers[i])
		if errors.Is(err, io.EOF) {
			err = errors.New("the file has lost its end: run its shard again")
		}
		if err != nil {
			return sum, fmt.Errorf("%s, line %d: %w", shards[i], sum.Rows/len(shards)+1, err)
		}
		sum.add(res.Error != "")
		if _, err := out.Write(line); err != nil {
			return sum, err
		}
	}
	for i, r := range readers {
		if _, err := r.Peek(1); err == nil {
			return sum, fmt.Errorf("%s has more lines than its shard", shards[i])
		}
	}
	return sum, out.Flush()
}
