// The peer for Dilithium-AES, which circl dropped after 1.4.0.
package main

import (
	"github.com/cloudflare/circl/sign/dilithium"

	. "tessera/interop/serve"
)

func main() {
	for _, mode := range []dilithium.Mode{dilithium.Mode2AES, dilithium.Mode3AES, dilithium.Mode5AES} {
		Register(mode.Name()+" keys", func(in Fields) Fields {
			public, private := mode.NewKeyFromSeed(in["seed"])
			return Fields{"publicKey": public.Bytes(), "expanded": private.Bytes()}
		})
		Register(mode.Name()+" sign", func(in Fields) Fields {
			_, key := mode.NewKeyFromSeed(in["seed"])
			return Fields{"signature": mode.Sign(key, in["message"])}
		})
		Register(mode.Name()+" verify", func(in Fields) Fields {
			key := mode.PublicKeyFromBytes(in["publicKey"])
			return Verdict(mode.Verify(key, in["message"], in["signature"]))
		})
	}
	Run()
}
