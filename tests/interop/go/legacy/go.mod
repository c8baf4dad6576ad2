module tessera/interop/legacy

go 1.26

require (
	github.com/cloudflare/circl v1.4.0
	tessera/interop/serve v0.0.0
)

require golang.org/x/sys v0.10.0 // indirect

replace tessera/interop/serve => ../serve
