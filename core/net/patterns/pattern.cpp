#include "core/net/patterns/pattern.hpp"

#include "core/net/patterns/makers.hpp"
#include "core/params/schema.hpp"

#include <fmt/core.h>

namespace axon {
namespace {

struct PatternKind {
    std::string_view name;
    Pattern (*make)(const PatternEnds&, PatternOptions&);
};

constexpr PatternKind kinds[]{
    {"full", [](const PatternEnds& ends,
                PatternOptions& options) { return fullPattern(ends, options.flag("self", false)); }},
    {"one-to-one", [](const PatternEnds& ends, PatternOptions&) { return oneToOnePattern(ends); }},
    {"pool-one-to-one", [](const PatternEnds& ends, PatternOptions&) { return poolOneToOnePattern(ends); }},
    {"random", randomPattern},
    {"pool-random", poolRandomPattern},
    {"pool-tile", poolTilePattern},
    {"rect", rectPattern},
    {"circle", circlePattern},
};

} // namespace

Pattern makePattern(const PatternSpec& spec, const PatternEnds& ends) {
    for (const PatternKind& kind : kinds) {
        if (kind.name == spec.type) {
            PatternOptions options(spec);
            Pattern pattern = kind.make(ends, options);
            options.refuseUnknown();
            return pattern;
        }
    }
    throw InputError(spec.place, fmt::format("unknown connection pattern \"{}\"{}", spec.type,
                                             suggestion(spec.type, patternNames())));
}

std::vector<std::string> patternNames() {
    std::vector<std::string> names;
    for (const PatternKind& kind : kinds) {
        names.emplace_back(kind.name);
    }
    return names;
}

bool PatternOptions::flag(std::string_view name, bool fallback) {
    const Setting* option = find(name);
    return option == nullptr ? fallback : parse(*option, option->value, ParamInfo::Type::Switch, anyValue) != 0;
}

double PatternOptions::number(std::string_view name, Range range, std::optional<double> fallback) {
    if (const Setting* option = find(name)) {
        return parse(*option, option->value, ParamInfo::Type::Real, range);
    }
    if (!fallback) {
        refuse(fmt::format("needs \"{}\", a number {}", name, range.describe()));
    }
    return *fallback;
}

std::array<double, 2> PatternOptions::numberPair(std::string_view name, Range range, double fallback) {
    return pair(name, ParamInfo::Type::Real, range, fallback);
}

std::array<int, 2> PatternOptions::integerPair(std::string_view name, Range range, int fallback) {
    const auto [y, x] = pair(name, ParamInfo::Type::Integer, range, fallback);
    return {static_cast<int>(y), static_cast<int>(x)};
}

int PatternOptions::integer(std::string_view name, Range range, int fallback) {
    const Setting* option = find(name);
    return option == nullptr ? fallback
                             : static_cast<int>(parse(*option, option->value, ParamInfo::Type::Integer, range));
}

bool PatternOptions::has(std::string_view name) const {
    return std::ranges::find(spec_.options, name, &Setting::path) != spec_.options.end();
}

std::array<double, 2> PatternOptions::pair(std::string_view name, ParamInfo::Type type, Range range,
                                           double fallback) {
    const Setting* option = find(name);
    if (option == nullptr) {
        return {fallback, fallback};
    }
    const std::string_view text = option->value;
    const size_t comma = text.find(',');
    if (comma != text.rfind(',')) {
        throw InputError(option->place,
                         fmt::format("in the pattern \"{}\", {} must be one number or [y, x], not a list of {}",
                                     spec_.type, name, std::ranges::count(text, ',') + 1));
    }
    const double y = parse(*option, text.substr(0, comma), type, range);
    return {y, comma == std::string_view::npos ? y : parse(*option, text.substr(comma + 1), type, range)};
}

void PatternOptions::refuse(const std::string& cause) const {
    throw InputError(spec_.place, fmt::format("the pattern \"{}\" {}", spec_.type, cause));
}

void PatternOptions::refuseUnknown() const {
    for (const Setting& option : spec_.options) {
        if (std::find(known_.begin(), known_.end(), option.path) == known_.end()) {
            throw InputError(option.place, fmt::format("the pattern \"{}\" has no option \"{}\"{}", spec_.type,
                                                       option.path, suggestion(option.path, known_)));
        }
    }
}

const Setting* PatternOptions::find(std::string_view name) {
    known_.emplace_back(name);
    for (const Setting& option : spec_.options) {
        if (option.path == name) {
            return &option;
        }
    }
    return nullptr;
}

double PatternOptions::parse(const Setting& option, std::string_view text, ParamInfo::Type type,
                             Range range) const {
    try {
        return parseParamValue({.path = option.path, .type = type, .range = range}, text);
    } catch (const InputError& error) {
        throw InputError(option.place, fmt::format("in the pattern \"{}\", {}", spec_.type, error.cause()));
    }
}

Wiring wiringOfRuns(const PatternEnds& ends, const RunsOfSender& runsOf) {
    std::vector<size_t> starts{0};
    std::vector<Wiring::Run> runs;
    std::vector<Wiring::Run> own;
    for (int sender = 0; sender < ends.from.size(); ++sender) {
        own.clear();
        runsOf(sender, own);
        for (const Wiring::Run& run : own) {
            if (runs.size() > starts.back() && runs.back().first + runs.back().count == run.first) {
                runs.back().count += run.count;
            } else if (run.count > 0) {
                runs.push_back(run);
            }
        }
        starts.push_back(runs.size());
    }
    return Wiring::fromRuns(ends.to.size(), std::move(starts), std::move(runs));
}

Pattern patternOfRuns(const PatternEnds& ends, RunsOfSender runsOf) {
    Pattern pattern;
    std::vector<Wiring::Run> row;
    for (int sender = 0; sender < ends.from.size(); ++sender) {
        row.clear();
        runsOf(sender, row);
        pattern.bytes += row.size() * sizeof(Wiring::Run);
        for (const Wiring::Run& run : row) {
            pattern.synapses += run.count;
        }
    }
    pattern.build = [ends, runsOf = std::move(runsOf)](const RandomStream&) {
        return wiringOfRuns(ends, runsOf);
    };
    return pattern;
}

} // namespace axon
