import { pathToFileURL } from "node:url";
import { beforeAll } from "vitest";
import { describeInstalled } from "./installed";
import { INSTALL_TIMEOUT_MS, run, useWorkspace } from "./workspace";

const { source, app, install } = useWorkspace();

beforeAll(async () => {
  const git = (...args: string[]) => run(source, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--no-verify", "--message", "The working tree");
  await install(`git+${pathToFileURL(source)}`);
}, INSTALL_TIMEOUT_MS);

describeInstalled(app);
