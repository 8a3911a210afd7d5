// Node's Windows build, under Wine.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { capture } from "./scratch.js";

/** Not the drive of Node or of the temporary folder, so a path that loses its drive leads nowhere. */
export const DRIVE = "D:";

/** Node's arguments for a command that calls `fetch`, which asks for a TCP keep-alive time. Wine 8 then refuses to connect. */
export const WITHOUT_KEEP_ALIVE = [
  "--import",
  "data:text/javascript,import { Socket } from 'node:net'; Socket.prototype.setKeepAlive = function () { return this; };",
];

/** Gives `node`, the path of node.exe, or else `lack`, the reason why it cannot be run here. */
export function installWindowsNode(scratch) {
  if (process.platform !== "linux" || process.arch !== "x64") return { lack: "this is not Linux on x64" };
  const missing = ["wine", "micromamba"].find((name) => spawnSync(name, ["--version"]).error);
  if (missing) return { lack: `there is no ${missing}` };
  const folder = join(scratch, "windows-node");
  // Node's own messages differ between its major versions.
  const wanted = `nodejs=${parseInt(process.versions.node)}`;
  const { status, stderr } = spawnSync(
    "micromamba",
    [
      "create",
      "-y",
      "-q",
      "--platform",
      "win-64",
      "-p",
      folder,
      "--override-channels",
      "-c",
      "conda-forge",
      wanted,
    ],
    { encoding: "utf8" },
  );
  if (status !== 0) return { lack: `micromamba could not install ${wanted} for Windows:\n${stderr}` };
  return { node: join(folder, "node.exe") };
}

/** Makes a Windows 10 whose `DRIVE` is `folder`, and gives the environment for `wine`. It ends with this process. */
export function startWine(scratch, folder) {
  const prefix = join(scratch, "wine");
  const env = {
    ...process.env,
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // Wine would download Mono and Gecko, and add to the user's menus.
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
    // It reads the names of files in the locale's encoding.
    LC_ALL: "C.UTF-8",
    TMPDIR: scratch,
    DISPLAY: undefined,
    WAYLAND_DISPLAY: undefined,
  };
  // Wine's services would hold a pipe open for as long as they live.
  const options = { env, stdio: "ignore" };
  // This must come before the prefix is removed.
  process.prependListener("exit", () => {
    for (const flag of ["--kill", "--wait"]) spawnSync("wineserver", [flag], options);
  });
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

  mkdirSync(prefix);
  // Without a server that stays, every command would boot Windows again.
  capture("wineserver", ["--persistent=60"], options);
  // Node refuses Wine's default, Windows 7.
  capture("wine", ["winecfg", "-v", "win10"], options);
  symlinkSync(folder, join(prefix, "dosdevices", DRIVE.toLowerCase()));
  return env;
}
