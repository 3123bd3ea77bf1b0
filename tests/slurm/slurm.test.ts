import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { describeNeeding } from "../../testing/external-tools.js";
import { makeStudy, resultsIn } from "../cli/study.fixture.js";
import { bin, execute, root, scratchFolder, spoor } from "../workspace.js";

const scratch = scratchFolder();
const canStart =
  process.getuid?.() === 0 &&
  existsSync("/usr/sbin/slurmctld") &&
  execute("unshare", ["--net", "ip", "link"]).status === 0;

describeNeeding("root, slurmctld, slurmd and iproute2", canStart, "a one-node Slurm whose arrays hold 2 tasks", () => {
  const env = { ...process.env, SLURM_CONF: join(scratch, "slurm.conf") };
  let cluster: ReturnType<typeof spawn>;
  let inside: string[];
  const submit = (...args) => [
    ...inside,
    process.execPath,
    bin,
    "run",
    "study.json",
    "--out",
    "cluster",
    "--slurm",
    ...args,
  ];

  beforeAll(async () => {
    cluster = spawn(join(root, "tests/slurm/with-cluster.sh"), [scratch], { stdio: ["pipe", "pipe", "inherit"] });
    const [line] = await Promise.race([once(cluster.stdout, "data"), once(cluster, "exit")]);
    expect(String(line)).toMatch(/^ready \d+/);
    inside = ["--net", "--target", String(line).trim().split(" ")[1]];
  });

  afterAll(async () => {
    cluster.stdin.end();
    if (cluster.exitCode === null) await once(cluster, "exit");
  });

  test("gives the local run's results, also after a task is killed and the run repeated", async () => {
    const cwd = makeStudy(scratch, "it's a $(study) 100%");
    spoor(["run", "study.json", "--out", "local"], { cwd });

    writeFileSync(join(cwd, "hang-Bo"), "");
    const first = spawn("nsenter", submit("--wait", "--partition", "ecology", "--time", "7", "--memory", "900M"), {
      cwd,
      env,
      stdio: "ignore",
    });
    const exit = once(first, "exit");
    await vi.waitUntil(() => existsSync(join(cwd, "pid-Bo")) && readFileSync(join(cwd, "pid-Bo"), "utf8"), {
      timeout: 120_000,
    });
    const queued = execute("nsenter", [...inside, "squeue", "--noheader", "--format=%P %l %m"], { env }).stdout;
    expect(new Set(queued.trim().split("\n"))).toEqual(new Set(["ecology 7:00 900M"]));
    process.kill(Number(readFileSync(join(cwd, "pid-Bo"), "utf8")), "SIGKILL");
    expect((await exit)[0]).toBe(2);
    const [step] = JSON.parse(readFileSync(join(cwd, "cluster/run.json"), "utf8")).steps;
    expect(step).toMatchObject({ status: "incomplete", failures: [{ unit: "animal Bo" }] });

    rmSync(join(cwd, "hang-Bo"));
    // The finished animals would fail if they were done again.
    for (const animal of ["Ada", "Cy"]) writeFileSync(join(cwd, `fail-${animal}`), "");
    const second = execute("nsenter", submit("--wait"), { cwd, env });
    expect(second.stderr).toMatch(/passed: job array \d+ of 2 tasks/);
    expect(second.status).toBe(0);
    expect(resultsIn(join(cwd, "cluster"))).toEqual(resultsIn(join(cwd, "local")));
  }, 600_000);

  test("passes on what the cluster refuses", () => {
    const { status, stderr } = execute("nsenter", submit("--partition", "geology"), {
      cwd: makeStudy(scratch, "refused"),
      env,
    });
    expect(status).toBe(2);
    expect(stderr).toMatch(/invalid partition/i);
  });
});
