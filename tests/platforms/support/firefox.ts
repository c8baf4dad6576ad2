/** Headless Firefox. It needs no driver: the page posts its result to the server that served it. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { Project } from "./project.ts";

/** No name resolves, and nothing runs in the background. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
};

/** Loads `script` as a module, and gives the value of `expression`, which may be a promise. */
export async function inFirefox(script: Uint8Array, expression: string, policy?: string) {
  const { promise, resolve, reject } = Promise.withResolvers();
  const main = `import "/page.js";
    const post = (body) => fetch("/result", { method: "POST", body: JSON.stringify(body) });
    (async () => ${expression})().then((value) => post({ value }), (e) => post({ error: String(e) }));`;
  const scripts = { "/page.js": script, "/main.js": main };
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => {
      const { pathname } = new URL(request.url);
      if (pathname === "/result") {
        const { value, error } = await request.json();
        if (error === undefined) resolve(value);
        else reject(new Error(error));
      }
      const headers = new Headers({
        "content-type": `text/${pathname in scripts ? "javascript" : "html"}`,
      });
      if (policy !== undefined) headers.set("content-security-policy", policy);
      const page = `<!DOCTYPE html><script type="module" src="/main.js"></script>`;
      return new Response(scripts[pathname] ?? page, { headers });
    },
  );

  using profile = new Project();
  const lines = Object.entries(PREFERENCES).map(([name, value]) =>
    `user_pref("${name}", ${value});\n`
  );
  profile.write("user.js", lines.join(""));
  const url = `http://127.0.0.1:${server.addr.port}/`;
  // In a process group of its own, so that its helpers end with it and leave the profile alone.
  const firefox = spawn(
    Deno.env.get("FIREFOX") ?? "firefox",
    ["--headless", "--no-remote", "--profile", profile.directory, url],
    { env: { ...Deno.env.toObject(), HOME: profile.directory }, stdio: "ignore", detached: true },
  );
  await once(firefox, "spawn");
  const ended = once(firefox, "exit").then(([code]) => reject(new Error(`Firefox ended: ${code}`)));
  const timer = setTimeout(() => reject(new Error("Firefox did not answer")), 120_000);
  try {
    return await promise;
  } finally {
    clearTimeout(timer);
    if (firefox.exitCode === null) Deno.kill(-firefox.pid, "SIGKILL");
    await ended;
  }
}
