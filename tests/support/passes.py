"""The whole suite, as two passes side by side. `./run test` with no arguments runs this."""

import os
import subprocess
import sys
import tempfile

PYTEST = [sys.executable, "-m", "pytest", "-q", "--durations=10"]
ON_SQLITE = "not processes and not postgresql_only"
ON_POSTGRESQL = "processes or (database and not browser and not sqlite_only)"


def main():
    # Each pass has a core of its own, so numpy's threads would only get in each other's way.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile("w+") as output:
        second = subprocess.Popen(
            [*PYTEST, "-p", "no:cacheprovider", "-m", ON_POSTGRESQL],
            env=environment | {"FISHMON_TEST_DATABASE": "postgresql"},
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        try:
            print("On SQLite: everything but the tests of real processes", flush=True)
            first = subprocess.run([*PYTEST, "-m", ON_SQLITE], env=environment)
            print("\nOn PostgreSQL: the database tests, then real processes on both", flush=True)
            second.wait()
        finally:
            second.terminate()
        output.seek(0)
        print(output.read(), end="")
    statuses = {"SQLite": first.returncode, "PostgreSQL": second.returncode}
    failed = [name for name, status in statuses.items() if status]
    return f"Failed on {' and on '.join(failed)}." if failed else 0


if __name__ == "__main__":
    sys.exit(main())
