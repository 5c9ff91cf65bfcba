import { execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { freePort } from "./free-port.ts";

const DEBIAN_FOLDER = "/usr/lib/postgresql";

/** Debian keeps the server's programs off the PATH. */
function programPath(name) {
  if (!existsSync(DEBIAN_FOLDER)) return name;
  const newest = Math.max(...readdirSync(DEBIAN_FOLDER).map(Number));
  return path.join(DEBIAN_FOLDER, String(newest), "bin", name);
}

/** The server refuses to run as root. */
function serverAccount() {
  if (process.getuid?.() !== 0) return {};
  const idOf = (flag) => Number(execFileSync("id", [flag, "postgres"]));
  return { uid: idOf("-u"), gid: idOf("-g") };
}

/** Starts a throwaway server on loopback, with one account. */
export async function startPostgresql(user, password) {
  const folder = mkdtempSync(path.join(tmpdir(), "esjay-postgresql"));
  const account = serverAccount();
  if (account.uid !== undefined) chownSync(folder, account.uid, account.gid);
  const run = (name, ...args) =>
    execFileSync(programPath(name), args, { ...account, cwd: folder, stdio: "pipe" });
  const port = await freePort();
  writeFileSync(path.join(folder, "password"), password);
  run(
    "initdb",
    "-D",
    "data",
    "-U",
    user,
    "--pwfile=password",
    "-A",
    "scram-sha-256",
    "-E",
    "UTF8",
    "--locale=C",
    "-N",
  );
  run("pg_ctl", "start", "-w", "-D", "data", "-l", "log", "-o", `-h 127.0.0.1 -p ${port} -k ${folder} -F`);
  return {
    port,
    stop() {
      run("pg_ctl", "stop", "-D", "data", "-m", "immediate");
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
