#include "views/observe/raster/raster.hpp"

#include "core/sim/history.hpp"
#include "views/session/time_cursor.hpp"

#include <algorithm>
#include <chrono>

namespace axon::views {
namespace {

using Time = std::chrono::steady_clock;

constexpr int rowsInAll = 1024;
constexpr int fewestRows = 16;
// In a run, reading the history takes at most one part in this many of the time.
constexpr int restPerWork = 10;

// It reads the history, so that a flat-out run need not keep its cycles. Only where the history is too large to
// keep any does it look at each cycle as it passes.
class RasterProbe : public Probe {
public:
    RasterProbe(const Outline& outline, std::optional<size_t> layer)
        : layer_(layer), observes_(cyclesWithinBudget(outline) == 0) {}

    void restart(const Simulation& simulation) override {
        raster_ = {};
        raster_.outline = simulation.outline();
        variable_ = raster_.outline->spikes ? "Spike" : "Act";
        const auto& layers = raster_.outline->model.layers;
        const int most = std::max(fewestRows, rowsInAll / static_cast<int>(layer_ ? 1 : layers.size()));
        rows_ = 0;
        for (size_t layer = 0; layer < layers.size(); ++layer) {
            if (layer_.value_or(layer) == layer) {
                const int units = layers[layer].shape.size();
                raster_.bands.push_back({layer, units, (units + most - 1) / most, rows_});
                rows_ += raster_.bands.back().rows();
            }
        }
    }

    [[nodiscard]] std::optional<Grain> observedGrain() const override {
        return observes_ ? std::optional(Grain::Cycle) : std::nullopt;
    }

    std::string observe(const Simulation& simulation) override {
        append(simulation.progress(), [&](size_t layer) { return simulation.unitValues(layer, variable_); });
        return {};
    }

    std::shared_ptr<const Reading> read(const Vantage& vantage) override {
        const CycleSpan span = vantage.history.span();
        const bool lacksSome =
            raster_.columnAt(span.first) == nullptr || raster_.columnAt(span.last) == nullptr;
        const Time::time_point start = Time::now();
        if (observes_ ? lacksSome && !vantage.running : !vantage.running || start >= restsUntil_) {
            raster_.columns.clear();
            vantage.history.forEachCycle(span, [this](const PastCycle& past) {
                append(past.progress(), [&](size_t layer) { return past.values(layer, variable_); });
            });
            restsUntil_ = start + (Time::now() - start) * restPerWork;
        }
        return std::make_shared<Raster>(raster_);
    }

private:
    template <class ValuesOf>
    void append(const Progress& progress, const ValuesOf& valuesOf) {
        auto& columns = raster_.columns;
        if (columns.empty() || raster_.first + std::ssize(columns) != progress.elapsedCycles) {
            columns.clear();
            raster_.first = progress.elapsedCycles;
        } else if (columns.size() == History::longestSpan) {
            columns.erase(columns.begin());
            ++raster_.first;
        }
        auto column = std::make_shared<Raster::Column>(rows_);
        for (const Raster::Band& band : raster_.bands) {
            summarise(valuesOf(band.layer), band.unitsPerRow, column->data() + band.firstRow);
        }
        columns.push_back(std::move(column));
    }

    static void summarise(std::span<const float> values, int unitsPerRow, Raster::Cell* cell) {
        const auto units = static_cast<int>(values.size());
        for (int first = 0; first < units; first += unitsPerRow) {
            const int end = std::min(first + unitsPerRow, units);
            float sum = 0;
            float greatest = 0;
            int leader = first;
            for (int unit = first; unit < end; ++unit) {
                sum += values[unit];
                if (values[unit] > greatest) {
                    greatest = values[unit];
                    leader = unit;
                }
            }
            *cell++ = {sum / static_cast<float>(end - first), leader};
        }
    }

    std::optional<size_t> layer_;
    bool observes_;
    std::string_view variable_;
    int rows_ = 0;
    Raster raster_;
    Time::time_point restsUntil_;
};

} // namespace

std::shared_ptr<Probe> makeRasterProbe(const Outline& outline, std::optional<size_t> layer) {
    return std::make_shared<RasterProbe>(outline, layer);
}

} // namespace axon::views
