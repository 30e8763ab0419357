import { execFileSync } from 'node:child_process';

/** Every live process. One that has ended, and only waits to be collected, does not count. */
function liveProcesses() {
  const table = execFileSync('ps', ['-Aww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' });
  return [...table.matchAll(/^ *(\d+) +(\d+) +[^Z\s]\S* +(.*)$/gm)].map(
    ([, pid, parent, command]) => ({ pid: Number(pid), parent: Number(parent), command }),
  );
}

type Process = ReturnType<typeof liveProcesses>[number];

export function descendantsOf(pid: number, all = liveProcesses()): Process[] {
  const children = all.filter(({ parent }) => parent === pid);
  return children.flatMap((child) => [child, ...descendantsOf(child.pid, all)]);
}

export function survivorsOf(earlier: Process[]) {
  const live = liveProcesses();
  return earlier.filter((old) => live.some((p) => p.pid === old.pid && p.command === old.command));
}
