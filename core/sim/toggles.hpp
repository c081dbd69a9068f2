#pragma once

#include "core/net/network.hpp"

#include <algorithm>
#include <map>

namespace axon {

// Inputs that the user has switched over, from off to on or back, whatever the task presents.
class Toggles {
public:
    void flip(size_t layer, int unit) { flips_[{layer, unit}] ^= true; }
    [[nodiscard]] bool any() const {
        return std::ranges::any_of(flips_, [](const auto& flip) { return flip.second; });
    }
    void clear() {
        for (auto& [unit, isFlipped] : flips_) {
            isFlipped = false;
        }
    }

    // Before the task sets its inputs: a unit that it does not feed would keep the last trial's.
    void withdraw(Network& network) const {
        for (const auto& [unit, isFlipped] : flips_) {
            network.layers()[unit.first]->clearInput(unit.second);
        }
    }
    void apply(Network& network) const {
        for (const auto& [unit, isFlipped] : flips_) {
            Layer& layer = *network.layers()[unit.first];
            if (isFlipped) {
                const float* given = layer.takesTargets() ? layer.units().targ : layer.units().ext;
                layer.setInput(unit.second, given[unit.second] > 0.5F ? 0 : 1);
            }
        }
    }

    void visit(StateVisitor& state) {
        std::vector<std::array<int, 3>> list;
        list.reserve(flips_.size());
        for (const auto& [unit, isFlipped] : flips_) {
            list.push_back({static_cast<int>(unit.first), unit.second, isFlipped ? 1 : 0});
        }
        state.sequence("toggles", list);
        flips_.clear();
        for (const auto& [layer, unit, isFlipped] : list) {
            flips_[{layer, unit}] = isFlipped != 0;
        }
    }

private:
    std::map<std::pair<size_t, int>, bool> flips_;
};

} // namespace axon
