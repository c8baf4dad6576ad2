export { createMLKEM1024, createMLKEM512, createMLKEM768 } from "@oqs/liboqs-js/kem";
export { createMLDSA44, createMLDSA65, createMLDSA87 } from "@oqs/liboqs-js/sig";
