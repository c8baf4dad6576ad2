/** Calls `examples/worker`, and prints what a client would check. */

import example from "../example/index.ts";

export default {
  async test(_controller, env) {
    const replies = [];
    for (const [method, path, body] of env.REQUESTS) {
      const request = new Request(`http://localhost${path}`, { method, body });
      const response = await example.fetch(request, env);
      replies.push({ status: response.status, text: await response.text() });
    }
    console.log(JSON.stringify(replies));
  },
};
