//! A project on disk, and transcripts of commands that run in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use expect_test::Expect;
use tempfile::TempDir;

pub(crate) struct Fixture(TempDir);

impl Fixture {
    /// Each file starts at a line `//- path`, and loses that line's indentation.
    pub(crate) fn new(files: &str) -> Fixture {
        let fixture = Fixture(tempfile::Builder::new().prefix("tsbind").tempdir().unwrap());
        let indent = files.trim_start_matches('\n').find("//- ").unwrap_or_default();
        for file in files.split("//- ").skip(1) {
            let mut lines = file.trim_end().lines();
            let path = lines.next().unwrap();
            let lines = lines.map(|line| format!("{}\n", line.get(indent..).unwrap_or_default()));
            fixture.write(path, lines.collect::<String>());
        }
        fixture
    }

    /// A copy of `test-data/example`.
    pub(crate) fn example() -> Fixture {
        let (fixture, example) = (Fixture::new(""), repository().join("test-data/example"));
        for path in files_below(&example) {
            fixture.write(path.strip_prefix(&example).unwrap(), fs::read(&path).unwrap());
        }
        fixture
    }

    pub(crate) fn path(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(path)
    }

    pub(crate) fn write(&self, path: impl AsRef<Path>, content: impl AsRef<[u8]>) {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn read(&self, path: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    /// Runs Git with these arguments, which spaces separate.
    pub(crate) fn git(&self, arguments: &str) {
        let mut git = Command::new("git");
        git.args([
            "-c",
            "user.name=a",
            "-c",
            "user.email=a@example.com",
            "-c",
            "commit.gpgsign=false",
        ]);
        let output = git.args(arguments.split(' ')).current_dir(self.0.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    }

    /// Makes it a checkout, with all its files in the first commit.
    pub(crate) fn commit(&self) {
        for arguments in ["init -q -b main", "add -A", "commit -qm first"] {
            self.git(arguments);
        }
    }

    /// `tsbind` with these arguments, which spaces separate.
    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tsbind"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "GITHUB_WORKSPACE"] {
            command.env_remove(name);
        }
        command
    }

    pub(crate) fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    pub(crate) fn stdout(&self, arguments: &str) -> String {
        String::from_utf8(self.run(arguments).stdout).unwrap()
    }

    pub(crate) fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.stdout(&format!("{arguments} --format json"))).unwrap()
    }

    /// Runs each command. Lines of standard error are marked `2>`, and a failure shows its status.
    pub(crate) fn check(&self, commands: &[&str], expected: Expect) {
        let mut transcript = String::new();
        for arguments in commands {
            let Output { status, stdout, stderr } = self.run(arguments);
            transcript += &format!("$ tsbind {arguments}\n{}", String::from_utf8(stdout).unwrap());
            for line in String::from_utf8(stderr).unwrap().lines() {
                transcript += format!("2> {line}").trim_end();
                transcript += "\n";
            }
            if !status.success() {
                transcript += &format!("exit {}\n", status.code().unwrap());
            }
        }
        expected.assert_eq(&transcript);
    }
}

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn files_below(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = path.read_dir() else { return vec![path.to_owned()] };
    entries.flat_map(|entry| files_below(&entry.unwrap().path())).collect()
}
