#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "app/mpi/verbs.hpp"
#include "app/mpi/world.hpp"
#include "app/options/setup_options.hpp"
#include "core/compute/vector_target.hpp"
#include "core/formats/platform.hpp"
#include "core/model/outputs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <optional>

namespace axon::mpi {
namespace {

using Words = std::vector<std::string>;

// Those of `axon`, with the same options.
std::vector<cli::Verb> allVerbs() {
    cli::Verb run = cli::runVerb();
    run.summary = "train one network, with each rank taking a share of the trials";
    run.details =
        "Trains one network, and prints a row for each epoch. Each rank takes a share of the trials,\n"
        "and their weight changes are summed before each update. One rank equals \"axon run\".";
    run.options.push_back({"timing", "", "report a step's mean time computing and exchanging, and its bytes"});
    run.perform = trainOverRanks;

    cli::Verb sweep = cli::sweepVerb();
    sweep.summary = "spread the runs of a sweep over the ranks";
    sweep.details = "Hands the runs of a sweep to the ranks as they come free. The output and the checkpoint\n"
                    "are those of \"axon sweep\".";
    sweep.perform = sweepOverRanks;

    std::erase_if(run.options, [](const Option& option) { return option.name == "allow-changes"; });
    std::ranges::find(run.options, "checkpoint", &Option::name)->meaning = "not supported; see \"axon run\"";
    for (cli::Verb* verb : {&run, &sweep}) {
        verb->options.push_back({"output", "FILE", "write the table to FILE, in place of standard output"});
        std::ranges::find(verb->options, "threads", &Option::name)->meaning =
            "the most threads for each rank (default 1); results do not depend on it";
    }
    return {run, sweep};
}

std::string helpFor(const Words& words) {
    std::string commands;
    for (const cli::Verb& verb : allVerbs()) {
        if (std::ranges::count(words, verb.name) > 0) {
            return fmt::format("Usage: mpirun -n N axon-mpi {} MODEL [OPTIONS]\n\n{}\n\nOptions:\n{}",
                               verb.name, verb.details, describeOptions(verb.options + Options{helpOption()}));
        }
        commands += fmt::format("  {:<15}{}\n", verb.name + " MODEL", verb.summary);
    }
    return fmt::format(
        "Usage: mpirun -n N axon-mpi COMMAND MODEL [OPTIONS]\n\n"
        "Trains biologically based neural networks on many machines.\n\nCommands:\n{}\n"
        "MODEL is the name of a bundled model, a model file, or a folder that holds model.toml.\n"
        "Every rank reads the input files; rank 0 alone prints and writes.\n"
        "\"axon-mpi COMMAND --help\" gives a command's options.\n\nOptions:\n{}",
        commands, describeOptions({helpOption(), versionOption()}));
}

// These need no MPI, and so work on a login node that forbids it.
std::optional<std::string> answerWithoutRanks(const Words& words) {
    const auto has = [&](const char* word) { return std::ranges::count(words, word) > 0; };
    if (has("--help") || has("-h") || (!words.empty() && words.front() == "help")) {
        return helpFor(words);
    }
    return has("--version") ? std::optional(fmt::format("axon-mpi {}\n", programVersion())) : std::nullopt;
}

cli::Verb verbOf(const Words& words) {
    for (const cli::Verb& verb : allVerbs()) {
        if (!words.empty() && words.front() == verb.name) {
            return verb;
        }
    }
    throw InputError({}, "the first word must be run or sweep, and the other commands are axon's; see "
                         "\"axon-mpi --help\"");
}

Arguments argumentsOf(const cli::Verb& verb, Words words) {
    words.erase(words.begin());
    const Arguments given(words, verb.options);
    if (given.operands().empty() || given.operands().front().empty()) {
        throw InputError({}, fmt::format("{0} needs a MODEL; see \"axon-mpi {0} --help\"", verb.name));
    }
    // The ranks of a machine would otherwise each take all of its cores.
    if (!given.has("threads")) {
        words.insert(words.begin(), {"--threads", "1"});
    }
    return {words, verb.options};
}

// Instruction sets round differently, so all take the best that all have. The engine must not have run yet.
void agreeOnVectorTarget() {
    constexpr const char* variable = "AXON_VECTOR_TARGET";
    Words own;
    onEveryRank([&] {
        const char* wanted = std::getenv(variable);
        own = wanted != nullptr && *wanted != '\0' ? Words{vectorTargetName()} : vectorTargetNames();
    });
    const Words candidates = linesOfFirstRank(own);
    std::vector<int> isShared(candidates.size());
    std::ranges::transform(candidates, isShared.begin(),
                           [&](const std::string& name) { return std::ranges::count(own, name) > 0 ? 1 : 0; });
    MPI_Allreduce(MPI_IN_PLACE, isShared.data(), static_cast<int>(isShared.size()), MPI_INT, MPI_MIN,
                  MPI_COMM_WORLD);
    onEveryRank([&] {
        const auto best = std::ranges::find(isShared, 1);
        if (best == isShared.end()) {
            throw InputError({}, "the ranks have no vector target in common; see \"axon --vector-targets\" and "
                                 "AXON_VECTOR_TARGET on each machine");
        }
        setenv(variable, candidates[best - isShared.begin()].c_str(), 1);
    });
}

int perform(const Words& words) {
    cli::Verb verb;
    std::optional<Arguments> arguments;
    onEveryRank([&] {
        verb = verbOf(words);
        arguments = argumentsOf(verb, words);
    });
    requireSameSetup({"version " + programVersion(), "the command " + verb.name});
    agreeOnVectorTarget();
    return verb.perform(*arguments);
}

} // namespace

// mpirun carries standard output, and says nothing if it cannot write it.
void redirectTable(const Arguments& arguments, const Setup& setup) {
    namespace fs = std::filesystem;
    const std::string file = arguments.text("output");
    if (!isFirstRank() || file.empty()) {
        return;
    }
    for (const char* option : {"checkpoint", "save-weights", "weights"}) {
        for (const std::string& other : arguments.texts(option)) {
            if (fs::weakly_canonical(fs::absolute(other)) == fs::weakly_canonical(fs::absolute(file))) {
                throw InputError({"--output"}, fmt::format("must not be the file of --{}", option));
            }
        }
    }
    checkOutput(file, OutputKind::Other, filesReadBy(setup));
    cli::sendOutputTo(file);
}

} // namespace axon::mpi

int main(int argc, char** argv) {
    axon::prepareStandardStreams();
    const auto words = axon::commandLineWords(argc, argv);
    if (const auto answer = axon::mpi::answerWithoutRanks(words)) {
        const char* rank = std::getenv("OMPI_COMM_WORLD_RANK");
        return (rank != nullptr && std::string(rank) != "0") || std::fputs(answer->c_str(), stdout) >= 0 ? 0
                                                                                                         : 1;
    }
    return axon::mpi::performAsRank([&] { return axon::mpi::perform(words); });
}
