export { reactive, ref } from "@vue/reactivity";
