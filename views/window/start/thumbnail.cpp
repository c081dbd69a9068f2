#include "views/window/start/thumbnail.hpp"

#include "core/editing/named_files.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/simulation.hpp"
#include "views/base/text.hpp"
#include "views/session/files/outside_files.hpp"

#include <QImageReader>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace axon::views {
namespace {

constexpr int cyclesToRun = 400;

// Null if there is none that can be read.
QImage pictureBeside(const std::filesystem::path& modelFile) {
    constexpr int longestSide = 900;
    const std::filesystem::path file = modelFile.parent_path() / "picture.png";
    if (std::error_code ignored;
        !is_regular_file(file, ignored) || !liesWithin(file, modelFile.parent_path())) {
        return {};
    }
    QImageReader reader(toQt(file.string()), "png");
    reader.setAutoDetectImageFormat(false);
    const QImage picture = reader.read();
    return std::max(picture.width(), picture.height()) > longestSide
               ? picture.scaled(longestSide, longestSide, Qt::KeepAspectRatio, Qt::SmoothTransformation)
               : picture;
}

// Judged as if all paths were full.
bool isQuickToRun(const Model& model) {
    constexpr int64_t mostUnits = 5000;
    constexpr int64_t mostSynapses = 1'000'000;
    int64_t units = 0;
    int64_t synapses = 0;
    for (const LayerSpec& layer : model.layers) {
        units += layer.shape.size();
    }
    for (const PathSpec& path : model.paths) {
        synapses += int64_t{model.layers[path.from].shape.size()} * model.layers[path.to].shape.size();
    }
    return units <= mostUnits && synapses <= mostSynapses;
}

// Spiking units seldom get far above a third of their range, and would look faint.
void stretch(std::vector<float>& values) {
    float peak = 0.3F;
    for (float& value : values) {
        value = std::isfinite(value) ? std::max(value, 0.0F) : 0;
        peak = std::max(peak, value);
    }
    for (float& value : values) {
        value /= peak;
    }
}

// Keeps the busiest moment, as a trial may begin or end in silence.
void watchRun(Thumbnail& thumbnail, const std::stop_token& stop) {
    Simulation simulation(loadSetup(thumbnail.model, {.threads = 1}));
    const bool isLone = simulation.outline()->neuronCount() == 1;
    const std::vector<LayerSpec>& layers = thumbnail.model.layers;
    auto waiting =
        std::ranges::find(layers, true, &LayerSpec::toggles); // its input is toggled if all stays silent
    float busiest = -1;
    for (int cycle = 0; cycle < cyclesToRun && !stop.stop_requested(); ++cycle) {
        const Grain ended = simulation.advance();
        std::vector<std::vector<float>> activity;
        float sum = 0;
        for (size_t layer = 0; layer < layers.size(); ++layer) {
            const std::span<const float> values = simulation.unitValues(layer, "Act");
            activity.emplace_back(values.begin(), values.end());
            sum += std::accumulate(values.begin(), values.end(), 0.0F);
        }
        if (sum > busiest) {
            busiest = sum;
            thumbnail.activity = std::move(activity);
        }
        if (const auto potential = simulation.unitValues(0, "Vm"); isLone && !potential.empty()) {
            thumbnail.trace.push_back(potential.front());
        }
        // A later trial would show another pattern, which is no better than the first.
        if (ended >= Grain::Trial && busiest > 0.1F) {
            break;
        }
        if (ended >= Grain::Trial && waiting != layers.end()) {
            simulation.toggleInput(std::exchange(waiting, layers.end()) - layers.begin(), 0);
        }
    }
    std::ranges::for_each(thumbnail.activity, stretch);
    stretch(thumbnail.trace);
}

} // namespace

Thumbnail makeThumbnail(const std::filesystem::path& file, const std::stop_token& stop) {
    Thumbnail thumbnail{.picture = pictureBeside(file)};
    try {
        thumbnail.model = readModel(file);
        if (isQuickToRun(thumbnail.model) && unallowedFiles(thumbnail.model).empty()) {
            watchRun(thumbnail, stop);
        }
    } catch (const std::exception& error) {
        thumbnail.activity.clear();
        thumbnail.trace.clear();
        thumbnail.fault = toQt(error.what());
    }
    return thumbnail;
}

} // namespace axon::views
