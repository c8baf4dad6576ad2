export { default as tweetnacl } from "tweetnacl";
