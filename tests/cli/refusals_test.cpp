#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"

#include <fmt/core.h>

using namespace axon::test;
using Words = std::vector<std::string>;

namespace {

// A refusal is status 2, no output, and one line that holds each of the parts.
std::string faultOfRefusal(const Outcome& outcome, const Words& parts) {
    if (outcome.status != 2 || !outcome.out.empty() ||
        std::count(outcome.err.begin(), outcome.err.end(), '\n') != 1) {
        return fmt::format("expected <{}>, but got status {}, output <{}> and message <{}>", parts.front(),
                           outcome.status, outcome.out, outcome.err);
    }
    return findMissingPart(outcome.err, parts);
}

struct Mistake {
    std::string before;
    std::string after;
    Words message;
};

std::string faultOfRefusal(const std::string& file, const Mistake& mistake) {
    SmallModel model;
    model.edit(file, mistake.before, mistake.after);
    return faultOfRefusal(model.axon("check"), mistake.message) +
           faultOfRefusal(model.axon("run"), mistake.message);
}

} // namespace

class RefusalsTest : public QObject {
    Q_OBJECT

private slots:
    void noArgumentsGiveTheUsage() {
        const auto outcome = runAxon({});
        QCOMPARE(outcome.status, 2);
        AXON_VERIFY_CONTAINS(outcome.err, "Usage: axon");
    }

    void wrongCommands() {
        const std::vector<std::pair<Words, Words>> cases{
            {{"trase", "ra25"}, {"trase", "did you mean \"trace\""}},
            {{"help", "rum"}, {"did you mean \"run\""}},
            {{"--verson"}, {"did you mean \"--version\""}},
            {{"--seed", "2", "run", "ra25"}, {"--seed", "must follow a command"}},
            {{"run"}, {"needs a MODEL"}},
            {{"run", ""}, {"needs a MODEL"}},
            {{"run", "ra26"}, {"ra26", "ra25"}},
            {{"run", "ra25", "neuron"}, {"unexpected argument \"neuron\""}},
            {{"list", "ra25"}, {"unexpected argument"}},
            {{"two\nlines"}, {"two lines"}},
        };
        for (const auto& [words, message] : cases) {
            AXON_VERIFY_NO_FAULT(faultOfRefusal(runAxon(words), message));
        }
    }

    void wrongOptions() {
        const std::vector<std::pair<Words, Words>> cases{
            {{"run", "--epoch", "2"}, {"--epoch:", "did you mean \"--epochs\""}},
            {{"run", "--epochs"}, {"--epochs", "needs a value"}},
            {{"run", "--epochs", "--runs", "2"}, {"--epochs", "needs a value"}},
            {{"run", "--epochs", "2x"}, {"--epochs", "whole number", "2x"}},
            {{"run", "--runs", "0"}, {"--runs", "from 1"}},
            {{"run", "--runs", "1", "--runs", "2"}, {"--runs", "only once"}},
            {{"run", "--seed", "-1"}, {"--seed", "-1"}},
            {{"run", "--threads", "99999999999999999999"}, {"--threads"}},
            {{"run", "--set", "Gi"}, {"--set"}},
            {{"run", "--set", "Layer:Layer.Inhib.Layer.Gj=1"}, {"--set", "Layer.Inhib.Layer.Gi"}},
            {{"run", "--set", "Layer:Layer.Inhib.Layer.Gi=much"}, {"--set", "much"}},
            {{"run", "--param-set", "Absent"}, {"Absent"}},
            {{"run", "--params", "absent.params"}, {"absent.params"}},
            {{"run", "--patterns", "absent.tsv"}, {"absent.tsv"}},
            {{"run", "--weights", "absent.wts"}, {"absent.wts"}},
            {{"run", "--weights", "patterns.tsv"}, {"patterns.tsv:1"}},
            {{"run", "--save-weights", "absent/out.wts"}, {"absent/out.wts"}},
            {{"trace", "--save-weights", "."}, {"folder"}},
            {{"trace", "--every", "0"}, {"--every"}},
            {{"trace", "--learn=yes"}, {"--learn", "takes no value"}},
            {{"trace", "--layers", "Input,Hiden"}, {"--layers", "did you mean \"Hidden\""}},
            {{"trace", "--vars", "VmDent"}, {"--vars", "did you mean \"VmDend\""}},
            {{"trace", "--vars", "r.Wt"}, {"--vars", "r.Wt"}},
            {{"trace", "--vars", "Vm,"}, {"--vars", "a name is missing"}},
        };
        const SmallModel model;
        for (const auto& [words, message] : cases) {
            AXON_VERIFY_NO_FAULT(
                faultOfRefusal(model.axon(words[0], {words.begin() + 1, words.end()}), message));
        }
    }

    void wrongModels() {
        const std::vector<Mistake> mistakes{
            {"\"small\"", "\"small", {"model.toml:2"}},
            {"\"axon\"", "\"axom\"", {"model.toml:3", "axom", "\"axon\""}},
            {"type = \"input\"", "typ = \"input\"", {"model.toml:6", "typ", "\"type\""}},
            {"[3, 4]", "[3, 0]", {"model.toml:10", "shape"}},
            {"to = \"Hidden\"", "to = \"Hiden\"", {"model.toml:17", "Hiden", "\"Hidden\""}},
            {"to = \"Output\"", "to = \"Output\"\npattern = \"ful\"", {"model.toml:21", "\"full\""}},
            {"Layer.Gi", "Layer.Gj", {"model.toml:23", "Layer.Inhib.Layer.Gi"}},
            {"Inhib.Layer.Gi\" = 0.75", "Act.Dt.VmTau\" = 0", {"model.toml:23", "VmTau"}},
            {"patterns.tsv", "absent.tsv", {"absent.tsv"}},
        };
        for (const auto& mistake : mistakes) {
            AXON_VERIFY_NO_FAULT(faultOfRefusal("model.toml", mistake));
        }
    }

    void wrongPatterns() {
        const std::vector<Mistake> mistakes{
            {"right\t0", "right\tnone", {"patterns.tsv:3", "none"}},
            {"right\t0", "right\tNaN", {"patterns.tsv:3"}},
            {"right\t0", "right\t0\t0", {"patterns.tsv:3"}},
            {"Output_0\tOutput_1", "Other_0\tOther_1", {"patterns.tsv", "Output"}},
        };
        for (const auto& mistake : mistakes) {
            AXON_VERIFY_NO_FAULT(faultOfRefusal("patterns.tsv", mistake));
        }
    }

    void wrongVectorTarget() {
        const SmallModel model;
        const auto outcome =
            runProgram("env", {"AXON_VECTOR_TARGET=Abacus", (programFolder() / "axon").string(), "run",
                               model.path().string()});
        AXON_VERIFY_NO_FAULT(faultOfRefusal(outcome, {"AXON_VECTOR_TARGET", "Abacus"}));
    }

    void aRefusalLeavesOldWeightsAlone() {
        SmallModel model;
        const auto file = model.write("kept.wts", "earlier work");
        QCOMPARE(model.axon("trace", {"--save-weights", "kept.wts", "--vars", "Absent"}).status, 2);
        QCOMPARE(bytesOf(file), "earlier work");
    }
};

QTEST_APPLESS_MAIN(RefusalsTest)
#include "refusals_test.moc"
