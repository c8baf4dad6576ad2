package main

import (
	"github.com/cloudflare/circl/sign"
	"github.com/cloudflare/circl/sign/dilithium/mode2"
	"github.com/cloudflare/circl/sign/dilithium/mode3"
	"github.com/cloudflare/circl/sign/dilithium/mode5"
	"github.com/cloudflare/circl/sign/mldsa/mldsa44"
	"github.com/cloudflare/circl/sign/mldsa/mldsa65"
	"github.com/cloudflare/circl/sign/mldsa/mldsa87"

	. "tessera/interop/serve"
)

func init() {
	for _, scheme := range []sign.Scheme{
		mldsa44.Scheme(), mldsa65.Scheme(), mldsa87.Scheme(),
		mode2.Scheme(), mode3.Scheme(), mode5.Scheme(),
	} {
		registerCirclSignature(scheme)
	}
}

func registerCirclSignature(scheme sign.Scheme) {
	options := func(in Fields) *sign.SignatureOpts {
		return &sign.SignatureOpts{Context: string(in["context"])}
	}
	Register(scheme.Name()+" keys", func(in Fields) Fields {
		public, private := scheme.DeriveKey(in["seed"])
		return Fields{
			"publicKey": Must(public.MarshalBinary()),
			"expanded":  Must(private.MarshalBinary()),
		}
	})
	Register(scheme.Name()+" sign", func(in Fields) Fields {
		_, key := scheme.DeriveKey(in["seed"])
		return Fields{"signature": scheme.Sign(key, in["message"], options(in))}
	})
	Register(scheme.Name()+" verify", func(in Fields) Fields {
		key := Must(scheme.UnmarshalBinaryPublicKey(in["publicKey"]))
		return Verdict(scheme.Verify(key, in["message"], in["signature"], options(in)))
	})
}
