package main

import (
	"crypto"
	"crypto/mlkem"

	"github.com/cloudflare/circl/kem"
	"github.com/cloudflare/circl/kem/kyber/kyber1024"
	"github.com/cloudflare/circl/kem/kyber/kyber512"
	"github.com/cloudflare/circl/kem/kyber/kyber768"
	"github.com/cloudflare/circl/kem/mlkem/mlkem512"

	. "tessera/interop/serve"
)

func init() {
	registerMlKem("ML-KEM-768", mlkem.NewDecapsulationKey768, mlkem.NewEncapsulationKey768)
	registerMlKem("ML-KEM-1024", mlkem.NewDecapsulationKey1024, mlkem.NewEncapsulationKey1024)
	// The standard library has no ML-KEM-512.
	for _, scheme := range []kem.Scheme{
		mlkem512.Scheme(), kyber512.Scheme(), kyber768.Scheme(), kyber1024.Scheme(),
	} {
		registerCirclKem(scheme)
	}
}

func registerMlKem[Private crypto.Decapsulator, Public crypto.Encapsulator](
	name string,
	fromSeed func([]byte) (Private, error),
	parse func([]byte) (Public, error),
) {
	Register(name+" keys", func(in Fields) Fields {
		return Fields{"publicKey": Must(fromSeed(in["seed"])).Encapsulator().Bytes()}
	})
	Register(name+" encapsulate", func(in Fields) Fields {
		secret, ciphertext := Must(parse(in["publicKey"])).Encapsulate()
		return Fields{"ciphertext": ciphertext, "sharedSecret": secret}
	})
	Register(name+" decapsulate", func(in Fields) Fields {
		return Fields{"sharedSecret": Must(Must(fromSeed(in["seed"])).Decapsulate(in["ciphertext"]))}
	})
}

func registerCirclKem(scheme kem.Scheme) {
	Register(scheme.Name()+" keys", func(in Fields) Fields {
		public, private := scheme.DeriveKeyPair(in["seed"])
		return Fields{
			"publicKey": Must(public.MarshalBinary()),
			"expanded":  Must(private.MarshalBinary()),
		}
	})
	Register(scheme.Name()+" encapsulate", func(in Fields) Fields {
		key := Must(scheme.UnmarshalBinaryPublicKey(in["publicKey"]))
		ciphertext, secret, err := scheme.Encapsulate(key)
		Check(err)
		return Fields{"ciphertext": ciphertext, "sharedSecret": secret}
	})
	Register(scheme.Name()+" decapsulate", func(in Fields) Fields {
		_, key := scheme.DeriveKeyPair(in["seed"])
		return Fields{"sharedSecret": Must(scheme.Decapsulate(key, in["ciphertext"]))}
	})
}
