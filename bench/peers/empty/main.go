// Command empty does nothing, and so shows what any Go program takes to start.
package main

func main() {}
