// Serves the latest plot to a browser on this machine, in a page that follows it.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>esjay plot</title>
<body style="margin: 0">
<img alt="The latest plot" style="display: block; width: 100vw; height: 100vh; object-fit: contain">
<script>
  new EventSource("changes").onmessage = ({ data }) => (document.images[0].src = "plot.svg?" + data);
</script>
</html>
`;

export class PlotViewer {
  /** Other users of the machine, and pages of other sites, cannot guess it. */
  private readonly root = `/${randomBytes(12).toString("hex")}/`;
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly followers = new Set<ServerResponse>();
  private svg = "";
  private version = 0;

  /** Gives the page's address. */
  async start(): Promise<string> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${this.root}`;
  }

  show(svg: string): void {
    this.svg = svg;
    this.version++;
    for (const follower of this.followers) this.notify(follower);
  }

  private notify(follower: ServerResponse): void {
    follower.write(`data: ${this.version}\n\n`);
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const [path] = (request.url ?? "").split("?");
    const begin = (type: string) =>
      response.writeHead(200, { "content-type": type, "cache-control": "no-store" });
    if (path === this.root) begin("text/html; charset=utf-8").end(PAGE);
    else if (path === `${this.root}plot.svg`) begin("image/svg+xml").end(this.svg);
    else if (path === `${this.root}changes`) {
      this.followers.add(begin("text/event-stream"));
      response.on("close", () => this.followers.delete(response));
      this.notify(response);
    } else response.writeHead(404).end("Not found\n");
  }
}
