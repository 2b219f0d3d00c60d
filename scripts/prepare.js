// Builds the package after an install from its source.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";

// For a global install, npm hands its "global" on to the install that should bring the build's tools here.
const env = { ...process.env, npm_config_global: "false", npm_config_location: "project" };
const npm = (...words) =>
  execFileSync(process.execPath, [process.env.npm_execpath, ...words], { env, stdio: "inherit" });

if (!existsSync("node_modules/tsx"))
  npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--prefix", ".");
npm("run", "build");
