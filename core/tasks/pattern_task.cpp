#include "core/tasks/pattern_task.hpp"

#include "core/tasks/generated.hpp"

#include <fmt/core.h>

#include <cmath>

namespace axon {

PatternTask::PatternTask(std::shared_ptr<const Table> table, const std::vector<LayerSpec>& layers,
                         Options options, Warnings& warnings)
    : table_(std::move(table)), options_(std::move(options)), reset_(optionalColumn(options_.reset)),
      learn_(optionalColumn(options_.learn)) {
    if (table_->rowCount() == 0) {
        throw InputError({table_->file, table_->headerLine}, "there are no patterns below the header");
    }
    std::vector<std::string> used = options_.otherColumns;
    used.insert(used.end(), {options_.frequency, options_.reset, options_.learn});
    feeds_ = matchColumns(*table_, layers, warnings, used);
    sumFrequencies();
}

const Column* PatternTask::optionalColumn(const std::string& name) const {
    return name.empty() ? nullptr : findNumberColumn(*table_, name);
}

double PatternTask::valueIn(const Column* column, double fallback) const {
    return column == nullptr || std::isnan(column->numbers[row_]) ? fallback : column->numbers[row_];
}

void PatternTask::sumFrequencies() {
    const Column* column = optionalColumn(options_.frequency);
    double sum = 0;
    for (size_t row = 0; column != nullptr && row < table_->rowCount(); ++row) {
        if (!(column->numbers[row] >= 0) || !std::isfinite(sum += column->numbers[row])) {
            throw InputError({table_->file, table_->rowLines[row]},
                             fmt::format("{} must be a number from 0 up", column->name));
        }
        frequencySums_.push_back(sum);
    }
    if (column != nullptr && sum == 0) {
        throw InputError({table_->file, table_->headerLine}, fmt::format("{} is 0 in every row", column->name));
    }
}

std::vector<std::string> PatternTask::trialNames() const {
    std::vector<std::string> names(table_->rowCount());
    for (size_t row = 0; row < names.size(); ++row) {
        names[row] = trialName(*table_, row);
    }
    return names;
}

int PatternTask::rowFor(const TrialSlot& slot) {
    if (!slot.inFileOrder && !frequencySums_.empty()) {
        const double drawn = randomFor(slot).nextUniform() * frequencySums_.back();
        return static_cast<int>(std::ranges::upper_bound(frequencySums_, drawn) - frequencySums_.begin());
    }
    if (slot.inFileOrder || !options_.permuted) {
        return slot.trial;
    }
    if (const std::pair key(slot.seed, slot.epoch); order_.empty() || key != orderKey_) {
        order_ = permutedRows(slot.seed, slot.epoch, trialsPerEpoch());
        orderKey_ = key;
    }
    return order_[slot.trial];
}

std::string PatternTask::present(Network& network, const TrialSlot& slot) {
    row_ = rowFor(slot);
    for (size_t layer = 0; valueIn(reset_, 0) != 0 && layer < network.layers().size(); ++layer) {
        network.layers()[layer]->rest();
    }
    apply(network, Part::All);
    if (options_.firstCycle > 0) {
        apply(network, Part::SilentInputs);
    }
    return trialName(*table_, row_);
}

void PatternTask::beforeCycle(Network& network) {
    const int cycle = network.clock().cycle;
    if (cycle == options_.endCycle) {
        apply(network, Part::SilentInputs);
    } else if (cycle == options_.firstCycle && cycle > 0) {
        apply(network, Part::Inputs);
    }
}

void PatternTask::apply(Network& network, Part part) const {
    for (const Feed& feed : feeds_) {
        Layer& layer = *network.layers()[feed.layer];
        if (part != Part::All && layer.takesTargets()) {
            continue;
        }
        const std::span<const double> values = table_->columns[feed.column].cell(row_);
        for (size_t i = 0; i < values.size(); ++i) {
            if (std::isnan(values[i])) {
                layer.clearInput(feed.units[i]);
            } else {
                layer.setInput(feed.units[i], part == Part::SilentInputs ? 0 : feed.input(values[i]));
            }
        }
    }
}

void PatternTask::visit(StateVisitor& state) {
    state.value("row", row_);
    // A checkpoint may be of a longer table.
    row_ = std::min(row_, trialsPerEpoch() - 1);
}

BlankTask::BlankTask(const std::vector<LayerSpec>& layers, Warnings& warnings) {
    if (const auto layer = std::ranges::find_if(layers, needsColumn); layer != layers.end()) {
        lack_ = Warning{layer->place, fmt::format("the layer {} needs patterns, and the model names none: add "
                                                  "patterns = \"FILE\" under [train], or give --patterns",
                                                  layer->name)};
        warnings.push_back(*lack_);
    }
}

std::string BlankTask::present(Network& /*network*/, const TrialSlot& /*slot*/) {
    if (lack_) {
        throw InputError(lack_->place, lack_->cause);
    }
    return {};
}

} // namespace axon
