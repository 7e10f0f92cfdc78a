// Package tree holds a stored document as JSON with its keys in their order.
package tree

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// A Node is a JSON value with its keys in their order.
type Node struct {
	// Kind is '{', '[', '"' for a string, or 'v' for any other value.
	Kind     byte
	Text     string
	Keys     []string
	Children []*Node
}

// Parse takes valid JSON, whose depth encoding/json has bounded.
func Parse(data []byte) (*Node, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return readNode(decoder)
}

func readNode(decoder *json.Decoder) (*Node, error) {
	token, err := decoder.Token()
	if err != nil {
		return nil, err
	}
	if text, ok := token.(string); ok {
		return &Node{Kind: '"', Text: text}, nil
	}
	if token == nil {
		return &Node{Kind: 'v', Text: null}, nil
	}
	delimiter, ok := token.(json.Delim)
	if !ok {
		return &Node{Kind: 'v', Text: fmt.Sprint(token)}, nil
	}
	n := &Node{Kind: byte(delimiter)}
	for decoder.More() {
		child, err := readNode(decoder)
		if err == nil && n.Kind == '{' {
			n.Keys = append(n.Keys, child.Text)
			child, err = readNode(decoder)
		}
		if err != nil {
			return nil, err
		}
		n.Children = append(n.Children, child)
	}
	_, err = decoder.Token()
	return n, err
}

// Field returns the value of a key, or nil. A nil Node has no fields.
func (n *Node) Field(key string) *Node {
	if n != nil {
		if i := slices.Index(n.Keys, key); i >= 0 {
			return n.Children[i]
		}
	}
	return nil
}

const null = "null"

// Value returns the text of a scalar other than null, or "".
func (n *Node) Value() string {
	if n == nil || n.Kind == 'v' && n.Text == null {
		return ""
	}
	return n.Text
}

// List returns the elements of an array, or none.
func (n *Node) List() []*Node {
	if n == nil || n.Kind != '[' {
		return nil
	}
	return n.Children
}

// Power names entry i of the coefficients of n, if n is a polynomial.
func (n *Node) Power(i int) (string, bool) {
	return fmt.Sprintf("the coefficient of %s^%d", n.Field("variable").Value(), n.Low()+i), n.Field("low") != nil
}

// Low returns the lowest exponent of a polynomial.
func (n *Node) Low() int { return n.Field("low").Integer() }

// Integer returns the value of a scalar, or 0.
func (n *Node) Integer() int {
	x, _ := strconv.Atoi(n.Value()) // A damaged one is reported as a difference.
	return x
}

// Place names the size of n, if n is an entry of a table.
func (n *Node) Place() (string, bool) {
	rows, cols := n.Field("rows").Value(), n.Field("cols").Value()
	return fmt.Sprintf("at %s × %s", rows, cols), rows != "" && cols != ""
}
