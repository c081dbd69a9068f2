#pragma once

#include "core/lessons/bench.hpp"

namespace axon {

// A [[curve]]: a slider swept over its range, and what is measured at each value.
struct Curve {
    struct Plot {
        std::string name;
        Expression formula;
        Place place;
    };

    std::string name;
    std::string description;
    std::string control;
    std::vector<double> values;
    Script script; // on a fresh simulation, after the control is set
    std::vector<Plot> plots;
    int seeds = 1;
};

// These throw an InputError.
std::vector<Curve> curvesOf(const Model& model);
Curve curveNamed(const Model& model, const std::string& name);

// A row for each value, with a column for the control and one for each plot, as means over the seeds. The other
// controls stay as the apparatus has them. `watch` gets the share that is done, and cancels by returning false;
// then there is no result.
std::optional<Log> drawCurve(const Curve& curve, const BenchSetup& benchSetup,
                             const std::function<bool(double)>& watch);

} // namespace axon
