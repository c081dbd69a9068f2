#include "app/cli/thresholds.hpp"

#include "core/params/schema.hpp"

namespace axon::cli {

Options thresholdOptions() {
    return {{"hog", "X", "a unit whose ActAvg is above X is a hog (default 0.3)"},
            {"dead", "X", "a unit whose ActAvg is below X is dead (default 0.01)"},
            {"strong", "X", "a component with a variance of at least X is strong (default 0.01)"}};
}

HealthThresholds thresholdsFrom(const Arguments& arguments) {
    const auto read = [&](const std::string& name, double fallback) {
        return arguments.has(name)
                   ? parseParamValue({.path = "--" + name, .range = positive}, arguments.text(name))
                   : fallback;
    };
    const HealthThresholds usual;
    return {read("hog", usual.hog), read("dead", usual.dead), read("strong", usual.strong)};
}

} // namespace axon::cli
