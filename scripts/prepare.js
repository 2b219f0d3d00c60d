// Builds the package when it is installed from its source.
//
// To install from a git URL, npm runs "npm install" in a temporary clone, and then this script again before it packs the
// clone. With --global it hands that flag on. The inner install then brings no tools, and leaves a link to the clone
// where the package is about to be unpacked. Both are put right here. One dependency is bundled in package.json, since
// npm then unpacks this package before the others, and the inner install cannot sweep them away.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import process from "node:process";

const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
const isInTemporaryClone = /^git-clone/.test(basename(process.cwd()));

function npm(...words) {
  const local = { ...env, npm_config_global: "false", npm_config_location: "project" };
  execFileSync(process.execPath, [env.npm_execpath, ...words], { env: local, stdio: "inherit" });
}

function replaceLinkToClone() {
  const place = join(
    env.npm_config_global_prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules",
    env.npm_package_name,
  );
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || !existsSync(place)) return;
  if (realpathSync(place) !== realpathSync(".")) return;
  unlinkSync(place);
  mkdirSync(place);
}

if (isGlobal && isInTemporaryClone) {
  const isInnerInstall = env._PACOTE_NO_PREPARE_ !== undefined;
  if (isInnerInstall) process.exit();
  replaceLinkToClone();
}
if (!existsSync("node_modules/tsx"))
  npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix", ".");
npm("run", "build");
