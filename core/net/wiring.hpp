#pragma once

#include "core/compute/float_array.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace axon {

// Which units a path connects. Synapse variables are arrays of *slots*, sender after sender, and within a
// sender by rising receiver.
class Wiring {
public:
    enum class Layout {
        Dense,  // every pair; a row is padded to whole vectors with slots that stand for no synapse
        Runs,   // a few stretches of neighbouring receivers for each sender
        Indexed // a receiver's index for each synapse
    };
    struct Run {
        int32_t first = 0;
        int32_t count = 0;
    };
    struct Slots {
        size_t begin = 0;
        size_t end = 0;
    };

    static Wiring dense(int senders, int receivers);
    // `runStarts` holds, for each sender and one more, the index of its first run. Short runs become indexes.
    static Wiring fromRuns(int receivers, std::vector<size_t> runStarts, std::vector<Run> runs);
    static Wiring fromIndexes(int receivers, std::vector<size_t> rowStarts, std::vector<int32_t> indexes);
    // As many synapses between the same layers, in this one's layout if that suits them. Each row must rise.
    [[nodiscard]] Wiring withRows(std::vector<size_t> rowStarts, std::vector<int32_t> indexes) const;
    // For each sender, the number of its receivers and then those; and the reverse, null if the list is
    // unsound.
    [[nodiscard]] std::vector<int32_t> listed() const;
    [[nodiscard]] std::optional<Wiring> withList(std::span<const int32_t> list) const;

    [[nodiscard]] Layout layout() const { return layout_; }
    [[nodiscard]] int senders() const { return static_cast<int>(rowStarts_.size()) - 1; }
    [[nodiscard]] int receivers() const { return receivers_; }
    [[nodiscard]] size_t slotCount() const { return rowStarts_.back(); }
    [[nodiscard]] size_t synapseCount() const;
    // For each receiver, how many senders it has.
    [[nodiscard]] std::vector<float> fanIn() const;

    [[nodiscard]] size_t rowStart(int sender) const { return rowStarts_[sender]; }
    [[nodiscard]] const int32_t* indexes() const { return indexes_.data(); }
    // Only for the layout of runs.
    [[nodiscard]] const Run* firstRun(int sender) const { return runs_.data() + runStarts_[sender]; }
    // A sender's synapses onto a range of receivers.
    [[nodiscard]] Slots slotsOf(int sender, UnitRange range) const;
    [[nodiscard]] std::optional<size_t> find(int sender, int receiver) const;

    // Calls visit(slot, receivers) for each stretch of a sender's row within `range`. Not for the indexed
    // layout.
    template <class Visit>
    void forEachRun(int sender, UnitRange range, const Visit& visit) const {
        size_t slot = rowStarts_[sender];
        if (layout_ == Layout::Dense) {
            visit(slot + range.begin, range);
            return;
        }
        for (size_t i = runStarts_[sender]; i < runStarts_[sender + 1] && runs_[i].first < range.end; ++i) {
            const Run run = runs_[i];
            const UnitRange part{std::max(run.first, range.begin), std::min(run.first + run.count, range.end)};
            if (!part.empty()) {
                visit(slot + (part.begin - run.first), part);
            }
            slot += run.count;
        }
    }

    // Calls visit(slot, receiver) for each of a sender's synapses within `range`.
    template <class Visit>
    void forEachSynapse(int sender, UnitRange range, const Visit& visit) const {
        if (layout_ == Layout::Indexed) {
            const Slots part = slotsOf(sender, range);
            for (size_t slot = part.begin; slot < part.end; ++slot) {
                visit(slot, indexes_[slot]);
            }
            return;
        }
        forEachRun(sender, range, [&](size_t slot, UnitRange part) {
            for (int receiver = part.begin; receiver < part.end; ++receiver) {
                visit(slot++, receiver);
            }
        });
    }

private:
    Layout layout_ = Layout::Indexed;
    int receivers_ = 0;
    std::vector<size_t> rowStarts_{0};
    std::vector<size_t> runStarts_;
    std::vector<Run> runs_;
    std::vector<int32_t> indexes_;
};

} // namespace axon
