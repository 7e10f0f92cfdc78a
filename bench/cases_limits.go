package main

func init() {
	add(
		alone("limit probability --boundary open-closed --tau 1/2 --digits 1000"),
		alone("limit probability --boundary open-closed --tau 1/2 --digits 10000"),
	)
}
