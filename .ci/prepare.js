// npm runs this when it installs the repository from git, and gets a built command line from it.
import { execSync } from "node:child_process";

// pnpm runs it too, during the very install that it would start.
if (!process.env.npm_execpath?.includes("pnpm")) {
  // A global or production install must not pass those settings on to the build.
  const isInherited = (name) =>
    /^npm_config_(global|location|prefix|omit|only|production)$/i.test(name);
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !isInherited(name)),
  );
  execSync("npm run --silent setup", {
    stdio: "inherit",
    env: { ...env, CI: "true", NODE_ENV: "" },
  });
}
