"""Earlier releases, served beside this one so that one run measures them all."""

import contextlib
import io
import subprocess
import tarfile
import tempfile

from tests.support import ROOT, running_server

THIS = "now"
COMMITS = {"1.0.0": "e86abef", "1.1.0": "9d00a8d"}


@contextlib.contextmanager
def serving(release):
    """Gives None where the checkout has no history to take the release from."""
    with tempfile.TemporaryDirectory() as folder:
        if release != THIS:
            command = ["git", "archive", COMMITS[release]]
            archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
            if archive.returncode:
                print(f"  Release {release} is not in this checkout's history.")
                yield None
                return
            with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
                files.extractall(folder, filter="data")
        place = ROOT if release == THIS else folder
        with running_server(cwd=place, FISHTOOLS_ACCESS_LOG="false") as server:
            yield server
