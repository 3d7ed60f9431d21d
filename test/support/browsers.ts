// Finds and starts browsers, and serves them files. The tests and the benchmark share this.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const chromiumPath = process.env.MCF_CHROMIUM ?? findOnPath(["chromium", "chromium-browser", "google-chrome"]);
export const firefoxPath = process.env.MCF_FIREFOX ?? findOnPath(["firefox-esr", "firefox"]);

export const NO_CHROMIUM = "Chromium is not on PATH, and MCF_CHROMIUM is not set";

/** It can reach nothing but this machine. */
export function launchChromium(): Promise<Browser> {
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
  const args = [...quiet, "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: chromiumPath, args });
}

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export interface Site {
  url: string;
  server: Server;
  close(): void;
}

/** A static server with no special headers, but for the content security policy that `?policy=` asks for. */
export async function serve(folder: string): Promise<Site> {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "/", "http://127.0.0.1");
    const path = join(folder, pathname.replace(/\/$/, "/index.html"));
    const policy = searchParams.get("policy");
    if (policy) response.setHeader("content-security-policy", policy);
    readFile(path).then(
      (body) => response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, server, close: () => server.close().closeAllConnections() };
}
