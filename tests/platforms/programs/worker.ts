import { job } from "./job.ts";

/** `workerd test` calls this as it would a request handler, after start-up, with no socket. */
export default {
  async test() {
    console.log(JSON.stringify(await job()));
  },
};
