#include "core/lessons/checking.hpp"

#include "core/lessons/experiments.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {
namespace {

using Sides = std::vector<std::vector<double>>; // of each expectation of a claim, in one run

std::string briefly(double value) {
    if (value != 0 && std::abs(value) < 1e-6) {
        return "almost 0";
    }
    return std::isnan(value) ? "no value" : fmt::format("{:.4g}", value);
}

Sides measureSides(const Claim& claim, Bench& bench) {
    Sides sides;
    for (const Claim::Expectation& expectation : claim.expectations) {
        std::vector<double>& values = sides.emplace_back();
        for (const Expression& side : expectation.sides) {
            values.push_back(bench.measure(side, expectation.place));
        }
    }
    return sides;
}

bool allHold(const Claim& claim, const Sides& sides) {
    for (size_t index = 0; index < sides.size(); ++index) {
        if (!claim.expectations[index].holds(sides[index])) {
            return false;
        }
    }
    return true;
}

Finding::Figure figureOf(const Expression& side, const std::vector<double>& values) {
    Finding::Figure figure{side.source, 0, std::ranges::min(values), std::ranges::max(values)};
    if (side.kind == Expression::Kind::Name) {
        std::ranges::replace(figure.name, '_', ' ');
    }
    for (const double value : values) {
        figure.mean += value;
    }
    figure.mean = figure.least == figure.most && !std::isnan(figure.mean)
                      ? figure.least
                      : figure.mean / static_cast<double>(values.size());
    return figure;
}

Finding findingOf(const Claim& claim, const std::vector<Sides>& runs) {
    Finding finding;
    Sides means = runs.front();
    for (size_t index = 0; index < means.size(); ++index) {
        for (size_t side = 0; side < means[index].size(); ++side) {
            std::vector<double> values;
            std::ranges::transform(runs, std::back_inserter(values),
                                   [&](const Sides& run) { return run[index][side]; });
            const Expression& formula = claim.expectations[index].sides[side];
            const Finding::Figure figure = figureOf(formula, values);
            means[index][side] = figure.mean;
            if (!formula.isConstant() &&
                std::ranges::count(finding.figures, figure.name, &Finding::Figure::name) == 0) {
                finding.figures.push_back(figure);
                finding.measured +=
                    (finding.measured.empty() ? "" : "; ") + figure.name + " = " + figure.value();
            }
        }
    }
    finding.seedsHeld =
        static_cast<int>(std::ranges::count_if(runs, [&](const Sides& run) { return allHold(claim, run); }));
    finding.holds = claim.onMeans ? allHold(claim, means) : finding.seedsHeld >= claim.seedsNeeded;
    if (claim.seeds > 1) {
        finding.measured += fmt::format("; held in {} of {} seeds", finding.seedsHeld, claim.seeds);
    }
    return finding;
}

// The indexes of claims that do the same.
std::vector<std::vector<size_t>> groupsOf(const std::vector<Claim>& claims) {
    std::vector<std::vector<size_t>> groups;
    for (size_t index = 0; index < claims.size(); ++index) {
        const auto group = std::ranges::find_if(groups, [&](const std::vector<size_t>& members) {
            return std::ranges::equal(claims[members[0]].script, claims[index].script, {}, &Action::source,
                                      &Action::source);
        });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(index);
    }
    return groups;
}

} // namespace

std::string Finding::Figure::value() const {
    return briefly(least) == briefly(most)
               ? briefly(mean)
               : fmt::format("{} ({} to {})", briefly(mean), briefly(least), briefly(most));
}

std::optional<std::vector<Finding>> checkClaims(const std::vector<Claim>& claims, const BenchSetup& benchSetup,
                                                const std::function<bool(double)>& watch,
                                                const std::vector<Script>& links) {
    const std::vector<std::string>& controls = benchSetup.request.controls;
    std::vector<Experiment> experiments;
    const auto followLinks = [&](Bench& bench) {
        for (const Script& link : links) {
            bench.perform(link);
        }
    };
    if (!links.empty()) {
        experiments.push_back({0, controls, followLinks});
    }
    std::vector<std::vector<Sides>> runs(claims.size());
    for (std::vector<size_t>& group : groupsOf(claims)) {
        for (const size_t claim : group) {
            runs[claim].resize(claims[claim].seeds);
        }
        for (int seed = 0; !group.empty(); ++seed) {
            experiments.push_back({seed, controls, [&claims, &runs, group, seed](Bench& bench) {
                                       bench.perform(claims[group[0]].script);
                                       for (const size_t claim : group) {
                                           runs[claim][seed] = measureSides(claims[claim], bench);
                                       }
                                   }});
            std::erase_if(group, [&](size_t claim) { return claims[claim].seeds == seed + 1; });
        }
    }
    if (!experiments.empty() && !runExperiments(experiments, benchSetup, watch)) {
        return std::nullopt;
    }
    std::vector<Finding> findings(claims.size());
    std::ranges::transform(claims, runs, findings.begin(), findingOf);
    return findings;
}

} // namespace axon
