"""Clean Debian 12 systems in folders, and a Dockerfile's steps run in them. It needs root, on Debian 12.

Each command has mount and process namespaces of its own, so no mount or process outlives it."""

import fnmatch
import functools
import json
import os
import shlex
import shutil
import tempfile
from pathlib import Path

from shipping import ROOT, run

FOLDER = Path(os.environ.get("CHROOTS", "/var/tmp/rightmost-chroots"))
PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
CERTIFICATES = "/etc/outer-certificates.pem"


def debian_sources():
    """This machine's own, as lines for sources.list. The first is that of the release."""
    lines = run("apt-get", "indextargets", "--format", "deb $(REPO_URI) $(RELEASE) main", "Origin: Debian")
    return sorted(set(lines.splitlines()), key=lambda line: line.split()[2] != "bookworm")


@functools.cache
def base():
    """It is kept for the next run, and only ever copied."""
    if not (FOLDER / "base").exists():
        FOLDER.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(dir=FOLDER))
        draft.chmod(0o755)
        run("unshare", "--mount", "--pid", "--fork", "debootstrap", "--variant=minbase", "bookworm", draft,
            debian_sources()[0].split()[1])
        draft.rename(FOLDER / "base")
    return FOLDER / "base"


class System:
    """A bare one. It reaches the package sources that this machine does, and has nothing else from it."""

    def __init__(self, case):
        self.root = Path(tempfile.mkdtemp(dir=base().parent))
        self.folder, self.user = "/", "0:0"
        case.addCleanup(self.remove)
        run("cp", "--archive", "--no-target-directory", base(), self.root)
        self.path("/etc/apt/sources.list").write_text("\n".join(debian_sources()) + "\n")
        self.path("/etc/hosts").write_text("127.0.0.1 localhost\n")
        shutil.copyfile("/etc/resolv.conf", self.path("/etc/resolv.conf"))
        # As in Debian's images: installing a package starts no service.
        self.path("/usr/sbin/policy-rc.d").write_text("#!/bin/sh\nexit 101\n")
        self.path("/usr/sbin/policy-rc.d").chmod(0o755)
        self.variables = {"PATH": PATH, "HOME": "/root"}
        self.variables |= {name: value for name, value in os.environ.items() if name.lower().endswith("_proxy")}
        if shutil.which("npm"):
            self.variables["npm_config_registry"] = run("npm", "config", "get", "registry").strip()
        if "NODE_EXTRA_CA_CERTS" in os.environ:
            shutil.copyfile(os.environ["NODE_EXTRA_CA_CERTS"], self.path(CERTIFICATES))
            self.variables["NODE_EXTRA_CA_CERTS"] = CERTIFICATES

    def remove(self):
        assert f" {self.root.resolve()}" not in Path("/proc/mounts").read_text(), f"{self.root} has mounts under it"
        run("rm", "-rf", "--one-file-system", self.root)

    def path(self, name):
        return self.root / os.path.normpath(os.path.join(self.folder, name)).lstrip("/")

    def command(self, *arguments, **variables):
        user, group = self.user.split(":")
        return ["unshare", "--pid", "--fork", "--kill-child", "--mount-proc", f"--root={self.root}",
                f"--wd={self.folder}", f"--setuid={user}", f"--setgid={group}", "/usr/bin/env", "-i",
                *(f"{name}={value}" for name, value in (self.variables | variables).items()), *arguments]

    def shell(self, script):
        print(f"    {self.root.name}: {script[:100]}", flush=True)
        return run(*self.command("sh", "-c", script), seconds=3600)

    def has(self, program):
        return shutil.which(program, path=":".join(str(self.path(folder)) for folder in PATH.split(":"))) is not None


@functools.cache
def build_context():
    """The files of the working copy that .dockerignore lets through: the last pattern to match one decides."""
    patterns = [line for line in (ROOT / ".dockerignore").read_text().splitlines() if line and line[0] != "#"]

    def matches(pattern, parts):
        wanted = pattern.lstrip("!").split("/")
        return len(parts) >= len(wanted) and all(map(fnmatch.fnmatchcase, parts, wanted))

    files = (path.relative_to(ROOT) for path in ROOT.rglob("*") if path.is_file())
    return [file for file in files
            if next((pattern for pattern in reversed(patterns) if matches(pattern, file.parts)), "!")[0] == "!"]


def copy(system, words, stages):
    *sources, target = words
    stage = stages[sources.pop(0).removeprefix("--from=")] if sources[0].startswith("--from=") else None
    for source in sources:
        if stage or Path(source) in build_context():
            name = Path(source).name if target.endswith("/") else ""
            pairs = [(stage.path(source) if stage else ROOT / source, system.path(target) / name)]
        else:
            pairs = [(ROOT / file, system.path(target) / file.relative_to(source))
                     for file in build_context() if file.is_relative_to(source)]
        assert pairs, f"{source} is not in the build context"
        for original, duplicate in pairs:
            duplicate.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(original, duplicate)


def build_image(case, dockerfile):
    """The last stage, and the instructions that say how to run it. One that is not known here is an error."""
    stages, system, settings = {}, None, {}
    for line in dockerfile.read_text().replace("\\\n", "").splitlines():
        instruction, _, rest = line.partition(" ")
        if instruction == "FROM":
            assert rest.split()[0] == "debian:12-slim", line
            system = stages[rest.split()[-1]] = System(case)
        elif instruction == "RUN":
            system.shell(rest)
        elif instruction == "COPY":
            copy(system, rest.split(), stages)
        elif instruction == "WORKDIR":
            system.path(rest).mkdir(parents=True, exist_ok=True)
            system.folder = rest
        elif instruction == "ENV":
            system.variables |= dict(word.split("=", 1) for word in shlex.split(rest))
        elif instruction == "USER":
            system.user = rest
        elif instruction in ("ENTRYPOINT", "CMD", "HEALTHCHECK"):
            settings[instruction] = json.loads(rest[rest.index("["):])
        elif instruction in ("VOLUME", "EXPOSE"):
            settings[instruction] = rest
        else:
            assert not line or line.startswith("#"), line
    return system, settings
