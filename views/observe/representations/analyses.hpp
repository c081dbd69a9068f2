#pragma once

#include "core/analysis/clustering.hpp"
#include "core/analysis/similarity.hpp"
#include "views/charts/figure.hpp"

namespace axon {
class Simulation;
}

namespace axon::views {

enum class Analysis { Spectrum, Scatter, Similarity, Rsa, Tree, Weights, Fields, Activity };

struct AnalysisRequest {
    Analysis analysis = Analysis::Spectrum;
    size_t layer = 0;
    size_t across = 0; // components, from 0
    size_t up = 1;
    Metric metric = Metric::Correlation;
    Linkage linkage = Linkage::Average;
    std::optional<size_t> path; // into the layer
    size_t source = 0;          // a layer

    bool operator==(const AnalysisRequest&) const = default;
};

// A copy of the simulation, and its layers' activity for each pattern once an analysis has needed that.
struct AnalysedCopy {
    std::shared_ptr<Simulation> simulation;
    QStringList patterns;
    std::vector<Matrix> activity;
    bool isCutShort = false; // the pass had more patterns
};

// `proceed` gets the share that is done, and cancels by returning false; then the result is null. Throws, with
// a message for the user, if there is nothing to show.
std::shared_ptr<Figure> analyse(const AnalysisRequest& request, AnalysedCopy& analysed,
                                const std::function<bool(double)>& proceed);

} // namespace axon::views
