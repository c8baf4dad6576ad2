// The Go peer: the standard library and circl. Each file registers its operations in init.
package main

import "tessera/interop/serve"

func main() { serve.Run() }
