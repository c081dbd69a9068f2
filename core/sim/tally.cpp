#include "core/sim/tally.hpp"

#include "core/net/peers.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr double none = std::numeric_limits<double>::quiet_NaN();

} // namespace

std::vector<Measure> measuresOf(const Network& network, const Task& task) {
    std::vector<Measure> measures;
    for (const auto& layer : network.layers()) {
        const size_t earlier = measures.size();
        layer->listMeasures(measures);
        for (Measure& own : std::span(measures).subspan(earlier)) {
            if (std::ranges::count(std::span(measures).first(earlier), own.name, &Measure::name) > 0) {
                own.name.insert(0, layer->name());
            }
        }
    }
    task.listMeasures(network, measures);
    return measures;
}

Tally::Tally(const std::vector<Measure>& measures) {
    std::ranges::transform(measures, std::back_inserter(names_), &Measure::name);
    std::ranges::transform(measures, std::back_inserter(areCounts_), &Measure::isCount);
    clear();
}

void Tally::beginEpoch() {
    sums_.assign(names_.size(), 0);
    counts_.assign(names_.size(), 0);
}

void Tally::addTrial(const std::vector<Measure>& measures) {
    for (size_t column = 0; column < names_.size(); ++column) {
        ofTrial_[column] = measures.at(column).value;
        if (!std::isnan(ofTrial_[column])) {
            sums_[column] += ofTrial_[column];
            ++counts_[column];
        }
    }
}

void Tally::combine(Peers& peers) {
    peers.sum(std::span(sums_));
    peers.sum(std::span(counts_));
}

void Tally::endEpoch() {
    for (size_t column = 0; column < names_.size(); ++column) {
        ofEpoch_[column] =
            counts_[column] > 0 ? sums_[column] / (areCounts_[column] ? 1 : counts_[column]) : none;
    }
    beginEpoch();
}

void Tally::clear() {
    ofTrial_.assign(names_.size(), none);
    ofEpoch_ = ofTrial_;
    beginEpoch();
}

void Tally::visit(StateVisitor& state) {
    for (size_t column = 0; column < names_.size(); ++column) {
        state.within(names_[column], [&] {
            state.value("ofTrial", ofTrial_[column]);
            state.value("ofEpoch", ofEpoch_[column]);
            state.value("sum", sums_[column]);
            state.value("count", counts_[column]);
        });
    }
}

} // namespace axon
