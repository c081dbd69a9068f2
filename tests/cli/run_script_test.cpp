#include "tests/support/expect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/folders.hpp"
#include "tests/support/program.hpp"

#include <QStandardPaths>

using namespace axon::test;
using Words = std::vector<std::string>;
namespace fs = std::filesystem;

namespace {

// A copy of ./run on a pretend Debian, where g++ is the only package. Its PATH holds a few text tools, and
// stand-ins that note their arguments, so nothing is really installed or built.
class Machine : public TempFolder {
public:
    Machine() {
        for (const char* file : {"run", "installers/setup.sh"}) {
            makeExecutable(write(fs::path("my project") / file, bytesOf(sourceFolder() / file)));
        }
        write("my project/installers/debian-packages.txt",
              "# comment\n[programs]\ng++\nlibfirst\n\n[tests]\nlibsecond\n[lint]\nlibthird\n");
        write("calls", "");
        for (const char* tool : {"cmake", "ctest", "ninja", "apt-get", "sudo"}) {
            pretend(tool, "echo chatter");
        }
        pretend("id", "echo 0");
        pretend("dpkg-query", "echo installed g++; echo config-files libfirst");
        for (const std::string program : {"axon", "axon-workbench"}) {
            makeExecutable(
                write("my project/build/bin/" + program, "#!/bin/sh\necho " + program + " \"$@\"\n"));
        }
        for (const char* tool : {"awk", "bash", "cat", "dirname", "env", "grep", "nproc", "readlink", "sed"}) {
            fs::create_symlink(QStandardPaths::findExecutable(tool).toStdString(), path() / "bin" / tool);
        }
        pretend("uname", "echo Linux");
    }

    void pretend(const std::string& tool, const std::string& script) {
        makeExecutable(
            write("bin/" + tool, "#!/bin/sh\necho " + tool + " \"$@\" >> \"$CALLS\"\n" + script + "\n"));
    }
    void remove(const std::string& tool) const { fs::remove(path() / "bin" / tool); }

    [[nodiscard]] Outcome run(const Words& arguments, const std::string& display = "") const {
        Words words{"-i", "PATH=" + (path() / "bin").string(), "CALLS=" + (path() / "calls").string(),
                    "DISPLAY=" + display, "my project/run"};
        words.insert(words.end(), arguments.begin(), arguments.end());
        return runProgram("env", words, path());
    }
    [[nodiscard]] std::string calls() const { return bytesOf(path() / "calls"); }

private:
    static void makeExecutable(const fs::path& file) { fs::permissions(file, fs::perms::owner_all); }
};

} // namespace

class RunScriptTest : public QObject {
    Q_OBJECT

private slots:
    void installsWhatIsMissingAndOpensTheWindow() {
        const Machine machine;
        const auto outcome = machine.run({}, "pretend");
        QCOMPARE(outcome.status, 0);
        QCOMPARE(outcome.out, "axon-workbench ra25\n");
        AXON_VERIFY_CONTAINS(machine.calls(), " update\n", "--no-install-recommends libfirst\n",
                             "--target axon_programs\n");
        QVERIFY(machine.calls().find("sudo") == std::string::npos);
    }

    void trainsInTheTerminalWithoutADisplay() {
        const auto outcome = Machine().run({"neuron", "--epochs", "2"});
        QCOMPARE(outcome.out, "axon run neuron --epochs 2\n");
        AXON_VERIFY_CONTAINS(outcome.err, "no display");
    }

    void leavesAptAloneIfNothingIsMissing() {
        Machine machine;
        machine.pretend("dpkg-query", "echo installed g++; echo installed libfirst");
        QCOMPARE(machine.run({"build"}).status, 0);
        QVERIFY(machine.calls().find("apt-get") == std::string::npos);
    }

    void asksForSudoIfNotRoot() {
        Machine machine;
        machine.pretend("id", "echo 1000");
        QCOMPARE(machine.run({"build"}).status, 0);
        AXON_VERIFY_CONTAINS(machine.calls(), "sudo env DEBIAN_FRONTEND=noninteractive apt-get");
        machine.remove("sudo");
        const auto outcome = machine.run({"build"});
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "apt-get install libfirst\n");
    }

    void listsThePackagesOnAnotherSystem() {
        Machine machine;
        machine.remove("apt-get");
        QCOMPARE(machine.run({"build"}).status, 0);
        machine.pretend("cmake", "echo Could NOT find First; exit 1");
        const auto outcome = machine.run({});
        QCOMPARE(outcome.status, 1);
        AXON_VERIFY_CONTAINS(outcome.err, "Could NOT find First", "    g++\n    libfirst\n");
    }

    void testsLeaveOutTheSlowOnesUnlessAskedForAll() {
        const Machine usual;
        QCOMPARE(usual.run({"tests"}).status, 0);
        AXON_VERIFY_CONTAINS(usual.calls(), "libfirst libsecond\n", "--label-exclude slow");
        const Machine all;
        QCOMPARE(all.run({"tests", "--all"}).status, 0);
        AXON_VERIFY_CONTAINS(all.calls(), "ctest --preset release", "ctest --preset asan",
                             "ctest --preset tsan");
        QVERIFY(all.calls().find("--label-exclude") == std::string::npos);
        const Machine quick;
        QCOMPARE(quick.run({"tests", "--asan"}).status, 0);
        AXON_VERIFY_CONTAINS(quick.calls(), "--target quick_tests", "ctest --preset asan-quick");
        QCOMPARE(all.run({"tests", "--al"}).status, 2);
    }

    void aFailedStepFailsTheWhole() {
        for (const char* tool : {"apt-get", "cmake", "ctest"}) {
            Machine machine;
            machine.pretend(tool, "exit 1");
            QCOMPARE(machine.run({"tests"}).status, 1);
        }
    }
};

QTEST_APPLESS_MAIN(RunScriptTest)
#include "run_script_test.moc"
