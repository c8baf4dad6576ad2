package main

import (
	"crypto"
	"crypto/ed25519"
	"crypto/sha512"

	"github.com/cloudflare/circl/sign/ed448"

	. "tessera/interop/serve"
)

func init() {
	registerEd25519("Ed25519", 0, func(message []byte) []byte { return message })
	registerEd25519("Ed25519ph", crypto.SHA512, func(message []byte) []byte {
		digest := sha512.Sum512(message)
		return digest[:]
	})
	registerEd448("Ed448", ed448.Sign, ed448.Verify)
	registerEd448("Ed448ph", ed448.SignPh, ed448.VerifyPh)
}

func registerEd25519(name string, hash crypto.Hash, prehash func([]byte) []byte) {
	options := func(in Fields) *ed25519.Options {
		return &ed25519.Options{Hash: hash, Context: string(in["context"])}
	}
	Register(name+" keys", func(in Fields) Fields {
		key := ed25519.NewKeyFromSeed(in["seed"])
		return Fields{"publicKey": Bytes(key.Public().(ed25519.PublicKey)), "keypair": Bytes(key)}
	})
	Register(name+" sign", func(in Fields) Fields {
		key := ed25519.NewKeyFromSeed(in["seed"])
		return Fields{"signature": Must(key.Sign(nil, prehash(in["message"]), options(in)))}
	})
	Register(name+" verify", func(in Fields) Fields {
		key, message := ed25519.PublicKey(in["publicKey"]), prehash(in["message"])
		return Verdict(ed25519.VerifyWithOptions(key, message, in["signature"], options(in)) == nil)
	})
}

func registerEd448(
	name string,
	sign func(key ed448.PrivateKey, message []byte, context string) []byte,
	verify func(key ed448.PublicKey, message, signature []byte, context string) bool,
) {
	Register(name+" keys", func(in Fields) Fields {
		key := ed448.NewKeyFromSeed(in["seed"])
		return Fields{"publicKey": Bytes(key.Public().(ed448.PublicKey)), "keypair": Bytes(key)}
	})
	Register(name+" sign", func(in Fields) Fields {
		key := ed448.NewKeyFromSeed(in["seed"])
		return Fields{"signature": sign(key, in["message"], string(in["context"]))}
	})
	Register(name+" verify", func(in Fields) Fields {
		key := ed448.PublicKey(in["publicKey"])
		return Verdict(verify(key, in["message"], in["signature"], string(in["context"])))
	})
}
