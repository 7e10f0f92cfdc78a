package golden

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// A node is a JSON value with its keys in their order.
type node struct {
	// kind is '{', '[', '"' for a string, or 'v' for any other value.
	kind     byte
	text     string
	keys     []string
	children []*node
}

// parseTree takes valid JSON, whose depth encoding/json has bounded.
func parseTree(data []byte) (*node, error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return readNode(decoder)
}

func readNode(decoder *json.Decoder) (*node, error) {
	token, err := decoder.Token()
	if err != nil {
		return nil, err
	}
	if text, ok := token.(string); ok {
		return &node{kind: '"', text: text}, nil
	}
	delimiter, ok := token.(json.Delim)
	if !ok {
		return &node{kind: 'v', text: fmt.Sprint(token)}, nil
	}
	n := &node{kind: byte(delimiter)}
	for decoder.More() {
		child, err := readNode(decoder)
		if err == nil && n.kind == '{' {
			n.keys = append(n.keys, child.text)
			child, err = readNode(decoder)
		}
		if err != nil {
			return nil, err
		}
		n.children = append(n.children, child)
	}
	_, err = decoder.Token()
	return n, err
}

// field returns the value of a key, or nil. A nil node has no fields.
func (n *node) field(key string) *node {
	if n != nil {
		if i := slices.Index(n.keys, key); i >= 0 {
			return n.children[i]
		}
	}
	return nil
}

// value returns the text of a scalar, or "".
func (n *node) value() string {
	if n == nil {
		return ""
	}
	return n.text
}

// list returns the elements of an array, or none.
func (n *node) list() []*node {
	if n == nil || n.kind != '[' {
		return nil
	}
	return n.children
}

// power names entry i of the coefficients of n, if n is a polynomial.
func (n *node) power(i int) (string, bool) {
	return fmt.Sprintf("the coefficient of %s^%d", n.field("variable").value(), n.low()+i), n.field("low") != nil
}

func (n *node) low() int { return n.field("low").integer() }

// integer returns the value of a scalar, or 0.
func (n *node) integer() int {
	x, _ := strconv.Atoi(n.value()) // A damaged one is reported as a difference.
	return x
}

// place names the size of n, if n is an entry of a table.
func (n *node) place() (string, bool) {
	rows, cols := n.field("rows").value(), n.field("cols").value()
	return fmt.Sprintf("at %s × %s", rows, cols), rows != "" && cols != ""
}
