#include "core/net/unit_store.hpp"

#include "core/net/kernels.hpp"

namespace axon {

std::span<float> UnitStore::find(std::string_view name) const {
    const std::string_view wanted = canonicalVariable(name);
    for (const Variable& variable : variables_) {
        if (variable.info->name == wanted && !variable.info->group.empty()) {
            return {variable.values, static_cast<size_t>(size_)};
        }
    }
    return {};
}

void UnitStore::redescribe(const VariableInfo& info) {
    for (Variable& variable : variables_) {
        variable.info = variable.info->name == info.name ? &info : variable.info;
    }
}

const VariableInfo* UnitStore::findNonFinite() const {
    for (const Variable& variable : variables_) {
        if (!variable.isDormant() && !netKernels().allFinite(variable.values, size_)) {
            return variable.info;
        }
    }
    return nullptr;
}

void UnitStore::clear() {
    for (const FloatArray& block : blocks_) {
        block.fill(0);
    }
}

void UnitStore::visit(StateVisitor& state) {
    for (const Variable& variable : variables_) {
        if (!variable.isDormant()) {
            state.array(variable.info->name, std::span(variable.values, static_cast<size_t>(size_)));
        }
    }
}

size_t UnitStore::stride() const {
    // An odd number of cache lines, or the same unit of every variable would compete for one cache set.
    return static_cast<size_t>(padded(size_)) | size_t{maxLanes};
}

float* UnitStore::allocate(size_t count) {
    return blocks_.emplace_back(count * stride()).data();
}

} // namespace axon
