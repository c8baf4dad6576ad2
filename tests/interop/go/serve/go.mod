module tessera/interop/serve

go 1.26
