import subprocess
import sys

from openquake.hazardlib.gsim_lt import GsimLogicTree


def test_help_imports_no_science():
    code = (
        "import sys; from swiss_gsims.cli import run_command; run_command(['--help']);"
        "print([name for name in ('openquake', 'numpy', 'pandas', 'matplotlib') if name in sys.modules])"
    )
    out = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "logic-tree" in out
    assert out.splitlines()[-1] == "[]"


def test_a_full_disk_gets_one_message_and_keeps_the_earlier_file(swisshaz, tmp_path, monkeypatch):
    tree = tmp_path / "tree.xml"
    assert swisshaz("logic-tree", "--gsims", "engine", "-o", tree).code == 0

    def write_half(_, path):
        path.write_text("<nrml")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("swiss_gsims.files.nrml.write", write_half)
    done = swisshaz("logic-tree", "-o", tree)
    assert (done.code, done.err) == (2, "Error: No space left on device. Earlier output is unchanged.\n")
    assert len(GsimLogicTree(str(tree)).branches) == 18 + 18 + 16 + 16
    assert list(tmp_path.iterdir()) == [tree]
