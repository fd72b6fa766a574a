package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"paretoscope/engine/format"
	"paretoscope/engine/model"
)

// have says so if a folder of public models, or a program, is absent.
func have(paths ...string) bool {
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			fmt.Printf("Skipped: %s is not here.\n", path)
			return false
		}
	}
	return true
}

// instanceFile returns the path of a small public model.
func instanceFile(name string) string { return filepath.Join(*instances, name+".lp") }

// realFile returns the path of a model such as "wide/spa-p2-nw13", which may be compressed.
func realFile(name string) string {
	path := filepath.Join(*realModels, name+".lp")
	if _, err := os.Stat(path); err != nil {
		return path + ".gz"
	}
	return path
}

func load(path string) (*model.Model, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	reading, err := format.Read(data, format.Options{})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return reading.Model, nil
}

// publishedFront returns the front of a model such as "wide/spa-p2-nw13", in the model's own senses.
func publishedFront(name string) ([][]float64, error) {
	data, err := os.ReadFile(filepath.Join(*realModels, name+".front"))
	if err != nil {
		return nil, err
	}
	var points [][]float64
	for line := range strings.Lines(strings.TrimSpace(string(data))) {
		fields := strings.Fields(line)
		point := make([]float64, len(fields))
		for k, field := range fields {
			if point[k], err = strconv.ParseFloat(field, 64); err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
		}
		points = append(points, point)
	}
	return points, nil
}
