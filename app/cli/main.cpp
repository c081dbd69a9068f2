#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "app/options/setup_options.hpp"
#include "core/compute/vector_target.hpp"
#include "core/formats/platform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace axon::cli {
namespace {

using Words = std::vector<std::string>;

Options generalOptions() {
    return {helpOption(),
            versionOption(),
            {"vector-targets", "",
             "list the instruction sets that the engine can use here, the best first; the environment "
             "variable AXON_VECTOR_TARGET chooses one"}};
}

Options optionsOf(const Verb& verb) {
    return verb.options + Options{helpOption(), versionOption()};
}

std::string synopsis(const Verb& verb) {
    return verb.operand.empty() ? verb.name : verb.name + " " + verb.operand;
}

constexpr const char* modelHelp =
    "MODEL is the name of a bundled model, a model file, or a folder that holds model.toml.\n";

std::string generalHelp() {
    std::string text = "Usage: axon COMMAND [MODEL or FILE] [OPTIONS]\n\n"
                       "Trains, tests and traces biologically based neural networks.\n\nCommands:\n";
    for (const auto& verb : allVerbs()) {
        text += fmt::format("  {:<21}{}\n", synopsis(verb), verb.summary);
    }
    return text +
           fmt::format("\n{}Tables go to standard output, tab-separated; messages go to standard error.\n"
                       "\"axon COMMAND --help\" gives a command's options.\n\nOptions:\n{}",
                       modelHelp, describeOptions(generalOptions()));
}

std::string verbHelp(const Verb& verb) {
    return fmt::format("Usage: axon {} [OPTIONS]\n\n{}\n{}\nOptions:\n{}", synopsis(verb), verb.details,
                       verb.operand == "MODEL" ? modelHelp : "", describeOptions(optionsOf(verb)));
}

std::string versionLine() {
    return fmt::format("axon {}\n", programVersion());
}

int show(const std::string& text) {
    writeOutput(text);
    return 0;
}

int performVerb(const Verb& verb, const Words& words) {
    const Arguments arguments(words, optionsOf(verb), verb.operand.empty() ? 0 : 1);
    if (arguments.has("help")) {
        return show(verbHelp(verb));
    }
    if (arguments.has("version")) {
        return show(versionLine());
    }
    if (!verb.operand.empty() && (arguments.operands().empty() || arguments.operands().front().empty())) {
        throw InputError({}, fmt::format("{0} needs a {1}; see \"axon {0} --help\"", verb.name, verb.operand));
    }
    return verb.perform(arguments);
}

// "axon --seed 2 run ra25" would otherwise be told that there is no --seed.
void refuseOptionOfVerb(const std::string& word) {
    const auto name = word.substr(0, word.find('='));
    for (const auto& verb : allVerbs()) {
        if (std::any_of(verb.options.begin(), verb.options.end(),
                        [&](const Option& option) { return "--" + option.name == name; })) {
            throw InputError({name},
                             fmt::format("must follow a command, as in \"axon {} {}\"", synopsis(verb), name));
        }
    }
}

int performWithoutVerb(const Words& words) {
    refuseOptionOfVerb(words.front());
    const Arguments arguments(words, generalOptions());
    if (arguments.has("help")) {
        const auto& operands = arguments.operands();
        return show(operands.empty() ? generalHelp() : verbHelp(findVerb(operands.front())));
    }
    if (arguments.has("version")) {
        return show(versionLine());
    }
    if (!arguments.has("vector-targets")) {
        throw InputError({}, "the first word must be a command; see \"axon --help\"");
    }
    for (const auto& name : vectorTargetNames()) {
        writeOutput(name + "\n");
    }
    return 0;
}

int perform(Words words) {
    if (words.empty()) {
        std::fputs(generalHelp().c_str(), stderr);
        return 2;
    }
    if (words.front() == "help") {
        words.front() = "--help";
    }
    if (words.front().starts_with('-')) {
        return performWithoutVerb(words);
    }
    return performVerb(findVerb(words.front()), {words.begin() + 1, words.end()});
}

} // namespace
} // namespace axon::cli

int main(int argc, char** argv) {
    axon::prepareStandardStreams();
    try {
        return axon::cli::perform(axon::commandLineWords(argc, argv));
    } catch (const axon::InputError& error) {
        axon::cli::report(error.what());
        return 2;
    } catch (const std::bad_alloc&) {
        axon::cli::report("out of memory");
    } catch (const std::exception& error) {
        axon::cli::report(error.what());
    }
    return 1;
}
