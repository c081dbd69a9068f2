#include "core/lessons/action.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/names.hpp"
#include "core/params/schema.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace axon {
namespace {

using Verb = Action::Verb;

struct Usage {
    std::string verb;
    std::string example; // of what follows it; empty if nothing may
};

// In the order of Action::Verb.
const std::vector<Usage>& usages() {
    static const std::vector<Usage> all{{"set", "Leak=0.5"},   {"reset", ""},
                                        {"init", ""},          {"step", "trial 3"},
                                        {"train", ""},         {"test", "Novel"},
                                        {"try", "Cat"},        {"until", "Go, NoGo"},
                                        {"toggle", "Input:3"}, {"pick", "Hidden:3"},
                                        {"view", "Act"},       {"scope", "Vm, Ge"},
                                        {"panel", "scope"},    {"analyse", "Hidden: similarity"},
                                        {"speed", "200"},      {"curve", "Firing rate"},
                                        {"form", "leabra"},    {"let", "before = Spikes"}};
    return all;
}

std::pair<std::string, std::string> splitAt(std::string_view text, char mark) {
    const size_t at = std::min(text.find(mark), text.size());
    return {std::string(trimmed(text.substr(0, at))),
            std::string(trimmed(text.substr(std::min(at + 1, text.size()))))};
}

int countOf(const std::string& text) {
    constexpr int most = 1'000'000;
    const int64_t count = parseInteger(text).value_or(0);
    if (count < 1 || count > most) {
        throw InputError({}, fmt::format("{} is not a whole number from 1 to {}", inQuotes(text), most));
    }
    return static_cast<int>(count);
}

// Returns whether all that the verb needs is there.
bool readOperands(Action& action) {
    const std::string rest = action.subject;
    switch (action.verb) {
    case Verb::Reset:
    case Verb::Init:
    case Verb::Train:
        return rest.empty();
    case Verb::Test:
        return true;
    case Verb::Set:
    case Verb::Let:
        std::tie(action.subject, action.value) = splitAt(rest, '=');
        return !action.subject.empty() && !action.value.empty();
    case Verb::Toggle:
    case Verb::Pick:
    case Verb::Analyse:
        std::tie(action.subject, action.value) = splitAt(rest, ':');
        return !action.subject.empty() && !action.value.empty();
    case Verb::Step:
        std::tie(action.subject, action.value) = splitAt(rest, ' ');
        return !rest.empty();
    case Verb::Until:
    case Verb::Scope:
        action.items = splitList(rest);
        return !action.items.empty();
    default:
        return !rest.empty();
    }
}

void interpretOperands(Action& action) {
    switch (action.verb) {
    case Verb::Step:
        action.grain = static_cast<Grain>(
            indexAmong({"cycle", "quarter", "phase", "trial", "epoch", "run"}, action.subject, "step size"));
        action.count = action.value.empty() ? 1 : countOf(action.value);
        break;
    case Verb::Speed:
        action.count = action.subject == "max" ? 0 : countOf(action.subject);
        break;
    case Verb::Panel:
        indexAmong(lessonPanels(), action.subject, "panel");
        break;
    case Verb::Analyse:
        indexAmong(lessonAnalyses(), action.value, "analysis");
        break;
    case Verb::Let:
        if (parseExpression(action.subject).kind != Expression::Kind::Name) {
            throw InputError({}, inQuotes(action.subject) + " is not a name");
        }
        action.formula = parseExpression(action.value);
        break;
    default:
        break;
    }
}

Action parseAction(std::string_view text, const Place& place) {
    std::vector<std::string> verbs;
    std::ranges::transform(usages(), std::back_inserter(verbs), &Usage::verb);
    const auto [word, rest] = splitAt(text, ' ');
    const size_t verb = indexAmong(verbs, word, "action");
    Action action{
        .verb = static_cast<Verb>(verb), .subject = rest, .source = std::string(text), .place = place};
    if (!readOperands(action)) {
        throw InputError({}, fmt::format("{} is not of the form {}", inQuotes(text),
                                         inQuotes(trimmed(word + " " + usages()[verb].example))));
    }
    interpretOperands(action);
    return action;
}

} // namespace

const std::vector<std::string>& lessonPanels() {
    static const std::vector<std::string> names{
        "channels", "controls",        "curves",   "gating",      "health",     "inspector", "learningCurve",
        "logs",     "memory",          "messages", "model",       "parameters", "patterns",  "prediction",
        "raster",   "representations", "scope",    "testResults", "unit"};
    return names;
}

const std::vector<std::string>& lessonAnalyses() {
    static const std::vector<std::string> names{"spectrum", "scatter", "similarity", "rsa",
                                                "tree",     "weights", "fields",     "activity"};
    return names;
}

Script parseScript(std::string_view text, const Place& place) {
    Script script;
    try {
        for (size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
            end = std::min(text.find(';', begin), text.size());
            if (const std::string_view one = trimmed(text.substr(begin, end - begin)); !one.empty()) {
                script.push_back(parseAction(one, place));
            }
        }
    } catch (const InputError& error) {
        throw InputError(place, error.cause());
    }
    if (script.empty()) {
        throw InputError(place, "there is no action here, such as \"step trial\"");
    }
    return script;
}

} // namespace axon
