#include "core/document/script_text.hpp"

#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace axon {
namespace {

using Texts = std::vector<std::string>;

std::string shellWord(std::string_view text) {
    constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./";
    if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
        return std::string(text);
    }
    std::string word = "'";
    for (const char letter : text) {
        word += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return word + "'";
}

// Nothing for an empty value. One that looks like an option must be joined to its own.
std::string option(std::string_view name, const std::string& value) {
    return value.empty() ? ""
                         : fmt::format(" --{}{}{}", name, value.starts_with('-') ? '=' : ' ', shellWord(value));
}

Texts sheetsOf(const SetupRequest& request) {
    Texts names(request.sheets.size());
    std::ranges::transform(request.sheets, names.begin(), [](const auto& file) { return file.string(); });
    return names;
}

std::string command(std::string_view verb, const SetupRequest& request) {
    std::string text = fmt::format("axon {} {} --seed {}", verb, shellWord(request.model), request.seed);
    const auto add = [&](std::string_view name, const Texts& values) {
        for (const std::string& value : values) {
            text += option(name, value);
        }
    };
    add("epochs", {request.epochs ? std::to_string(*request.epochs) : ""});
    add("params", sheetsOf(request));
    add("param-set", request.paramSets);
    add("control", request.controls);
    add("task", request.taskOptions);
    add("patterns", {request.patterns.string()});
    add("encoding", {request.patterns.empty() ? "" : request.encoding});
    add("weights", {request.weights.string()});
    text += request.partialWeights ? " --partial-weights" : "";
    add("set", request.settings);
    return text;
}

std::string pythonString(std::string_view text) {
    std::string literal = "\"";
    for (const char letter : text) {
        if (const auto byte = static_cast<unsigned char>(letter); byte < ' ' || byte == 0x7F) {
            literal += fmt::format("\\x{:02x}", byte);
        } else {
            literal += letter == '"' || letter == '\\' ? std::string{'\\', letter} : std::string{letter};
        }
    }
    return literal + '"';
}

// Of "Name=Value".
std::string pythonEntry(std::string_view text) {
    const size_t equals = text.find('=');
    return pythonString(trimmed(text.substr(0, equals))) + ": " +
           pythonString(trimmed(text.substr(equals + 1)));
}

// Nothing if there are no items; several get a line each.
std::string pythonArgument(std::string_view name, std::string_view brackets, const Texts& items,
                           std::string (*write)(std::string_view)) {
    std::string inner;
    for (const std::string& item : items) {
        inner += items.size() == 1 ? write(item) : "\n        " + write(item) + ',';
    }
    return items.empty() ? ""
                         : fmt::format("    {}={}{}{}{},\n", name, brackets.front(), inner,
                                       items.size() == 1 ? "" : "\n    ", brackets.back());
}

} // namespace

std::string runCommand(const SetupRequest& request) {
    return command("run", request);
}

std::string sweepCommand(const SetupRequest& request, const std::vector<Variation>& variations, int runs) {
    std::string text = command("sweep", request);
    for (const Variation& variation : variations) {
        std::string values;
        for (const std::string& value : variation.values) {
            values += values.empty() ? '=' : ',';
            values += value.find(',') == std::string::npos ? value : '[' + value + ']';
        }
        text += option("vary", variation.name() + values);
    }
    return fmt::format("{} --runs {} --summary", text, runs);
}

std::string pythonScript(const SetupRequest& request) {
    std::string text =
        fmt::format("import axon_workbench as axon\n\nsim = axon.Simulation(\n    {},\n    seed={},\n",
                    pythonString(request.model), request.seed);
    if (request.epochs) {
        text += fmt::format("    epochs={},\n", *request.epochs);
    }
    text += pythonArgument("params", "[]", sheetsOf(request), pythonString);
    text += pythonArgument("param_sets", "[]", request.paramSets, pythonString);
    text += pythonArgument("controls", "{}", request.controls, pythonEntry);
    text += pythonArgument("task", "{}", request.taskOptions, pythonEntry);
    if (!request.patterns.empty()) {
        text += fmt::format("    patterns={},\n", pythonString(request.patterns.string()));
        text +=
            request.encoding.empty() ? "" : fmt::format("    encoding={},\n", pythonString(request.encoding));
    }
    if (!request.weights.empty()) {
        text += fmt::format("    weights={},\n", pythonString(request.weights.string()));
    }
    text += request.partialWeights ? "    partial_weights=True,\n" : "";
    text += pythonArgument("set", "[]", request.settings, pythonString);
    return text + ")\nsim.train()\nlog = sim.epoch_log()\n";
}

} // namespace axon
