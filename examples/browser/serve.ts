/** `deno task demo:browser` serves the demo and the npm build that it imports, on loopback. */

const SERVED = /^\/(?:examples\/browser|dist\/esm)(?:\/[\w-]+)+\.(html|css|js)$/;
const TYPES: Record<string, string> = { html: "text/html", css: "text/css", js: "text/javascript" };

export async function serveDemo(request: Request): Promise<Response> {
  const url = new URL(request.url);
  if (url.pathname === "/") return Response.redirect(new URL("/examples/browser/index.html", url));
  const extension = url.pathname.match(SERVED)?.[1];
  const file = new URL(`../..${url.pathname}`, import.meta.url);
  const body = extension && await Deno.readFile(file).catch(() => undefined);
  if (!body) return new Response("Not found\n", { status: 404 });
  return new Response(body, { headers: { "content-type": `${TYPES[extension]}; charset=utf-8` } });
}

if (import.meta.main) Deno.serve({ hostname: "127.0.0.1", port: 8000 }, serveDemo);
