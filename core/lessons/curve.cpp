#include "core/lessons/curve.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/lessons/experiments.hpp"
#include "core/model/controls.hpp"
#include "core/params/option_reader.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {
namespace {

// Takes the options "plot.NAME" out of the recipe.
std::vector<Curve::Plot> takePlots(Recipe& recipe) {
    constexpr std::string_view key = "plot.";
    std::vector<Curve::Plot> plots;
    std::erase_if(recipe.options, [&](const Setting& option) {
        try {
            if (option.path.starts_with(key)) {
                plots.push_back({option.path.substr(key.size()), parseExpression(option.value), option.place});
            }
        } catch (const InputError& error) {
            throw InputError(option.place, error.cause());
        }
        return option.path.starts_with(key);
    });
    return plots;
}

std::vector<double> readValues(OptionReader& options, const Control& slider) {
    // A bound is read as a float, which may lie just outside the slider's.
    const double slack = (std::abs(slider.min) + std::abs(slider.max)) * 1e-6;
    const Range range{.min = slider.min - slack, .max = slider.max + slack};
    const double from = options.number("from", range, slider.min);
    const double to = options.number("to", range, slider.max);
    std::vector<double> values(options.integer("points", {.min = 2, .max = 1000}, 11));
    for (size_t point = 0; point < values.size(); ++point) {
        const double value =
            std::lerp(from, to, static_cast<double>(point) / static_cast<double>(values.size() - 1));
        values[point] =
            std::clamp(parseDouble(fmt::format("{:.6g}", value)).value_or(value), slider.min, slider.max);
    }
    return values;
}

Curve readCurve(Recipe recipe, const std::vector<Control>& controls) {
    Curve curve{.name = recipe.type, .plots = takePlots(recipe)};
    OptionReader options("curve", recipe);
    curve.description = options.text("description", "");
    curve.control = options.text("control", "");
    const auto slider = std::ranges::find(controls, curve.control, &Control::name);
    if (slider == controls.end() || slider->type != Control::Type::Slider) {
        options.refuse("control", "control must name one of the model's sliders");
    }
    curve.values = readValues(options, *slider);
    const auto script = std::ranges::find(recipe.options, "do", &Setting::path);
    curve.script = parseScript(options.text("do", "step trial"),
                               script == recipe.options.end() ? recipe.place : script->place);
    if (std::ranges::count(curve.script, Action::Verb::Curve, &Action::verb) > 0) {
        options.refuse("do", "a curve cannot draw a curve");
    }
    curve.seeds = options.integer("seeds", {.min = 1, .max = 100}, 1);
    options.refuseUnknown();
    if (curve.plots.empty()) {
        options.refuse("needs something to plot, as in plot.Activity = \"mean(Hidden)\"");
    }
    return curve;
}

} // namespace

std::vector<Curve> curvesOf(const Model& model) {
    const std::vector<Control> controls = controlsOf(model);
    std::vector<Curve> curves;
    curves.reserve(model.curves.size());
    for (const Recipe& recipe : model.curves) {
        curves.push_back(readCurve(recipe, controls));
    }
    return curves;
}

Curve curveNamed(const Model& model, const std::string& name) {
    std::vector<std::string> names;
    for (Curve& curve : curvesOf(model)) {
        if (names.emplace_back(curve.name) == name) {
            return std::move(curve);
        }
    }
    throw InputError({}, "the model has no curve " + inQuotes(name) + suggestion(name, names));
}

std::optional<Log> drawCurve(const Curve& curve, const BenchSetup& benchSetup,
                             const std::function<bool(double)>& watch) {
    std::vector<std::vector<double>> found(curve.values.size() * curve.seeds);
    std::vector<Experiment> experiments;
    for (size_t index = 0; index < found.size(); ++index) {
        std::vector<std::string> controls = benchSetup.request.controls;
        setControl(benchSetup.model, controls, curve.control, formatNumber(curve.values[index / curve.seeds]));
        experiments.push_back({static_cast<int>(index % curve.seeds), controls, [&, index](Bench& bench) {
                                   bench.perform(curve.script);
                                   for (const Curve::Plot& plot : curve.plots) {
                                       found[index].push_back(bench.measure(plot.formula, plot.place));
                                   }
                               }});
    }
    if (!runExperiments(experiments, benchSetup, watch)) {
        return std::nullopt;
    }
    std::vector<std::string> columns{curve.control};
    std::ranges::transform(curve.plots, std::back_inserter(columns), &Curve::Plot::name);
    Log log(columns);
    for (size_t point = 0; point < curve.values.size(); ++point) {
        std::vector<double> row{curve.values[point]};
        for (size_t plot = 0; plot < curve.plots.size(); ++plot) {
            double sum = 0;
            for (int seed = 0; seed < curve.seeds; ++seed) {
                sum += found[point * curve.seeds + seed][plot];
            }
            row.push_back(sum / curve.seeds);
        }
        log.append(row);
    }
    return log;
}

} // namespace axon
