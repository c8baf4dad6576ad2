export { base58, base64, base64urlnopad, hex } from "@scure/base";
