export { default } from "sodium-native";
