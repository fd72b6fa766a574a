// Package imports holds the test that keeps imports pointing one way.
package imports
