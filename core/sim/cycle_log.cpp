#include "core/sim/cycle_log.hpp"

#include "core/net/network.hpp"
#include "core/sim/history.hpp"

#include <algorithm>
#include <numeric>

namespace axon {
namespace {

struct Source {
    size_t layer = 0;
    size_t variable = 0;
    std::optional<int> unit; // otherwise the mean
};

std::vector<Source> addColumns(const Network& network, std::optional<UnitRef> picked,
                               std::vector<std::string>& columns) {
    std::vector<Source> sources;
    const auto add = [&](const Layer& layer, std::optional<int> unit, const auto& isWanted) {
        const auto& variables = layer.store().variables();
        for (size_t index = 0; index < variables.size(); ++index) {
            if (const VariableInfo& info = *variables[index].info; isWanted(info)) {
                columns.push_back((unit ? "Unit" : layer.name()) + "." + std::string(info.name));
                sources.push_back({layer.index(), index, unit});
            }
        }
    };
    for (const auto& layer : network.layers()) {
        add(*layer, std::nullopt, [](const VariableInfo& info) {
            return info.name == "Act" || info.name == "Vm" || info.name == "Ge" || info.name == "Gi";
        });
    }
    if (picked) {
        add(*network.layers()[picked->layer], picked->unit,
            [](const VariableInfo& info) { return !info.group.empty(); });
    }
    return sources;
}

std::shared_ptr<const CycleLog> readHistory(const Vantage& vantage) {
    auto reading = std::make_shared<CycleLog>();
    reading->span = vantage.history.span();
    reading->unit = vantage.watch.picked;
    std::vector<std::string> columns{"Time", "Trial", "Cycle", "PlusPhase"};
    const std::vector<Source> sources = addColumns(vantage.simulation.network(), reading->unit, columns);
    reading->log = Log(std::move(columns));
    vantage.history.forEachCycle(reading->span, [&](const PastCycle& past) {
        const Progress& at = past.progress();
        std::vector<double> row{static_cast<double>(at.elapsedCycles - 1), 1.0 * at.trial, 1.0 * at.cycle,
                                at.plusPhase ? 1.0 : 0.0};
        for (const Source& source : sources) {
            const std::span<const float> values = past.valuesAt(source.layer, source.variable);
            row.push_back(source.unit ? values[*source.unit]
                                      : std::reduce(values.begin(), values.end(), 0.0) /
                                            static_cast<double>(values.size()));
        }
        reading->log.append(row, at.trialName);
    });
    return reading;
}

class CycleLogProbe : public Probe {
public:
    void restart(const Simulation& /*simulation*/) override { last_.reset(); }
    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        if (vantage.running) {
            last_.reset();
        } else if (!last_ || last_->span != vantage.history.span() || last_->unit != vantage.watch.picked) {
            last_ = readHistory(vantage);
        }
        return last_;
    }

private:
    std::shared_ptr<const CycleLog> last_;
};

} // namespace

std::shared_ptr<Probe> makeCycleLogProbe() {
    return std::make_shared<CycleLogProbe>();
}

} // namespace axon
