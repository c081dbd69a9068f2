#include "core/net/wiring.hpp"

#include <functional>
#include <numeric>

namespace axon {

Wiring Wiring::dense(int senders, int receivers) {
    Wiring wiring;
    wiring.layout_ = Layout::Dense;
    wiring.receivers_ = receivers;
    for (size_t sender = 1; sender <= static_cast<size_t>(senders); ++sender) {
        wiring.rowStarts_.push_back(sender * padded(receivers));
    }
    return wiring;
}

Wiring Wiring::fromRuns(int receivers, std::vector<size_t> runStarts, std::vector<Run> runs) {
    Wiring wiring;
    wiring.layout_ = Layout::Runs;
    wiring.receivers_ = receivers;
    size_t slot = 0;
    for (size_t sender = 0; sender + 1 < runStarts.size(); ++sender) {
        for (size_t i = runStarts[sender]; i < runStarts[sender + 1]; ++i) {
            slot += runs[i].count;
        }
        wiring.rowStarts_.push_back(slot);
    }

    constexpr size_t shortestUsefulRun = 4;
    if (slot < shortestUsefulRun * runs.size()) {
        std::vector<int32_t> indexes;
        indexes.reserve(slot + maxLanes);
        for (const Run& run : runs) {
            for (int32_t i = 0; i < run.count; ++i) {
                indexes.push_back(run.first + i);
            }
        }
        return fromIndexes(receivers, std::move(wiring.rowStarts_), std::move(indexes));
    }
    wiring.runStarts_ = std::move(runStarts);
    wiring.runs_ = std::move(runs);
    return wiring;
}

Wiring Wiring::fromIndexes(int receivers, std::vector<size_t> rowStarts, std::vector<int32_t> indexes) {
    Wiring wiring;
    wiring.receivers_ = receivers;
    wiring.rowStarts_ = std::move(rowStarts);
    wiring.indexes_ = std::move(indexes);
    return wiring;
}

Wiring Wiring::withRows(std::vector<size_t> rowStarts, std::vector<int32_t> indexes) const {
    if (layout_ == Layout::Indexed) {
        return fromIndexes(receivers_, std::move(rowStarts), std::move(indexes));
    }
    std::vector<size_t> runStarts{0};
    std::vector<Run> runs;
    for (size_t sender = 0; sender + 1 < rowStarts.size(); ++sender) {
        for (size_t slot = rowStarts[sender]; slot < rowStarts[sender + 1]; ++slot) {
            if (slot > rowStarts[sender] && indexes[slot] == indexes[slot - 1] + 1) {
                ++runs.back().count;
            } else {
                runs.push_back({indexes[slot], 1});
            }
        }
        runStarts.push_back(runs.size());
    }
    return fromRuns(receivers_, std::move(runStarts), std::move(runs));
}

std::vector<int32_t> Wiring::listed() const {
    std::vector<int32_t> list;
    list.reserve(senders() + synapseCount());
    for (int sender = 0; sender < senders(); ++sender) {
        const size_t count = list.size();
        list.push_back(0);
        forEachSynapse(sender, {0, receivers_},
                       [&](size_t /*slot*/, int receiver) { list.push_back(receiver); });
        list[count] = static_cast<int32_t>(list.size() - count - 1);
    }
    return list;
}

std::optional<Wiring> Wiring::withList(std::span<const int32_t> list) const {
    std::vector<size_t> rowStarts{0};
    std::vector<int32_t> indexes;
    while (!list.empty()) {
        if (list.front() < 0 || list.front() >= std::ssize(list)) {
            return std::nullopt;
        }
        const std::span<const int32_t> row = list.subspan(1, list.front());
        if (!row.empty() && (row.front() < 0 || row.back() >= receivers_ ||
                             std::ranges::adjacent_find(row, std::greater_equal()) != row.end())) {
            return std::nullopt;
        }
        indexes.insert(indexes.end(), row.begin(), row.end());
        rowStarts.push_back(indexes.size());
        list = list.subspan(1 + row.size());
    }
    if (rowStarts.size() != rowStarts_.size() || indexes.size() != synapseCount()) {
        return std::nullopt;
    }
    return withRows(std::move(rowStarts), std::move(indexes));
}

size_t Wiring::synapseCount() const {
    return layout_ == Layout::Dense ? static_cast<size_t>(senders()) * receivers_ : slotCount();
}

std::vector<float> Wiring::fanIn() const {
    std::vector<float> counts(padded(receivers_), layout_ == Layout::Dense ? static_cast<float>(senders()) : 0);
    if (layout_ == Layout::Runs) {
        std::vector<int> steps(receivers_ + 1);
        for (const Run& run : runs_) {
            ++steps[run.first];
            --steps[run.first + run.count];
        }
        std::partial_sum(steps.begin(), steps.end() - 1, counts.begin());
    }
    for (const int32_t receiver : indexes_) {
        ++counts[receiver];
    }
    return counts;
}

Wiring::Slots Wiring::slotsOf(int sender, UnitRange range) const {
    Slots found{rowStarts_[sender], rowStarts_[sender]};
    if (layout_ != Layout::Indexed) {
        forEachRun(sender, range, [&](size_t slot, UnitRange part) {
            found = {found.begin == found.end ? slot : found.begin, slot + part.size()};
        });
        return found;
    }
    const int32_t* begin = indexes_.data() + rowStarts_[sender];
    const int32_t* end = indexes_.data() + rowStarts_[sender + 1];
    if (range.begin > 0) {
        begin = std::lower_bound(begin, end, range.begin);
    }
    if (range.end < receivers_) {
        end = std::lower_bound(begin, end, range.end);
    }
    return {static_cast<size_t>(begin - indexes_.data()), static_cast<size_t>(end - indexes_.data())};
}

std::optional<size_t> Wiring::find(int sender, int receiver) const {
    if (sender < 0 || sender >= senders() || receiver < 0 || receiver >= receivers_) {
        return std::nullopt;
    }
    const Slots found = slotsOf(sender, {receiver, receiver + 1});
    return found.begin < found.end ? std::optional(found.begin) : std::nullopt;
}

} // namespace axon
